package example;

import java.nio.file.Path;
import java.util.Locale;
import org.rootbound.Problem;
import org.rootbound.Result;
import org.rootbound.Solver;
import org.rootbound.routing.NgSets;
import org.rootbound.routing.Routing;

public final class Bound {
    public static void main(String[] arguments) {
        Problem problem = Routing.read(Path.of(arguments[0])).formulate(NgSets.nearest(8));
        Result result = Solver.builder().build().solve(problem);
        System.out.printf(Locale.ROOT, "%.4f%n", result.bound());
    }
}

package org.rootbound.jmh;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.rootbound.Block;
import org.rootbound.Duals;
import org.rootbound.Listener;
import org.rootbound.Problem;
import org.rootbound.Solver;
import org.rootbound.Statistics;
import org.rootbound.model.ResourceGraph;
import org.rootbound.pricing.Prices;
import org.rootbound.routing.NgSets;
import org.rootbound.routing.Routing;

/**
 * A sample, and duals from a real solve of it. They are stored, so that a change to the loop leaves the kernels' work
 * the same.
 */
public record Recording(String sample, int ng) {
    static final Recording LABELING = new Recording("mixed-wide-100", 8);
    static final Recording DAG = new Recording("clustered-tight-100", 0);

    private static final String HEADER = "# rootbound duals 1: one for each customer's row";
    private static final Path ROOT = Path.of(System.getProperty("rootbound.root", "."));

    /** When in the solve the duals were taken. */
    public enum Stage {
        MIDWAY,
        FINAL
    }

    Problem problem() {
        return Routing.read(ROOT.resolve("instances/samples/" + sample + ".txt"))
                .formulate(NgSets.nearest(ng));
    }

    ResourceGraph graph() {
        return (ResourceGraph) problem().blocks().getFirst().subproblem();
    }

    /** Each arc's reduced cost, the fleet's dual aside. */
    Prices prices(Stage stage) {
        List<String> lines;
        try {
            lines = Files.readAllLines(file(stage));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Problem problem = problem();
        if (!lines.getFirst().equals(HEADER) || lines.size() != problem.rows() + 1) {
            throw new IllegalStateException(file(stage) + " does not fit its sample. Run jmh/run --record.");
        }
        Block block = problem.blocks().getFirst();
        double[] costs = new double[block.subproblem().decisions()];
        for (int arc = 0; arc < costs.length; arc++) {
            costs[arc] = block.cost(arc);
            for (int entry = 0; entry < block.entries(arc); entry++) {
                costs[arc] -= block.coefficient(arc, entry) * Double.parseDouble(lines.get(1 + block.row(arc, entry)));
            }
        }
        return Prices.of(costs);
    }

    private Path file(Stage stage) {
        return ROOT.resolve(
                "jmh/duals/" + sample + "-ng" + ng + "-" + stage.name().toLowerCase(Locale.ROOT) + ".txt");
    }

    /** Records every file anew. */
    public static void main(String[] ignored) throws IOException {
        for (Recording recording : List.of(LABELING, DAG)) {
            int iterations = recording.record(Stage.FINAL, Integer.MAX_VALUE);
            recording.record(Stage.MIDWAY, iterations / 2);
        }
    }

    private int record(Stage stage, int mostIterations) throws IOException {
        AtomicInteger iterations = new AtomicInteger();
        Listener counter = new Listener() {
            @Override
            public void iteration(double masterValue, double bound, Statistics statistics) {
                iterations.set(Double.isFinite(bound) ? statistics.iterations() : 0);
            }
        };
        Problem problem = problem();
        Duals duals = Solver.builder()
                .threads(1)
                .listener(counter)
                .build()
                .solve(problem, () -> iterations.get() >= mostIterations)
                .duals()
                .orElseThrow();
        List<String> lines = new ArrayList<>(List.of(HEADER));
        for (int row = 0; row < problem.rows(); row++) {
            lines.add(Double.toString(duals.row(row)));
        }
        Files.createDirectories(ROOT.resolve("jmh/duals"));
        Files.write(file(stage), lines);
        return iterations.get();
    }
}

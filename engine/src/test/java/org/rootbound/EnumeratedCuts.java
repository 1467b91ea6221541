package org.rootbound;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rootbound.RandomProblem.Route;
import org.rootbound.cuts.Cut;
import org.rootbound.model.ResourceGraph;
import org.rootbound.testing.TestBench;

/** What cuts mean, straight from their definitions, over listed paths. */
final class EnumeratedCuts {
    record Inequality(ToDoubleFunction<Route> coefficient, double lower, double upper) {}

    private EnumeratedCuts() {}

    static Inequality meaning(Cut cut, RandomProblem sample) {
        return switch (cut) {
            case Cut.Linear linear ->
                new Inequality(
                        route -> linear.terms().stream()
                                .filter(term -> term.block() == route.block())
                                .mapToDouble(term -> term.coefficient()
                                        * route.decisions().stream()
                                                .filter(decision -> decision == term.decision())
                                                .count())
                                .sum(),
                        linear.lower(),
                        linear.upper());
            case Cut.PathLimit limit ->
                new Inequality(
                        route -> route.block() == limit.block() && weight(route, limit) > limit.limit() ? 1 : 0, 0, 0);
            case Cut.Rank1 rank1 ->
                new Inequality(
                        route -> wraps(route, rank1, sample),
                        Double.NEGATIVE_INFINITY,
                        Math.floorDiv(
                                rank1.numerators().values().stream().reduce(0, Integer::sum), rank1.denominator()));
            case Cut.OnArcs _ -> throw new IllegalArgumentException("its meaning depends on a DAG");
        };
    }

    private static int weight(Route route, Cut.PathLimit limit) {
        return route.decisions().stream()
                .mapToInt(decision -> limit.weights().getOrDefault(decision, 0))
                .sum();
    }

    private static int wraps(Route route, Cut.Rank1 cut, RandomProblem sample) {
        int wraps = 0;
        int sum = 0;
        for (int decision : route.decisions()) {
            if (cut.memory().isPresent() && !cut.memory().get().contains(new Cut.Decision(route.block(), decision))) {
                wraps += sum / cut.denominator();
                sum = 0;
            }
            for (int row : cut.numerators().keySet()) {
                sum += cut.numerators().get(row) * (int) sample.entry(route.block(), decision, row);
            }
        }
        return wraps + sum / cut.denominator();
    }

    /** The LP over all paths with further rows, posed as a problem whose every path is one arc. */
    static double bound(RandomProblem sample, List<Inequality> cuts) {
        Problem problem = sample.problem();
        Problem.Builder builder = problem.maximizes() ? Problem.maximize() : Problem.minimize();
        List<Inequality> rows = new ArrayList<>(cuts);
        IntStream.range(0, problem.rows())
                .forEach(row -> rows.add(
                        new Inequality(route -> sample.entry(route, row), problem.lower(row), problem.upper(row))));
        rows.forEach(row -> builder.row(row.lower(), row.upper()));
        for (int number = 0; number < problem.blocks().size(); number++) {
            int own = number;
            List<Route> routes = sample.routes().stream()
                    .filter(route -> route.block() == own)
                    .toList();
            ResourceGraph.Builder graph = ResourceGraph.builder(2, 0, 1, 0);
            routes.forEach(_ -> graph.arc(0, 1));
            Block original = problem.blocks().get(number);
            Block.Builder block = builder.block(graph.build()).paths(original.minPaths(), original.maxPaths());
            for (int arc = 0; arc < routes.size(); arc++) {
                block.cost(arc, sample.cost(routes.get(arc)));
                for (int row = 0; row < rows.size(); row++) {
                    block.coefficient(arc, row, rows.get(row).coefficient().applyAsDouble(routes.get(arc)));
                }
            }
        }
        return TestBench.enumeratedBound(builder.build());
    }

    /** Every choice of paths that visits each row once, whatever the blocks' limits. */
    static List<List<Route>> partitions(RandomProblem sample) {
        List<List<Route>> found = new ArrayList<>();
        int[] masks = new int[sample.routes().size()];
        for (int k = 0; k < masks.length; k++) {
            for (int row = 0; row < sample.problem().rows(); row++) {
                double visits = sample.entry(sample.routes().get(k), row);
                masks[k] |= visits > 1 ? -1 : (int) visits << row;
            }
        }
        extend(sample, masks, (1 << sample.problem().rows()) - 1, new ArrayList<>(), found);
        return found;
    }

    private static void extend(
            RandomProblem sample, int[] masks, int left, List<Route> chosen, List<List<Route>> found) {
        if (left == 0) {
            found.add(List.copyOf(chosen));
        }
        for (int k = 0; k < masks.length; k++) {
            if ((masks[k] & ~left) == 0 && (masks[k] & Integer.lowestOneBit(left)) != 0) {
                chosen.add(sample.routes().get(k));
                extend(sample, masks, left & ~masks[k], chosen, found);
                chosen.removeLast();
            }
        }
    }
}

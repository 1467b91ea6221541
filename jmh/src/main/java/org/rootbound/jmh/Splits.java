package org.rootbound.jmh;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.rootbound.model.ResourceGraph;
import org.rootbound.pricing.Effort;
import org.rootbound.pricing.Prices;
import org.rootbound.pricing.Team;
import org.rootbound.pricing.explicit.DagPricer;
import org.rootbound.pricing.explicit.Refinement;

/**
 * Column elimination's step: splitting one cyclic path out of the DAG, and the pass that follows. A split cannot be
 * repeated, so each iteration is one batch from a list that a twin DAG worked through beforehand.
 */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 5)
@Measurement(iterations = 10)
public class Splits extends Kernel {
    private static final int BATCH = 50;
    private static final int PATHS_SEARCHED = 2000;

    private final ResourceGraph graph = Recording.DAG.graph();
    private final Prices prices = Recording.DAG.prices(Recording.Stage.MIDWAY);
    private final Team team = new Team(1);
    private final DagPricer dag = Sweeps.compile(Refinement.COLUMN_ELIMINATION, team);
    private final Queue<int[]> conflicts = new ArrayDeque<>();

    @Setup
    public void findConflicts(BenchmarkParams run) {
        int needed =
                1 + BATCH * (run.getWarmup().getCount() + run.getMeasurement().getCount());
        try (DagPricer twin = Sweeps.compile(Refinement.COLUMN_ELIMINATION, team)) {
            while (conflicts.size() < needed) {
                int[] conflict = cheapestCycle(twin);
                conflicts.add(conflict);
                twin.split(conflict);
            }
        }
        // The first split also works out every node's state.
        step();
    }

    private int[] cheapestCycle(DagPricer twin) {
        return twin.price(prices, Effort.EXACT, Double.POSITIVE_INFINITY, PATHS_SEARCHED).paths().stream()
                .filter(path -> Arrays.stream(path).map(graph::head).distinct().count() < path.length)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The cyclic paths are used up. Run fewer iterations."));
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public double splitAndPass() {
        double sum = 0;
        for (int k = 0; k < BATCH; k++) {
            sum += step();
        }
        return sum;
    }

    private double step() {
        dag.split(conflicts.remove());
        return Sweeps.sweep(dag, prices);
    }

    @TearDown
    public void close() {
        dag.close();
        team.close();
    }
}

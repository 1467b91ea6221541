package org.rootbound.jmh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
 * repeated, so each iteration takes a DAG of its own through the batch that a twin worked out. All are built
 * beforehand, since JMH counts what an iteration's set-up allocates.
 */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 10)
@Measurement(iterations = 10)
public class Splits extends Kernel {
    private static final int BATCH = 50;
    private static final int PATHS_SEARCHED = 2000;

    private final ResourceGraph graph = Recording.DAG.graph();
    private final Prices prices = Recording.DAG.prices(Recording.Stage.MIDWAY);
    private final Team team = new Team(1);
    private final List<int[]> conflicts = new ArrayList<>();
    private final List<DagPricer> dags = new ArrayList<>();
    private int used;

    @Setup
    public void prepare(BenchmarkParams run) {
        try (DagPricer twin = Sweeps.compile(Refinement.COLUMN_ELIMINATION, team)) {
            while (conflicts.size() <= BATCH) {
                conflicts.add(cheapestCycle(twin));
                twin.split(conflicts.getLast());
            }
        }
        while (dags.size() < run.getWarmup().getCount() + run.getMeasurement().getCount()) {
            dags.add(Sweeps.compile(Refinement.COLUMN_ELIMINATION, team));
            // The first split also works out every node's state.
            step(dags.getLast(), 0);
        }
        // Or else one batch pays for collecting the builds' garbage.
        System.gc();
    }

    private int[] cheapestCycle(DagPricer twin) {
        return twin.price(prices, Effort.EXACT, Double.POSITIVE_INFINITY, PATHS_SEARCHED).paths().stream()
                .filter(path -> Arrays.stream(path).map(graph::head).distinct().count() < path.length)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The recorded duals give too few cyclic paths."));
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public double splitAndPass() {
        if (used == dags.size()) {
            throw new IllegalStateException("A split cannot be repeated, so this benchmark needs the mode ss.");
        }
        DagPricer dag = dags.get(used++);
        double sum = 0;
        for (int k = 1; k <= BATCH; k++) {
            sum += step(dag, k);
        }
        return sum;
    }

    private double step(DagPricer dag, int conflict) {
        dag.split(conflicts.get(conflict));
        return Sweeps.sweep(dag, prices);
    }

    @TearDown
    public void close() {
        dags.forEach(DagPricer::close);
        team.close();
    }
}

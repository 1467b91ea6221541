package org.rootbound.jmh;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.rootbound.model.ResourceGraph;
import org.rootbound.pricing.Effort;
import org.rootbound.pricing.Prices;
import org.rootbound.pricing.Team;
import org.rootbound.pricing.explicit.DagInternals;
import org.rootbound.pricing.explicit.DagPricer;
import org.rootbound.pricing.explicit.Refinement;

/** Column elimination's step: splitting one cyclic path out of the DAG, and the pass that follows. */
public class Splits extends Kernel {
    private final ResourceGraph graph = Recording.DAG.graph();
    private final Prices prices = Recording.DAG.prices(Recording.Stage.MIDWAY);
    private final Team team = new Team(1);
    private DagPricer dag = Sweeps.compile(Refinement.COLUMN_ELIMINATION, team);
    private Consumer<List<int[]>> eliminator = DagInternals.eliminator(dag, graph);
    private List<int[]> conflict = List.of();

    /** Finds a cheap cyclic path, in a new DAG once the splits have used them up. */
    @Setup(Level.Invocation)
    public void findConflict() {
        conflict = cheapCycle();
        if (conflict.isEmpty()) {
            dag.close();
            dag = Sweeps.compile(Refinement.COLUMN_ELIMINATION, team);
            eliminator = DagInternals.eliminator(dag, graph);
            conflict = List.of(cheapCycle().getFirst());
        }
    }

    private List<int[]> cheapCycle() {
        return dag.price(prices, Effort.EXACT, Double.POSITIVE_INFINITY, 50).paths().stream()
                .filter(path -> Arrays.stream(path).map(graph::head).distinct().count() < path.length)
                .limit(1)
                .toList();
    }

    @Benchmark
    public double splitAndPass() {
        eliminator.accept(conflict);
        return Sweeps.sweep(dag, prices);
    }

    @TearDown
    public void close() {
        dag.close();
        team.close();
    }
}

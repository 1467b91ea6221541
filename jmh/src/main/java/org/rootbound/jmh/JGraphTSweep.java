package org.rootbound.jmh;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedMultigraph;
import org.jgrapht.traverse.TopologicalOrderIterator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.rootbound.dag.Dag;
import org.rootbound.model.ResourceGraph;
import org.rootbound.pricing.Prices;
import org.rootbound.pricing.Team;
import org.rootbound.pricing.explicit.DagInternals;
import org.rootbound.pricing.explicit.DagPricer;
import org.rootbound.pricing.explicit.Refinement;

/** The pass of {@link Sweeps#full} over the same DAG held in JGraphT, with its topological order found beforehand. */
public class JGraphTSweep extends Kernel {
    private final Prices prices = Recording.DAG.prices(Recording.Stage.MIDWAY);
    private final Graph<Integer, Arc> graph = new DirectedMultigraph<>(null, null, false);
    private final List<Integer> terminalFirst = new ArrayList<>();
    private double[] values = {};

    /** An edge that knows its ends is JGraphT's leanest and quickest kind. */
    private static final class Arc extends DefaultEdge {
        private static final long serialVersionUID = 1;

        private final int decision;

        Arc(int decision) {
            this.decision = decision;
        }

        int head() {
            return (Integer) getTarget();
        }
    }

    @Setup
    public void copy() {
        ResourceGraph model = Recording.DAG.graph();
        try (Team team = new Team(1);
                DagPricer dag = Sweeps.compile(Refinement.NONE, team)) {
            double expected = Sweeps.sweep(dag, prices);
            long before = liveHeap();
            Integer[] nodes = new Integer[Math.toIntExact(dag.nodes())];
            for (int node = 0; node < nodes.length; node++) {
                nodes[node] = node;
                graph.addVertex(nodes[node]);
            }
            DagInternals.forEachArc(
                    dag, model, (tail, head, decision) -> graph.addEdge(nodes[tail], nodes[head], new Arc(decision)));
            new TopologicalOrderIterator<>(graph).forEachRemaining(terminalFirst::add);
            Collections.reverse(terminalFirst);
            values = new double[nodes.length];
            System.out.printf(
                    Locale.ROOT,
                    "%n# %d arcs. Bytes an arc: JGraphT %.1f, Rootbound %.1f%n",
                    dag.arcs(),
                    (double) (liveHeap() - before) / dag.arcs(),
                    (double) dag.bytes() / dag.arcs());
            if (Math.abs(full() - expected) > 1e-6) {
                throw new IllegalStateException("JGraphT's pass gives " + full() + ", and ours " + expected);
            }
        }
    }

    @Benchmark
    public double full() {
        double[] costs = prices.decisions();
        for (Integer node : terminalFirst) {
            double best = node == Dag.TERMINAL ? 0 : Double.POSITIVE_INFINITY;
            for (Arc arc : graph.outgoingEdgesOf(node)) {
                best = Math.min(best, costs[arc.decision] + values[arc.head()]);
            }
            values[node] = best;
        }
        return values[terminalFirst.getLast()];
    }

    private static long liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}

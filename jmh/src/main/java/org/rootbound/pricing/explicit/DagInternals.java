package org.rootbound.pricing.explicit;

import java.util.List;
import java.util.function.Consumer;
import org.rootbound.dag.ByteBudget;
import org.rootbound.dag.Dag;
import org.rootbound.dag.Fan;
import org.rootbound.dag.Ledger;
import org.rootbound.model.ResourceGraph;
import org.rootbound.model.Subproblem;

/** What the benchmarks need of a DAG that only this package can reach. */
public final class DagInternals {
    private DagInternals() {}

    /** Takes one arc. */
    public interface Visitor {
        void arc(int tail, int head, int decision);
    }

    /** Splits out given paths alone, where {@link DagPricer#strengthen} goes on to the conflicts it foresees. */
    public static Consumer<List<int[]>> eliminator(DagPricer pricer, ResourceGraph graph) {
        Ledger heap = new Ledger(ByteBudget.unlimited());
        Splitter splitter = pricer.compiled().splitter(Windows.of(graph, new Slots(graph, heap), heap), true);
        return paths -> {
            splitter.eliminate(paths);
            splitter.collect();
        };
    }

    /** Reads the DAG out, so that another library can be given the same graph. */
    public static void forEachArc(DagPricer pricer, Subproblem subproblem, Visitor visitor) {
        Dag dag = pricer.compiled().dag;
        Fan fan = dag.fan();
        try (Ledger ledger = new Ledger(ByteBudget.unlimited())) {
            Slots slots = new Slots(subproblem, ledger);
            for (int rank = 1; rank < dag.levels().count(); rank++) {
                for (int k = 0; k < dag.levels().size(rank); k++) {
                    int node = dag.levels().nodes(rank)[k];
                    int degree = fan.load(node);
                    for (int arc = 0; arc < degree; arc++) {
                        visitor.arc(node, fan.head(arc), slots.decision[slots.first[fan.group()] + fan.label(arc)]);
                    }
                }
            }
        }
    }
}

package org.rootbound.pricing.explicit;

import org.rootbound.dag.ByteBudget;
import org.rootbound.dag.Dag;
import org.rootbound.dag.Fan;
import org.rootbound.dag.Ledger;
import org.rootbound.model.Subproblem;

/** What the benchmarks need of a DAG that only this package can reach. */
public final class DagInternals {
    private DagInternals() {}

    /** Takes one arc. */
    public interface Visitor {
        void arc(int tail, int head, int decision);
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

package org.rootbound.pricing.explicit;

import org.rootbound.dag.ByteBudget;
import org.rootbound.dag.Dag;
import org.rootbound.dag.Fan;
import org.rootbound.dag.Ledger;
import org.rootbound.model.Subproblem;

/** Reads a pricer's DAG out, so that another library can be given the same graph. It needs this package's access. */
public final class StoredArcs {
    private StoredArcs() {}

    /** Takes one arc. */
    public interface Visitor {
        void arc(int tail, int head, int decision);
    }

    public static void forEach(DagPricer pricer, Subproblem subproblem, Visitor visitor) {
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

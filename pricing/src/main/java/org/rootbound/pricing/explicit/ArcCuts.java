package org.rootbound.pricing.explicit;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.rootbound.dag.Ledger;

/** The coefficients of cuts on the DAG's arcs, kept by tail node so that a clone can inherit them. */
final class ArcCuts {
    private static final int TERM_BYTES = 64;

    private record Term(int cut, int slot, double coefficient) {}

    private final Ledger ledger;
    private final Int2ObjectOpenHashMap<List<Term>> terms = new Int2ObjectOpenHashMap<>();
    private int count;

    ArcCuts(Ledger ledger) {
        this.ledger = ledger;
    }

    int add(int[] tails, int[] slots, double[] coefficients) {
        ledger.reserve((long) TERM_BYTES * tails.length);
        for (int k = 0; k < tails.length; k++) {
            terms.computeIfAbsent(tails[k], _ -> new ArrayList<>()).add(new Term(count, slots[k], coefficients[k]));
        }
        return count++;
    }

    int count() {
        return count;
    }

    boolean touch(int node) {
        return terms.containsKey(node);
    }

    double coefficient(int cut, int node, int slot) {
        double sum = 0;
        for (Term term : terms.getOrDefault(node, List.of())) {
            if (term.cut == cut && term.slot == slot) {
                sum += term.coefficient;
            }
        }
        return sum;
    }

    /** What an arc pays at these prices for a unit of each cut. */
    double charge(double[] prices, int node, int slot) {
        List<Term> ofNode = terms.getOrDefault(node, List.of());
        double sum = 0;
        for (int k = 0; k < ofNode.size(); k++) {
            Term term = ofNode.get(k);
            if (term.slot == slot && term.cut < prices.length) {
                sum += prices[term.cut] * term.coefficient;
            }
        }
        return sum;
    }

    void inherit(int original, int clone) {
        if (touch(original)) {
            ledger.reserve((long) TERM_BYTES * terms.get(original).size());
            terms.put(clone, new ArrayList<>(terms.get(original)));
        }
    }

    void forget(int node) {
        if (touch(node)) {
            ledger.release((long) TERM_BYTES * terms.remove(node).size());
        }
    }
}

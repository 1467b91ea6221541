package org.rootbound.pricing.explicit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootbound.dag.ByteBudget;
import org.rootbound.dag.Dag;
import org.rootbound.dag.Fan;
import org.rootbound.dag.Ledger;
import org.rootbound.dag.PathCount;

/** Translates between paths of decisions and the DAG's nodes. */
final class Walks {
    private static final int PATH_BYTES = 28;

    private Walks() {}

    /** The nodes of a path from the root to the terminal, or null if the DAG does not hold it. */
    static int @Nullable [] nodes(Dag dag, Fan fan, Slots slots, int[] path) {
        int[] nodes = new int[path.length + 1];
        nodes[0] = dag.root();
        for (int at = 0; at < path.length; at++) {
            int arc = fan.find(nodes[at], slots.ofDecision[path[at]] - slots.first[dag.group(nodes[at])]);
            if (arc < 0) {
                return null;
            }
            nodes[at + 1] = fan.head(arc);
        }
        return nodes[path.length] == Dag.TERMINAL ? nodes : null;
    }

    /** Every path. They are counted first, so that a hopeless list fails at once. */
    static List<int[]> all(Dag dag, Slots slots, ByteBudget budget, Ledger ledger) {
        BigInteger count = PathCount.of(dag, budget);
        ledger.reserve(PATH_BYTES * count.min(BigInteger.ONE.shiftLeft(40)).longValue());
        List<int[]> paths = new ArrayList<>();
        Fan fan = dag.fan();
        IntArrayList nodes = IntArrayList.of(dag.root());
        IntArrayList cursors = IntArrayList.of(0);
        IntArrayList path = new IntArrayList();
        while (!nodes.isEmpty()) {
            int node = nodes.popInt();
            int arc = cursors.popInt();
            path.size(nodes.size());
            dag.tick(1);
            if (node == Dag.TERMINAL) {
                ledger.reserve((long) Integer.BYTES * path.size());
                paths.add(path.toIntArray());
            } else if (arc < fan.load(node)) {
                path.add(slots.decision[slots.first[fan.group()] + fan.label(arc)]);
                nodes.push(node);
                cursors.push(arc + 1);
                nodes.push(fan.head(arc));
                cursors.push(0);
            }
        }
        return paths;
    }
}

package org.rootbound.pricing.labeling;

import java.util.Arrays;

/** The arcs that one search may use, with this call's costs, packed by the vertex that they reach. */
final class Arcs {
    final int[] first;
    final int[] arc;
    final int[] from;
    final double[] cost;
    final int[] time;
    final int[] load;
    /** The whole slabs in an arc's time. */
    final int[] slabs;

    private final Buckets buckets;

    Arcs(Buckets buckets, Account account) {
        this.buckets = buckets;
        int count = buckets.entering.arcs().length;
        account.reserve((long) count * (Double.BYTES + 7 * Integer.BYTES));
        first = new int[buckets.offset.length + 1];
        arc = new int[count];
        from = new int[count];
        cost = new double[count];
        time = new int[count];
        load = new int[count];
        slabs = new int[count];
    }

    /**
     * Takes the arcs that cost no more than the cut-off at one of their ends.
     *
     * @param reaching each vertex's cut-off for the arcs by which this direction reaches it
     * @param leaving each vertex's cut-off for the arcs by which this direction leaves it
     */
    void select(double[] costs, double[] reaching, double[] leaving) {
        Adjacency entering = buckets.entering;
        int[] times = buckets.axes.time().use();
        int[] loads = buckets.axes.load().use();
        int width = buckets.axes.width();
        int size = 0;
        for (int vertex = 0; vertex < reaching.length; vertex++) {
            for (int k = entering.first()[vertex]; k < entering.first()[vertex + 1]; k++) {
                int id = entering.arcs()[k];
                int other = entering.from()[k];
                if (costs[id] <= reaching[vertex] || costs[id] <= leaving[other]) {
                    arc[size] = id;
                    from[size] = other;
                    cost[size] = Exact.down(costs[id]);
                    time[size] = times[id];
                    load[size] = loads[id];
                    slabs[size++] = times[id] / width;
                }
            }
            first[vertex + 1] = size;
        }
    }

    /** Writes, for each vertex, the cost of the {@code rank}-th cheapest arc that reaches it; root and terminal keep all. */
    void cutOffs(double[] costs, int rank, double[] cutOffs) {
        Arrays.fill(cutOffs, Double.POSITIVE_INFINITY);
        if (rank >= cutOffs.length) {
            return;
        }
        Adjacency entering = buckets.entering;
        double[] cheapest = new double[rank];
        for (int vertex = 0; vertex < cutOffs.length; vertex++) {
            if (vertex == buckets.terminal) {
                continue;
            }
            Arrays.fill(cheapest, Double.POSITIVE_INFINITY);
            for (int k = entering.first()[vertex]; k < entering.first()[vertex + 1]; k++) {
                double next = costs[entering.arcs()[k]];
                if (next < cheapest[rank - 1]) {
                    int at = rank - 1;
                    for (; at > 0 && next < cheapest[at - 1]; at--) {
                        cheapest[at] = cheapest[at - 1];
                    }
                    cheapest[at] = next;
                }
            }
            cutOffs[vertex] = cheapest[rank - 1];
        }
    }
}

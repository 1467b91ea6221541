package org.rootbound.dag;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Splits a flow on a DAG into paths, always following the arc with the most flow left. */
public final class FlowDecomposition {
    /** A path as indices of arcs, from the root to the terminal, and the flow that it carries. */
    public record WeightedPath(int[] arcs, double value) {}

    private FlowDecomposition() {}

    /**
     * Decomposes a flow into at most one path for each arc. Round-off is dropped: flow of {@code tolerance} or less,
     * and flow that enters a node and does not leave it.
     *
     * @throws IllegalArgumentException if the flow runs round a cycle
     */
    public static List<WeightedPath> decompose(
            int nodes, int[] tails, int[] heads, double[] flows, int root, int terminal, double tolerance) {
        double[] left = flows.clone();
        int[] firstOut = new int[nodes];
        int[] nextOut = new int[tails.length];
        Arrays.fill(firstOut, -1);
        for (int arc = tails.length - 1; arc >= 0; arc--) {
            if (left[arc] > tolerance) {
                nextOut[arc] = firstOut[tails[arc]];
                firstOut[tails[arc]] = arc;
            }
        }
        List<WeightedPath> paths = new ArrayList<>();
        IntArrayList path = new IntArrayList();
        while (true) {
            int node = path.isEmpty() ? root : heads[path.topInt()];
            if (node == terminal && !path.isEmpty()) {
                paths.add(subtract(path.toIntArray(), left));
                path.clear();
                continue;
            }
            int widest = -1;
            for (int arc = firstOut[node]; arc >= 0; arc = nextOut[arc]) {
                if (left[arc] > (widest < 0 ? tolerance : left[widest])) {
                    widest = arc;
                }
            }
            if (widest >= 0) {
                path.push(widest);
                if (path.size() > nodes) {
                    throw new IllegalArgumentException("the flow has a cycle through node " + node);
                }
            } else if (path.isEmpty()) {
                return paths;
            } else {
                left[path.popInt()] = 0;
            }
        }
    }

    private static WeightedPath subtract(int[] arcs, double[] left) {
        double value = Double.POSITIVE_INFINITY;
        for (int arc : arcs) {
            value = Math.min(value, left[arc]);
        }
        for (int arc : arcs) {
            left[arc] -= value;
        }
        return new WeightedPath(arcs, value);
    }
}

package org.rootbound.master;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A node of a block's DAG, expanded by the rank-1 cuts in force. Compared by content.
 *
 * @param priced the pricer's state
 * @param counts the counters that are not at 0, each as its position and its count
 */
record State(int block, long[] priced, long[] counts) {
    /** The states between the decisions of a path, or null if the subproblem has lost the path. */
    static State @Nullable [] along(Path path, Formulation formulation) {
        long[][] priced = formulation.pricer(path.block()).states(path.decisions());
        if (priced == null) {
            return null;
        }
        long[][] counts = formulation.counts(path);
        State[] states = new State[path.length() - 1];
        Arrays.setAll(states, step -> new State(path.block(), priced[step], counts[step]));
        return states;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof State that
                && block == that.block
                && Arrays.equals(priced, that.priced)
                && Arrays.equals(counts, that.counts);
    }

    @Override
    public int hashCode() {
        long hash = (long) block + Arrays.hashCode(counts);
        for (long word : priced) {
            hash = (hash + word) * 0x9E3779B97F4A7C15L;
        }
        return Long.hashCode(hash);
    }
}

package org.rootbound.master;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootbound.pricing.Counter;

/**
 * A node of a block's DAG, expanded by the rank-1 cuts in force. Compared by content.
 *
 * @param priced the pricer's state
 * @param counts the counters that are not at 0, each as its position and its count
 */
record State(int block, long[] priced, long[] counts) {
    /** The states between the decisions of a path, or null if the subproblem has lost the path. */
    static State @Nullable [] along(Path path, Formulation formulation, List<Counter> counters) {
        long[][] priced = formulation.pricer(path.block()).states(path.decisions());
        if (priced == null) {
            return null;
        }
        State[] states = new State[path.length() - 1];
        int[] counts = new int[counters.size()];
        LongArrayList running = new LongArrayList();
        for (int step = 0; step < states.length; step++) {
            running.clear();
            for (int k = 0; k < counts.length; k++) {
                Counter counter = counters.get(k);
                counts[k] = counter.advance(counts[k], path.decisions()[step]) % counter.denominator();
                if (counts[k] > 0) {
                    running.add((long) k << 32 | counts[k]);
                }
            }
            states[step] = new State(path.block(), priced[step], running.toLongArray());
        }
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

package org.rootbound.master;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A variable of the master. */
sealed interface Column {
    /**
     * Steps {@code from} to {@code to}, exclusive, of a path. Two are equal when they leave the same node by the same
     * decisions, whatever paths they were cut from.
     *
     * @param leaves the flow row where it starts, or null at the root
     * @param enters the flow row where it ends, or null at the terminal
     */
    record Segment(
            Path path,
            int from,
            int to,
            @Nullable Row leaves,
            @Nullable Row enters) implements Column {
        static Segment whole(Path path) {
            return new Segment(path, 0, path.length(), null, null);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Segment that
                    && leaves == that.leaves
                    && path.block() == that.path.block()
                    && Arrays.equals(path.decisions(), from, to, that.path.decisions(), that.from, that.to);
        }

        @Override
        public int hashCode() {
            int hash = System.identityHashCode(leaves) + path.block();
            for (int step = from; step < to; step++) {
                hash = hash * 0x01000193 + path.decisions()[step];
            }
            return hash;
        }
    }

    /** Adds to a row, or takes from it, at a price. It keeps the master feasible and the row's dual in a box. */
    record Artificial(Row row, boolean adds) implements Column {}
}

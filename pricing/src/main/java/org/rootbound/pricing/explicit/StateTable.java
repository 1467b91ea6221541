package org.rootbound.pricing.explicit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.rootbound.dag.IdTable;
import org.rootbound.dag.Ledger;

/** Numbers states of a fixed width 0, 1, 2 and so on, in the order in which they are first seen. */
final class StateTable {
    private final int width;
    private final Ledger ledger;
    private final IdTable ids;
    private final IntPredicate isSought = this::isSought;
    private long[] states = {};
    private long[] sought = {};
    private int size;

    StateTable(int width, Ledger ledger) {
        this.width = width;
        this.ledger = ledger;
        ids = new IdTable(ledger);
    }

    int size() {
        return size;
    }

    int intern(long[] state) {
        long hash = 0;
        for (int word = 0; word < width; word++) {
            hash = IdTable.mix(hash, state[word]);
        }
        sought = state;
        int id = ids.find(hash, isSought);
        if (id >= 0) {
            return id;
        }
        states = ledger.grow(states, (size + 1L) * width);
        System.arraycopy(state, 0, states, size * width, width);
        ids.add(hash, size);
        return size++;
    }

    void copy(int id, long[] state) {
        System.arraycopy(states, id * width, state, 0, width);
    }

    private boolean isSought(int id) {
        return Arrays.equals(states, id * width, (id + 1) * width, sought, 0, width);
    }
}

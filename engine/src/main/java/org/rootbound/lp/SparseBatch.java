package org.rootbound.lp;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Sparse vectors packed end to end. Entries that repeat an index within a vector are summed, and zeros dropped. */
public final class SparseBatch {
    private final IntArrayList starts = IntArrayList.of(0);
    private final IntArrayList indices = new IntArrayList();
    private final DoubleArrayList values = new DoubleArrayList();
    private int[] position = new int[0];

    /** A batch of vectors with no entries. */
    public static SparseBatch empty(int vectors) {
        SparseBatch batch = new SparseBatch();
        for (int k = 0; k < vectors; k++) {
            batch.endVector();
        }
        return batch;
    }

    /** Adds to an entry of the open vector. */
    public void add(int index, double value) {
        if (index >= position.length) {
            position = Arrays.copyOf(position, 2 * index + 1);
        }
        int at = position[index];
        if (at >= starts.topInt() && at < indices.size() && indices.getInt(at) == index) {
            values.elements()[at] += value;
        } else {
            position[index] = indices.size();
            indices.add(index);
            values.add(value);
        }
    }

    /** Closes the open vector and opens the next. */
    public void endVector() {
        int kept = starts.topInt();
        for (int at = kept; at < indices.size(); at++) {
            if (values.getDouble(at) != 0) {
                indices.set(kept, indices.getInt(at));
                values.set(kept++, values.getDouble(at));
            }
        }
        indices.size(kept);
        values.size(kept);
        starts.add(kept);
    }

    /** The number of closed vectors. */
    public int vectors() {
        return starts.size() - 1;
    }

    /** The number of entries in closed vectors. */
    public int entries() {
        return starts.topInt();
    }

    /** Where each vector starts, and then {@link #entries}. Like the next two, it is the live array, maybe longer. */
    public int[] starts() {
        return starts.elements();
    }

    public int[] indices() {
        return indices.elements();
    }

    public double[] values() {
        return values.elements();
    }
}

package org.rootbound.lp;

/** Checks on the arguments of an {@link Lp}, made before native code can read past an array. */
final class Shapes {
    private Shapes() {}

    static void requireLength(double[] values, int length) {
        if (values.length != length) {
            throw new IllegalArgumentException("Expected " + length + " values but got " + values.length + ".");
        }
        for (double value : values) {
            if (Double.isNaN(value)) {
                throw new IllegalArgumentException("A cost or a limit is NaN.");
            }
        }
    }

    static void requireWithin(SparseBatch batch, int size) {
        int[] indices = batch.indices();
        double[] values = batch.values();
        for (int at = batch.entries() - 1; at >= 0; at--) {
            if (indices[at] >= size || !Double.isFinite(values[at])) {
                throw new IllegalArgumentException(
                        "The entry " + values[at] + " at index " + indices[at] + " of " + size + " is not valid.");
            }
        }
    }

    static void requireRising(int[] indices, int size) {
        int previous = -1;
        for (int index : indices) {
            if (index <= previous || index >= size) {
                throw new IllegalArgumentException("Index " + index + " of " + size + " is out of range or order.");
            }
            previous = index;
        }
    }
}

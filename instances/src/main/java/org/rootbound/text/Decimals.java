package org.rootbound.text;

import java.math.BigDecimal;

/** Numbers as the readers hold them: longs that count billionths, so that decimal data stays exact. */
public final class Decimals {
    /** The number 1. */
    public static final long ONE = 1_000_000_000L;

    /** The largest magnitude in a file, a billion. A few of them add up without overflow. */
    public static final long MAX = ONE * ONE;

    private Decimals() {}

    /** The least power of ten that is at least {@code scale}, itself one, and makes every value whole. */
    public static long scale(long scale, long... values) {
        long enough = scale;
        for (long value : values) {
            while (value % (ONE / enough) != 0) {
                enough *= 10;
            }
        }
        return enough;
    }

    public static double toDouble(long value) {
        long whole = value / ONE;
        return whole * ONE == value ? (double) whole : value / (double) ONE;
    }

    /** A value as a file would write it. */
    public static String show(long value) {
        return BigDecimal.valueOf(value, 9).stripTrailingZeros().toPlainString();
    }
}

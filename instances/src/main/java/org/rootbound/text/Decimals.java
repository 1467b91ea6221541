package org.rootbound.text;

import java.math.BigDecimal;

/** Numbers as the readers hold them: longs that count billionths, so that decimal data stays exact. */
public final class Decimals {
    /** The number 1. */
    public static final long ONE = 1_000_000_000L;

    /** The largest magnitude in a file, a billion. A few of them add up without overflow. */
    public static final long MAX = ONE * ONE;

    static final long NOT_PLAIN = Long.MIN_VALUE;

    private Decimals() {}

    /**
     * The value of a word such as {@code -12.5}, with one to nine digits before any point and at most nine after it, or
     * else {@link #NOT_PLAIN}. Merely loading {@link BigDecimal} takes longer than reading most files this way.
     */
    static long plain(String word) {
        int first = word.startsWith("-") ? 1 : 0;
        int at = first;
        long value = 0;
        for (; at < first + 9 && isDigit(word, at); at++) {
            value = 10 * value + ONE * (word.charAt(at) - '0');
        }
        if (at > first && word.startsWith(".", at)) {
            at++;
            for (long unit = ONE / 10; unit > 0 && isDigit(word, at); unit /= 10, at++) {
                value += unit * (word.charAt(at) - '0');
            }
        }
        return at == first || at < word.length() ? NOT_PLAIN : first == 0 ? value : -value;
    }

    private static boolean isDigit(String word, int at) {
        return at < word.length() && word.charAt(at) >= '0' && word.charAt(at) <= '9';
    }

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

package org.rootbound.pricing.labeling;

/** Sorts positions by cost, then by a tie-breaker, in arrays that it reuses. A stable merge sort. */
final class Ranking {
    private static final int RUN = 8;

    private int[] order = new int[0];
    private int[] spare = new int[0];
    /** The caller fills this for the positions to be sorted. */
    long[] ties = new long[0];

    void reserve(int size, Account account) {
        if (size > order.length) {
            int capacity = account.grow(order.length, size, 2 * Long.BYTES);
            order = new int[capacity];
            spare = new int[capacity];
            ties = new long[capacity];
        }
    }

    /** The first {@code size} positions in order, valid until the next call. */
    int[] sort(double[] costs, int size) {
        int[] from = order;
        int[] into = spare;
        for (int next = 0; next < size; next++) {
            int at = next;
            for (; at % RUN > 0 && before(costs, next, from[at - 1]); at--) {
                from[at] = from[at - 1];
            }
            from[at] = next;
        }
        for (int run = RUN; run < size; run *= 2) {
            for (int start = 0; start < size; start += 2 * run) {
                merge(costs, from, into, start, Math.min(size, start + run), Math.min(size, start + 2 * run));
            }
            int[] merged = into;
            into = from;
            from = merged;
        }
        return from;
    }

    private void merge(double[] costs, int[] from, int[] into, int start, int middle, int end) {
        int left = start;
        int right = middle;
        int at = start;
        while (left < middle && right < end) {
            into[at++] = before(costs, from[right], from[left]) ? from[right++] : from[left++];
        }
        System.arraycopy(from, left, into, at, middle - left);
        System.arraycopy(from, right, into, at + middle - left, end - right);
    }

    private boolean before(double[] costs, int first, int second) {
        return costs[first] < costs[second] || (costs[first] == costs[second] && ties[first] < ties[second]);
    }
}

package org.rootbound.dag;

import java.util.concurrent.atomic.AtomicLong;

/** The bytes that one solve's large structures may hold, on the heap and off it together. Thread-safe. */
public final class ByteBudget {
    private final long limit;
    private final AtomicLong used = new AtomicLong();
    private final AtomicLong peak = new AtomicLong();

    public ByteBudget(long limit) {
        this.limit = limit;
    }

    public static ByteBudget unlimited() {
        return new ByteBudget(Long.MAX_VALUE);
    }

    /**
     * Claims bytes before they are allocated.
     *
     * @param purpose what they are for, as in "the explicit DAG"
     * @throws BudgetExceededException if they do not fit; nothing is claimed then
     */
    public void reserve(long bytes, String purpose) {
        long total = used.addAndGet(bytes);
        if (total > limit) {
            used.addAndGet(-bytes);
            throw new BudgetExceededException(purpose);
        }
        peak.accumulateAndGet(total, Math::max);
    }

    public void release(long bytes) {
        used.addAndGet(-bytes);
    }

    public long limit() {
        return limit;
    }

    public long used() {
        return used.get();
    }

    public long peak() {
        return peak.get();
    }
}

package org.rootbound.pricing;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one solve, for parallel loops that last microseconds. The caller works too, and waits only for tasks
 * that another thread has begun, so a busy machine slows a loop but never stalls it. Helpers start on first use, spin
 * briefly between loops, and then sleep.
 */
public final class Team implements AutoCloseable {
    private static final int SPINS = 4000;

    /** The body of a loop. */
    @FunctionalInterface
    public interface Task {
        /** Does one task. No two tasks of a loop run at once with the same worker, which is below {@link #size}. */
        void run(int task, int worker);
    }

    private final int size;
    private final List<Thread> helpers = new ArrayList<>();
    private final AtomicBoolean busy = new AtomicBoolean();
    private final AtomicInteger unclaimed = new AtomicInteger();
    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicInteger sleepers = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile Task body = (_, _) -> {};
    private volatile int count;
    private volatile boolean closed;

    public Team(int size) {
        this.size = size;
    }

    public int size() {
        return size;
    }

    /**
     * Runs tasks 0 to {@code tasks - 1}, starting them in that order, and rethrows the first failure once the others
     * have ended. A loop inside another runs on the calling thread alone, as worker 0.
     */
    public void run(int tasks, Task task) {
        if (size == 1 || tasks <= 1 || !busy.compareAndSet(false, true)) {
            for (int k = 0; k < tasks; k++) {
                task.run(k, 0);
            }
            return;
        }
        body = task;
        count = tasks;
        unfinished.set(tasks);
        unclaimed.set(tasks);
        wakeHelpers();
        work(0);
        for (int spins = 0; unfinished.get() > 0; spins++) {
            if (spins < SPINS) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(20_000);
            }
        }
        Throwable thrown = failure.getAndSet(null);
        busy.set(false);
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void wakeHelpers() {
        while (helpers.size() < size - 1) {
            int worker = helpers.size() + 1;
            helpers.add(Thread.ofPlatform().daemon().name("rootbound-" + worker).start(() -> help(worker)));
        }
        if (sleepers.get() > 0) {
            for (int k = 0; k < helpers.size(); k++) {
                LockSupport.unpark(helpers.get(k));
            }
        }
    }

    private void work(int worker) {
        for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
            if (unclaimed.compareAndSet(left, left - 1)) {
                try {
                    if (failure.get() == null) {
                        body.run(count - left, worker);
                    }
                } catch (RuntimeException | Error thrown) {
                    failure.compareAndSet(null, thrown);
                }
                unfinished.decrementAndGet();
            }
        }
    }

    private void help(int worker) {
        int spins = 0;
        while (!closed) {
            if (unclaimed.get() > 0) {
                work(worker);
                spins = 0;
            } else if (spins++ < SPINS) {
                Thread.onSpinWait();
            } else {
                sleepers.incrementAndGet();
                while (unclaimed.get() == 0 && !closed) {
                    LockSupport.park(this);
                }
                sleepers.decrementAndGet();
                spins = 0;
            }
        }
    }

    /** Ends the helper threads and waits for them. */
    @Override
    public void close() {
        closed = true;
        boolean interrupted = Thread.interrupted();
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
            while (helper.isAlive()) {
                try {
                    helper.join();
                } catch (InterruptedException _) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

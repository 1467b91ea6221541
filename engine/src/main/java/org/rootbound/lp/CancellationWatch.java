package org.rootbound.lp;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A thread that aborts a blocking call once it is cancelled. It has ended when {@link #close} returns. */
final class CancellationWatch implements AutoCloseable {
    private static final long POLL_NANOS = 50_000_000;

    private final Thread thread;
    private volatile boolean closed;

    CancellationWatch(BooleanSupplier cancelled, Runnable abort) {
        thread = Thread.ofPlatform().daemon().name("rootbound-lp-watch").start(() -> {
            while (!closed) {
                if (cancelled.getAsBoolean()) {
                    abort.run();
                }
                LockSupport.parkNanos(POLL_NANOS);
            }
        });
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        // The caller's interrupt is what cancels a solve, so it must outlive this wait.
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

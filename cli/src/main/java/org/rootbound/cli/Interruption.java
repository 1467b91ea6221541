package org.rootbound.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop. The JVM's exit, with status 130 or 143, waits until this is closed,
 * which leaves the command time to print its result.
 */
final class Interruption implements AutoCloseable {
    /** Reached only if the command is stuck, as on a pipe that nobody reads. */
    private static final int PATIENCE_SECONDS = 30;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stopAndWait, "interruption");
    private boolean listening;
    private volatile boolean requested;

    /** Starts to catch the signals. Until then they end the process at once. */
    void listen() {
        try {
            if (!listening) {
                Runtime.getRuntime().addShutdownHook(hook);
                listening = true;
            }
        } catch (IllegalStateException _) {
            // The signal came first, and the JVM is already ending.
            requested = true;
        }
    }

    boolean requested() {
        return requested;
    }

    private void stopAndWait() {
        requested = true;
        try {
            var _ = closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
    }
}

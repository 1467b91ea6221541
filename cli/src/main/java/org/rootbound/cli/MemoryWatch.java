package org.rootbound.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;

/**
 * Notices when the process as a whole passes the memory limit. A solve's budget cannot see inside the LP solver or the
 * allocator, but the resident size can. It is known on Linux only.
 */
final class MemoryWatch implements AutoCloseable {
    static final String ADVICE = "The process reached its memory limit. Raise --memory-limit, or lower --ng.";

    private static final Path STATUS = Path.of("/proc/self/status");
    private static final int PERIOD_MILLIS = 100;

    private final long limit;
    private final Thread thread;
    private volatile boolean exceeded;

    MemoryWatch(MemoryLimit limit) {
        this.limit = Math.max(limit.bytes(), MemoryLimit.LEAST_PROCESS);
        thread = Thread.ofPlatform().daemon().name("memory-watch").start(this::watch);
    }

    boolean exceeded() {
        return exceeded;
    }

    /** The most that the process has had resident, where the system tells. */
    static OptionalLong peakBytes() {
        try {
            return OptionalLong.of(statusBytes("VmHWM:"));
        } catch (IOException _) {
            return OptionalLong.empty();
        }
    }

    private void watch() {
        try {
            while (!exceeded) {
                Thread.sleep(PERIOD_MILLIS);
                if (statusBytes("VmRSS:") > limit) {
                    System.gc();
                    exceeded = statusBytes("VmRSS:") > limit;
                }
            }
        } catch (IOException | InterruptedException | OutOfMemoryError _) {
            // There is nothing to read, or the work is over, or it is about to meet the full heap itself.
        }
    }

    private static long statusBytes(String field) throws IOException {
        for (String line : Files.readAllLines(STATUS, StandardCharsets.ISO_8859_1)) {
            if (line.startsWith(field)) {
                return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
            }
        }
        throw new IOException(STATUS + " has no " + field);
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}

package org.rootbound.cli;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rootbound.dag.ByteBudget;
import org.rootbound.pricing.Limits;
import picocli.CommandLine.Option;

/** The threads, time and memory that a command may use on each file. */
final class LimitOptions {
    private static final int MOST_THREADS = 1024;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Values.Positive.class,
            order = 60,
            description = "Threads to price with. Default: every core.")
    @Nullable
    Integer threads;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            order = 61,
            description = "Stop each file after 500ms, 90s, 10m, 2h...")
    @Nullable
    Duration time;

    @Option(
            names = "--memory-limit",
            paramLabel = "SIZE",
            order = 62,
            description = "Keep the process within 512m, 4g... Default: three quarters of the machine or container.")
    @Nullable
    MemoryLimit memory;

    int threads() {
        if (threads != null && threads > MOST_THREADS) {
            throw new BadInput("--threads can be " + MOST_THREADS + " at most, not " + threads + ".");
        }
        return Objects.requireNonNullElse(threads, Runtime.getRuntime().availableProcessors());
    }

    MemoryLimit memory() {
        return Objects.requireNonNullElseGet(memory, MemoryLimit::ofThisJvm);
    }

    double seconds() {
        return time == null ? Double.POSITIVE_INFINITY : time.toMillis() / 1e3;
    }

    /** The time that is left of a limit which began at this {@link System#nanoTime}. */
    Optional<Duration> remaining(long start) {
        return Optional.ofNullable(time)
                .map(limit -> limit.minusNanos(System.nanoTime() - start))
                .map(left -> left.isNegative() ? Duration.ZERO : left);
    }

    /** The limits of a pricer that runs outside a solve, whose time began at this {@link System#nanoTime}. */
    Limits limits(long start, BooleanSupplier cancelled) {
        return new Limits(seconds() - (System.nanoTime() - start) * 1e-9, cancelled, new ByteBudget(memory().budget()));
    }
}

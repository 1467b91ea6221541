package org.rootbound.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/**
 * What a process left behind.
 *
 * @param overran whether it had to be killed
 */
record Child(int exitStatus, String out, String err, boolean overran) {
    /** Runs a command to its end. It is killed when the time is up, the thread is interrupted or this JVM ends. */
    static Child run(List<String> command, Duration patience) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).start();
        // The handle leaves the streams open, unlike the process's own destroy.
        Thread kill = new Thread(process.toHandle()::destroyForcibly);
        try {
            Runtime.getRuntime().addShutdownHook(kill);
            process.getOutputStream().close();
            Future<String> out = drain(process.getInputStream());
            Future<String> err = drain(process.getErrorStream());
            boolean overran = !process.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS);
            process.toHandle().destroyForcibly();
            Child child = new Child(process.waitFor(), out.get(), err.get(), overran);
            Runtime.getRuntime().removeShutdownHook(kill);
            return child;
        } catch (IllegalStateException _) {
            throw new InterruptedException("the JVM is shutting down");
        } catch (ExecutionException e) {
            throw new IOException("the output of " + command.getFirst() + " was lost", e);
        } finally {
            process.destroyForcibly();
        }
    }

    private static Future<String> drain(InputStream stream) {
        FutureTask<String> text = new FutureTask<>(() -> new String(stream.readAllBytes(), UTF_8));
        Thread.ofPlatform().daemon().start(text);
        return text;
    }
}

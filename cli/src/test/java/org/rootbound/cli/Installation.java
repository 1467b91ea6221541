package org.rootbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** The release archive, unpacked once for all tests, outside the checkout and under an awkward name. */
final class Installation implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Path folder = Files.createTempDirectory("rootbound");
    private final Path home = Files.createDirectory(folder.resolve("it's unpacked"));
    private final List<Process> started = new ArrayList<>();

    /** Hands tests the installation. */
    static final class Resolver implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == Installation.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot()
                    .getStore(ExtensionContext.Namespace.GLOBAL)
                    .getOrComputeIfAbsent(Installation.class);
        }
    }

    /** A process whose output is going to files. */
    record Running(Process process, Path out, Path err) {
        Invocation finish() throws IOException, InterruptedException {
            assertTrue(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS), "the process ends");
            return new Invocation(process.exitValue(), Files.readString(out), Files.readString(err));
        }
    }

    Installation() throws IOException, InterruptedException {
        Path archive = Path.of(System.getProperty("rootbound.archive"));
        assertEquals(
                0,
                run(Map.of(), "tar -xzf", archive, "--strip-components=1 -C", home)
                        .status());
    }

    Path home() {
        return home;
    }

    Path launcher() {
        return home.resolve("bin/rootbound");
    }

    Path sample(String name) {
        return home.resolve("samples").resolve(name);
    }

    Running start(Map<String, String> environment, Object... words) throws IOException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(Invocation.arguments(words))
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        started.add(builder.start());
        return new Running(started.getLast(), out, err);
    }

    Invocation run(Map<String, String> environment, Object... words) throws IOException, InterruptedException {
        return start(environment, words).finish();
    }

    static void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.call()) {
            assertTrue(System.nanoTime() < deadline, what);
            Thread.sleep(50);
        }
    }

    @Override
    public void close() throws IOException {
        started.forEach(Process::destroyForcibly);
        new ProcessBuilder("rm", "-rf", folder.toString()).start().onExit().join();
    }
}

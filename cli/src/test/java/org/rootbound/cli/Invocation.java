package org.rootbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a command printed, and its exit status. */
record Invocation(int status, String out, String err) {
    /** Runs a command in this JVM. A string is split at its spaces; anything else is one argument. */
    static Invocation of(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        try (Interruption interruption = new Interruption()) {
            Console console = new Console(new PrintWriter(out), new PrintWriter(err));
            int status = Main.run(console, interruption, arguments(words).toArray(String[]::new));
            return new Invocation(status, out.toString(), err.toString());
        }
    }

    static List<String> arguments(Object... words) {
        return Stream.of(words)
                .flatMap(word -> word instanceof String text ? Stream.of(text.split(" ")) : Stream.of(word.toString()))
                .toList();
    }

    /** Writes a generated instance. */
    static Path generate(Path file, String options) {
        assertEquals(0, of("generate", options, "--output", file).status());
        return file;
    }

    static Path shared(String name) {
        Path file = Path.of(System.getProperty("rootbound.shared"), name);
        assumeTrue(Files.exists(file), "the shared folder is absent");
        return file;
    }

    static List<JsonNode> parse(String lines) {
        List<JsonNode> objects = new ArrayList<>();
        for (String line : lines.lines().toList()) {
            try {
                objects.add(new ObjectMapper().readTree(line));
            } catch (JsonProcessingException e) {
                throw new AssertionError("not JSON: " + line, e);
            }
        }
        return objects;
    }

    /** The one object that a successful command printed. */
    JsonNode json() {
        assertEquals(0, status, err);
        List<JsonNode> objects = parse(out);
        assertEquals(1, objects.size(), out);
        return objects.getFirst();
    }

    double bound() {
        JsonNode result = json();
        assertEquals("optimal", result.get("status").asText());
        return result.get("bound").asDouble();
    }
}

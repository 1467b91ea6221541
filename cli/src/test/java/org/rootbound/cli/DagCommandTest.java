package org.rootbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DagCommandTest {
    @TempDir
    Path folder;

    private static List<Long> counts(JsonNode dag) {
        return Stream.of("nodes", "arcs", "paths")
                .map(key -> dag.get(key).asLong())
                .toList();
    }

    @Test
    void theWorkedExampleHasItsPublishedSize() {
        JsonNode dag = Invocation.of("dag", Invocation.shared("data/toy.vrp"), "--ng 0 --no-merge --json")
                .json();
        assertEquals(List.of(11L, 21L, 13L), counts(dag));
    }

    @Test
    void mergingKeepsThePathsOfTheReferenceDag() {
        Path file = Invocation.shared("data/solomon/R102.txt");
        assertEquals(
                List.of(20_249L, 42_775L, 27_745L),
                counts(Invocation.of("dag", file, "--customers 15 --ng 6 --no-merge --json")
                        .json()));
        JsonNode merged =
                Invocation.of("dag", file, "--customers 15 --ng 6 --json").json();
        assertEquals(27_745, merged.get("paths").asLong());
        assertTrue(merged.get("arcs").asLong() <= 4598);
    }

    @Test
    void dotDrawsEveryStoredArcOfASmallDagAndRefusesALargeOne() throws IOException {
        Path file = Invocation.generate(folder.resolve("wide.txt"), "--customers 14 --windows wide");
        Path dot = folder.resolve("dag.dot");
        Invocation large = Invocation.of("dag", file, "--no-merge --dot", dot);
        assertEquals(2, large.status(), large.out());
        assertFalse(Files.exists(dot));
        JsonNode small =
                Invocation.of("dag", file, "--customers 3 --json --dot", dot).json();
        assertEquals(
                small.get("arcs").asLong() - 1,
                Files.readAllLines(dot).stream()
                        .filter(line -> line.contains("->"))
                        .count());
    }

    @Test
    void aLimitGivesAStatusAndNoCounts() {
        Path file = Invocation.generate(folder.resolve("wide.txt"), "--windows wide");
        JsonNode full = Invocation.of("dag", file, "--memory-limit 8m --json").json();
        assertEquals("memory_limit", full.get("status").asText());
        assertTrue(full.get("reason").asText().contains("--memory-limit"));
        assertTrue(full.get("nodes").isNull());
        assertEquals(
                "time_limit",
                Invocation.of("dag", file, "--time-limit 1ms --json")
                        .json()
                        .get("status")
                        .asText());
    }
}

package org.rootbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
    @TempDir
    Path folder;

    private Path small;

    @BeforeEach
    void generate() {
        small = Invocation.generate(folder.resolve("small.txt"), "--customers 12 --seed 3");
    }

    @Test
    void jsonHasThePromisedKeysAndProgressStaysOnStandardError() {
        Invocation run = Invocation.of("solve", small, "--json");
        JsonNode result = run.json();
        for (String key : "bound seconds master_seconds pricing_seconds iterations rows columns cuts".split(" ", -1)) {
            assertTrue(result.path(key).isNumber(), key);
        }
        assertEquals("optimal", result.get("status").asText());
        assertEquals(8, result.at("/settings/ng").asInt());
        assertEquals("truncate1", result.at("/settings/rounding").asText());
        assertFalse(result.has("gap") || result.has("recombination") || result.has("dag_arcs"));
        assertTrue(run.err().contains("proven bound"), run.err());
        assertEquals("", Invocation.of("solve", small, "--json --quiet").err());
    }

    @Test
    void theSummaryGivesTheBoundAndNamesTheRounding() {
        double bound =
                Invocation.of("solve", small, "--rounding nearest --json").bound();
        String summary = Invocation.of("solve", small, "--rounding nearest").out();
        assertTrue(summary.contains(Console.decimal(bound, 4)) && summary.contains("rounding nearest"), summary);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--master af",
                "--pricer dag --no-merge",
                "--static",
                "--static --master af",
                "--no-warm-start --threads 3",
                "--strengthen dssr",
                "--strengthen ce --master af"
            })
    void everyMethodGivesTheElementaryBound(String method) {
        double expected =
                Invocation.of("solve", small, "--ng elementary --json").bound();
        String ng = method.contains("strengthen") ? "--json" : "--json --ng elementary";
        Invocation run = Invocation.of("solve", small, method, ng);
        assertEquals(expected, run.bound(), 1e-4);
        assertEquals(
                run.json().at("/settings/pricer").asText().equals("dag"),
                run.json().has("dag_arcs"));
    }

    @ParameterizedTest
    @CsvSource({
        "capacity, cvrp/A-n32-k5.vrp, 31, 784",
        "subset-row, solomon/RC101.txt, 50, 944",
        "rank1, solomon/RC101.txt, 50, 944"
    })
    void cutsRaiseTheBoundAndTheLogShowsTheirRounds(String family, String name, int customers, double optimum) {
        Path file = Invocation.shared("data/" + name);
        Invocation plain = Invocation.of("solve", file, "--json --customers", customers);
        Invocation cut = Invocation.of("solve", file, "--json --customers", customers, "--cuts", family);
        assertTrue(cut.bound() > plain.bound() + 0.01 && cut.bound() < optimum + 1e-3, cut.out());
        assertTrue(cut.err().contains("cut round 1: "), cut.err());
    }

    @Test
    void aReferenceBoundIsMatched() {
        Path file = Invocation.shared("data/solomon/C102.txt");
        assertEquals(
                189.15,
                Invocation.of("solve", file, "--customers 25 --ng 0 --json").bound(),
                1e-3);
        Path packing = Invocation.shared("data/packing/bpp/Falkenauer_u120_00.txt");
        assertEquals(47.266, Invocation.of("solve", packing, "--json").bound(), 1e-3);
        assertEquals(2, Invocation.of("solve", packing, "--customers 5").status());
    }

    @Test
    void aBadFileIsReportedAndTheOthersAreSolved() throws IOException {
        Path bad = Files.writeString(folder.resolve("bad.txt"), Files.readString(small) + "13 1 oops\n");
        Invocation run = Invocation.of("solve", small, bad, small, "--json --quiet");
        assertEquals(2, run.status());
        assertEquals(2, Invocation.parse(run.out()).size());
        assertEquals(1, run.err().lines().count());
        assertTrue(run.err().matches("(?s).*bad\\.txt:\\d+: .*"), run.err());
    }

    @Test
    void anInfeasibleInstanceHasAReasonAndANullBound() throws IOException {
        Path file = Files.writeString(folder.resolve("far.txt"), Files.readString(small) + "13 9000 9000 1 0 5 1\n");
        JsonNode result = Invocation.of("solve", file, "--json").json();
        assertEquals("infeasible", result.get("status").asText());
        assertTrue(result.get("bound").isNull());
        assertTrue(result.get("reason").asText().contains("13"));
    }

    @Test
    void limitsEndInAResult() {
        Path large = Invocation.generate(folder.resolve("large.txt"), "--customers 200 --windows wide");
        assertEquals(
                "time_limit",
                Invocation.of("solve", large, "--time-limit 1ms --json")
                        .json()
                        .get("status")
                        .asText());
        JsonNode full = Invocation.of("solve", large, "--pricer dag --memory-limit 8m --json")
                .json();
        assertEquals("memory_limit", full.get("status").asText());
        assertTrue(full.has("reason"));
    }

    @Test
    void theGapIsAShareOfTheBestKnownValue() {
        double bound = Invocation.of("solve", small, "--json").bound();
        JsonNode result =
                Invocation.of("solve", small, "--json --best-known", 2 * bound).json();
        assertEquals(0.5, result.get("gap").asDouble(), 1e-6);
        assertTrue(Invocation.of("solve", small, "--best-known 1").err().contains("warning: no solution can be"));
    }

    @Test
    void aSolutionFileGivesTheBestKnownValue() {
        Path file = Invocation.shared("data/solomon/R101.txt");
        JsonNode result = Invocation.of("solve", file, "--json --best-known", file.resolveSibling("R101.sol"))
                .json();
        assertEquals(1637.7, result.get("best_known").asDouble(), 1e-9);
    }

    @Test
    void aTraceEndsInTheResultAndAReportHasTheRoutes() throws IOException {
        Path page = folder.resolve("run.html");
        Invocation run = Invocation.of("solve", small, "--json --trace --report", page);
        JsonNode bounds = run.json().at("/trajectory/bound");
        assertEquals(run.bound(), bounds.get(bounds.size() - 1).asDouble());
        assertTrue(run.json().at("/latency/master/calls").asInt() > 0);
        String html = Files.readString(page);
        for (String part : List.of("\"stops\":[0,", Console.decimal(run.bound(), 4))) {
            assertTrue(html.contains(part), part);
        }
    }
}

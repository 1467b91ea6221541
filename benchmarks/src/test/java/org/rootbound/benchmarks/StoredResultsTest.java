package org.rootbound.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.rootbound.benchmarks.report.Report;

/** What users have stored must open in every release, so the file that this reads is never to change. */
class StoredResultsTest {
    private final Results stored = new Results(Path.of("src/test/resources/results-v1.jsonl"), Assertions::fail);

    @Test
    void formatOneOpensWhole() throws IOException {
        List<Row> rows = stored.read();
        assertEquals(
                List.of("optimal", "optimal", "crashed"),
                rows.stream().map(Row::status).toList());
        Row arcFlow = rows.get(1);
        assertEquals(238.6, arcFlow.number("bound"), 1e-6);
        assertEquals(9, arcFlow.number("latency/exact_pricing/calls"));
        assertEquals(136.3, arcFlow.number("trajectory/bound/0"));
        assertEquals("AMD EPYC", arcFlow.text("machine/cpu"));
        assertTrue(rows.get(2).text("error").startsWith("/instances/broken.txt:1:"));
    }

    @Test
    void itsCampaignResumes() throws IOException {
        List<Run> runs = new Grid()
                .set("time-limit=60s")
                .set("threads=1")
                .set("memory-limit=1g")
                .set("customers=6")
                .set("master=dw,af")
                .runs(List.of(Path.of("/instances/mixed-tight-50.txt"), Path.of("/instances/broken.txt")));
        assertEquals(List.of(runs.getLast()), stored.pending(runs, false));
    }

    @Test
    void itIsReportedOn() throws IOException {
        Map<String, String> tables = new Report(stored.read()).tables();
        List<CSVRecord> totals = CSVParser.parse(
                        tables.get("totals.csv"),
                        CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
        assertEquals(
                List.of(List.of("master=dw", "2", "1"), List.of("master=af", "1", "1")),
                totals.stream().map(line -> line.toList().subList(0, 3)).toList());
    }
}

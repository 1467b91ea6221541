package org.rootbound.benchmarks.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rootbound.benchmarks.Row;
import org.rootbound.benchmarks.Run;

class ReportTest {
    private static final String ODD = "=<img src=x onerror=document.title=1><!--<script>&{{data}}$1,\"\\_%";

    @TempDir
    Path folder;

    private final List<Row> rows = List.of(
            row("R101", "dw", "crashed", 0),
            row("R101", "dw", "optimal", 1),
            row("R101", "af", "optimal", 4),
            row("RC201", "dw", "optimal", 4),
            row("RC201", "af", "optimal", 16),
            row(ODD, "dw", "time_limit", 60),
            row(ODD, "af", "optimal", 2));

    private static Row row(String name, String master, String status, double seconds) {
        Map<String, Object> result = new HashMap<>(Map.of("status", status, "seconds", seconds, "bound", 100.0));
        if (!name.equals("RC201")) {
            result.put("gap", seconds / 100);
        }
        result.put("wall_seconds", seconds + 1);
        result.put("peak_memory_bytes", seconds * (1 << 20));
        result.put("master_seconds", seconds / 4);
        result.put("pricing_seconds", seconds / 2);
        result.put(
                "trajectory",
                Map.of(
                        "iteration", List.of(1, 2, 3),
                        "seconds", List.of(0.1, 0.2, seconds),
                        "master_value", List.of(120, 110, 100),
                        "bound", Arrays.asList(null, 90, 100)));
        result.put(
                "map",
                Map.of(
                        "points", List.of(List.of(0, 0), List.of(3, 4), List.of(5, 1)),
                        "routes", List.of(Map.of("value", 0.5, "stops", List.of(0, 1, 2, 0)))));
        return Row.of(new Run(Path.of(name + ".txt"), Map.of("master", master, "customers", "25")), result);
    }

    private List<CSVRecord> csv(String name) throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
        return CSVParser.parse(new Report(rows).tables().get(name), format).getRecords();
    }

    @Test
    void meansAreGeometricOverTheInstancesThatEverySettingSolved() throws IOException {
        List<CSVRecord> summary = csv("summary.csv");
        assertEquals(
                List.of("all", "master=dw", "3", "2", "2"),
                summary.get(0).toList().subList(0, 5));
        assertEquals(
                List.of("all", "master=af", "3", "3", "2"),
                summary.get(1).toList().subList(0, 5));
        assertEquals(2, Double.parseDouble(summary.get(0).get("Time (s)")), 1e-9);
        assertEquals(8, Double.parseDouble(summary.get(1).get("Time (s)")), 1e-9);
        assertEquals(4, Double.parseDouble(summary.get(1).get("Ratio")), 1e-9);
    }

    @Test
    void totalsCountStoppedRunsAndTheGapsThatAreKnown() throws IOException {
        CSVRecord dw = csv("totals.csv").getFirst();
        assertEquals("master=dw", dw.get("Setting"));
        Map.of(
                        "Runs", 3.0,
                        "Solved", 2.0,
                        "Process total (s)", 68.0,
                        "Longest (s)", 61.0,
                        "Most memory (MiB)", 60.0,
                        "Gaps known", 2.0,
                        "Mean gap (%)", 30.5,
                        "Worst gap (%)", 60.0)
                .forEach((column, value) -> assertEquals(value, Double.parseDouble(dw.get(column)), 1e-9, column));
    }

    @Test
    void groupsAndFeaturesComeFromSolomonsNames() throws IOException {
        assertEquals(
                List.of("R1-25", "RC2-25"),
                csv("groups.csv").stream().map(line -> line.get(0)).distinct().toList());
        assertEquals(
                List.of("25 customers", "distribution R", "distribution RC", "loose windows", "tight windows"),
                csv("features.csv").stream().map(line -> line.get(0)).distinct().toList());
    }

    @Test
    void aProfileLeavesOutUnsolvedRuns() {
        assertEquals(
                Map.of("master=dw", List.of(1.0, 1.0), "master=af", List.of(1.0, 4.0, 4.0)),
                Profiles.ratios(new Comparison(rows)));
    }

    @Test
    void namesStayTextInCsvAndLatex() throws IOException {
        assertEquals("'" + ODD + "-25", csv("runs.csv").getLast().get("Instance"));
        assertTrue(new Report(rows)
                .tables()
                .get("runs.tex")
                .contains("\\textgreater{}\\&\\{\\{data\\}\\}\\$1,\"\\textbackslash{}\\_\\%-25 & master=af"));
    }

    @Test
    void chromiumDrawsACampaignsCharts() throws Exception {
        Document page = render(rows);
        for (String chart : List.of("profile", "split", "by-time", "by-iteration")) {
            assertFalse(page.select("#" + chart + " svg path").isEmpty(), chart);
        }
        assertTrue(page.select("#profile svg").text().contains("master=af"));
        assertEquals(ODD + "-25", page.select("option").last().text());
        assertEquals(ODD + "-25", page.select("#runs td:first-child").last().text());
    }

    @Test
    void chromiumDrawsOneRunsRoutes() throws Exception {
        Document page = render(List.of(rows.getLast()));
        assertFalse(page.select("#map svg [stroke-dasharray]").isEmpty());
        assertEquals(ODD + "-25 · Rootbound", page.title());
    }

    private Document render(List<Row> shown) throws Exception {
        Optional<Path> chromium = Arrays.stream(System.getenv("PATH").split(":"))
                .map(directory -> Path.of(directory, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(chromium.isPresent(), "Chromium is not installed");
        Path page = Files.writeString(folder.resolve("report.html"), new Report(shown).html());
        Path dom = folder.resolve("dom.html");
        Process process = new ProcessBuilder(
                        chromium.get().toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--dump-dom",
                        page.toUri().toString())
                .redirectOutput(dom.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertTrue(process.waitFor(2, TimeUnit.MINUTES));
        } finally {
            process.destroyForcibly();
        }
        Document document = Jsoup.parse(dom);
        assertEquals("true", document.body().attr("data-drawn"), "the page's script ran to its end");
        assertTrue(document.select("img, [src], link").isEmpty(), "the page loads nothing");
        return document;
    }
}

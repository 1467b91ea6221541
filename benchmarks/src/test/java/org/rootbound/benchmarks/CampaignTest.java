package org.rootbound.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final List<Run> runs =
            new Grid().set("master=dw,af").runs(List.of(Path.of("R101.txt"), Path.of("C201.txt")));

    private Results results() {
        return new Results(folder.resolve("results.jsonl"), warnings::add);
    }

    /** Runs a campaign whose solver is a shell script. */
    private List<Row> campaign(String script, Duration patience) throws IOException, InterruptedException {
        new Campaign(_ -> List.of("sh", "-c", script), Map.of("commit", "abc"), _ -> patience)
                .run(runs, 2, results(), _ -> {});
        return results().read();
    }

    @Test
    void aGridIsTheProductOfItsAxes() {
        List<Run> all = new Grid()
                .set("ng=1")
                .set("ng=6,12")
                .set("static=false,true")
                .set("cuts=capacity+rank1")
                .runs(List.of(Path.of("a")));
        assertEquals(
                List.of(
                        List.of("--ng=6", "--cuts=capacity,rank1"),
                        List.of("--ng=6", "--static", "--cuts=capacity,rank1"),
                        List.of("--ng=12", "--cuts=capacity,rank1"),
                        List.of("--ng=12", "--static", "--cuts=capacity,rank1")),
                all.stream().map(Run::arguments).toList());
        assertThrows(CampaignException.class, () -> new Grid().set("ng=6,,8"));
    }

    @Test
    void aRunsSolutionIsNamedForItsCustomers() {
        Run cut = new Run(Path.of("R101.txt"), Map.of("customers", "25"));
        assertEquals(folder.resolve("R101.sol"), runs.getFirst().solutionIn(folder));
        assertEquals(folder.resolve("R101-25.sol"), cut.solutionIn(folder));
    }

    @Test
    void presetsTakeTheInstancesOfTheirExperiment() {
        List<Path> files = List.of(Path.of("r101.txt"), Path.of("RC104.txt"), Path.of("C201.txt"), Path.of("x.vrp"));
        Map.of(
                        Preset.FULL_MASTER, 4,
                        Preset.MASTERS, 24,
                        Preset.SUBSET_ROW, 24,
                        Preset.PRICERS, 16,
                        Preset.STRENGTHENING, 16)
                .forEach((preset, count) -> assertEquals(
                        (long) count,
                        preset.grid().runs(files).stream()
                                .filter(preset::covers)
                                .count()));
    }

    @Test
    void aCrashIsARowAndIsRetriedOnlyWhenAsked() throws Exception {
        List<Row> rows = campaign("echo '{\"stat'; echo broken >&2; exit 7", Duration.ofMinutes(1));
        assertEquals(4, rows.size());
        assertEquals("crashed", rows.getFirst().status());
        assertEquals(7, rows.getFirst().number("exit_status"));
        assertTrue(rows.getFirst().text("error").startsWith("broken"));
        assertEquals("abc", rows.getFirst().text("commit"));
        assertEquals(List.of(), results().pending(runs, false));
        assertEquals(runs, results().pending(runs, true));
    }

    @Test
    void aRunThatHangsIsKilled() throws Exception {
        List<Row> rows = campaign("exec sleep 100", Duration.ofMillis(50));
        assertEquals("crashed", rows.getFirst().status());
        assertTrue(rows.getFirst().text("error").contains("past its time limit"));
    }

    @Test
    void anInterruptedRunStaysPending() throws Exception {
        campaign("exit 130", Duration.ofMinutes(1));
        assertEquals(runs, results().pending(runs, false));
    }

    @Test
    void aRowCutShortCostsOnlyItself() throws IOException {
        results().append(Row.of(runs.get(0), Map.of("status", "optimal")));
        Files.writeString(results().file(), "{\"format\":1,\"fi", StandardOpenOption.APPEND);
        results().append(Row.of(runs.get(2), Map.of("status", "time_limit")));
        assertEquals(List.of(runs.get(1), runs.get(3)), results().pending(runs, false));
        assertTrue(warnings.getFirst().contains("results.jsonl:2:"));
    }

    @Test
    void anotherKindOfFileOrALaterFormatIsRefused() throws IOException {
        for (String text : List.of("my notes\n", "[1]\n", "{\"format\":2,\"file\":\"a\",\"status\":\"optimal\"}\n")) {
            Files.writeString(results().file(), text);
            String message = assertThrows(
                            CampaignException.class, () -> results().pending(runs, false))
                    .getMessage();
            assertTrue(message.contains("results.jsonl:1:"), message);
        }
    }

    @Test
    void arraysKeepWithinBothOfTheSitesLimits() {
        assertEquals(1001, Slurm.arrayLimit("MaxArraySize            = 1001\nMaxJobCount = 5"));
        assertEquals(20, Slurm.arrayLimit("MaxArraySize = 1001\nSchedulerParameters = defer,max_array_tasks=20"));
        assertEquals(0, Slurm.arrayLimit("MaxArraySize = 0"));
    }

    @Test
    void aJobScriptPassesFileNamesOnAsText() throws Exception {
        Path file = folder.resolve("it's $(echo no) `a` \"b\"\n;.txt");
        String script =
                new Slurm(List.of("printf", "%s|"), List.of()).script(List.of(new Run(file, Map.of("ng", "6"))));
        assertEquals(
                file + "|--grid=ng=6|",
                Child.run(List.of("sh", "-c", script), Duration.ofMinutes(1)).out());
    }
}

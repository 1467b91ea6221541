package org.rootbound.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solve FILE --ng -1                             | --ng
            solve FILE --master simplex                    | not one of dw, af
            solve FILE --mastr af                          | --master
            solve FILE --cuts clique                       | subset-row
            solve FILE --cuts none,rank1                   | both none and a family
            solve FILE --threads 0                         | --threads
            solve FILE --threads 99999                     | at most
            solve FILE --time-limit soon                   | 90s
            solve FILE --memory-limit 4                    | 4g
            solve FILE --customers 11                      | small.txt
            solve FILE --rounding up                       | truncate1
            solve FILE --strengthen ce --pricer labeling   | needs --pricer dag
            solve FILE --cplex-home FILE                   | needs --lp cplex
            solve FILE --lp cplex --cplex-home FILE        | CPLEX
            solve FILE --best-known FILE.sol               | small.txt.sol
            solve FILE FILE --best-known 3                 | one file
            solve FILE --report FILE                       | uses this file already
            solve FILE --report FILE.d/page.html           | does not exist
            solve FILE --certificate FILE                  | uses this file already
            verify FILE FILE                               | small.txt
            price FILE                                     | small.txt
            solve FILE.missing                             | small.txt.missing
            solve                                          | FILE
            slove FILE                                     | solve
            generate --customers 999999                    | --customers
            bench FILE --grid mastr=dw                     | 'mastr' is not a setting
            bench FILE --grid ng=6,x                       | --ng
            bench FILE --preset masters                    | no instance was found
            bench FILE --partition long                    | need --slurm
            bench FILE --results FILE                      | uses this file already
            report FILE --output FILE.html                 | small.txt:1:
            """)
    void aSlipGetsOneLineAndStatusTwo(String command, String expected) {
        Path file = Invocation.generate(folder.resolve("small.txt"), "--customers 10");
        Invocation run = Invocation.of(Invocation.arguments(command).stream()
                .map(word -> new StringBuilder(word.replace("FILE", file.toString())))
                .toArray());
        assertEquals(2, run.status(), run.err());
        assertEquals("", run.out());
        assertEquals(1, run.err().lines().count(), run.err());
        assertTrue(run.err().contains(expected), run.err());
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "dag", "price", "verify", "generate", "bench", "report"})
    void everyCommandHasHelpWithAnExample(String command) {
        Invocation help = Invocation.of(command, "--help");
        assertEquals(0, help.status());
        assertTrue(help.out().contains("\n  rootbound " + command + " "), help.out());
        assertTrue(Invocation.of("--help").out().contains("\n  " + command + " "));
    }

    @Test
    void oneSeedGivesOneInstance() throws IOException {
        Path file = Invocation.generate(folder.resolve("a.txt"), "--seed 5");
        assertEquals(Files.readString(file), Invocation.of("generate --seed 5").out());
        assertNotEquals(
                Files.readString(file), Invocation.of("generate --seed 6").out());
    }

    @Test
    void limitsTakeUnits() {
        assertEquals(Duration.ofSeconds(90), Values.duration("1.5m"));
        assertEquals(Duration.ofSeconds(90), Values.duration("90"));
        assertEquals(Duration.ofMillis(250), Values.duration("250ms"));
        assertEquals(1536L << 20, MemoryLimit.parse("1.5g").bytes());
        assertEquals(512L << 20, MemoryLimit.parse("512MiB").bytes());
    }

    @Test
    void jsonHasNullForWhatIsNotFinite() throws IOException {
        assertEquals(
                "{\"a\\\"\\n\":[null,null,0.0,3]}",
                Json.line(Map.of("a\"\n", List.of(Double.NEGATIVE_INFINITY, Double.NaN, -0.0, 3))));
    }
}

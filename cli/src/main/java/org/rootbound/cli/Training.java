package org.rootbound.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rootbound.lp.HighsLp;

/** The run that the launcher records its start-up cache from: the classes it loads, and its methods' profiles. */
public final class Training {
    private static final List<String> COMMANDS = List.of(
            "generate --customers 100 --layout mixed --windows tight --output",
            "solve --customers 25",
            "solve --time-limit 3s --json",
            "solve --customers 50 --master af --time-limit 2s --memory-limit 1g --json --trace",
            "generate --customers 50 --layout random --windows wide --output",
            "solve --time-limit 3s --threads 1 --json",
            "solve --customers 12 --strengthen ce --time-limit 1s");

    private Training() {}

    /** Fails if any command does, so that the launcher keeps no cache whose flags do not work. */
    public static void main(String[] ignored) throws IOException {
        HighsLp.preload();
        Console console = new Console(new PrintWriter(Writer.nullWriter()), Main.standardError());
        Path file = Files.createTempFile("rootbound-training", ".txt");
        int status = 0;
        try (Interruption interruption = new Interruption()) {
            for (String command : COMMANDS) {
                List<String> words = new ArrayList<>(List.of(command.split(" ")));
                words.add(file.toString());
                status |= Main.run(console, interruption, words.toArray(String[]::new));
            }
        } finally {
            Files.delete(file);
        }
        System.exit(status);
    }
}

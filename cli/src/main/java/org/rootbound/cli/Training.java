package org.rootbound.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rootbound.lp.HighsLp;
import org.rootbound.model.ResourceGraph;
import org.rootbound.pricing.Effort;
import org.rootbound.pricing.Limits;
import org.rootbound.pricing.Pricer;
import org.rootbound.pricing.Prices;
import org.rootbound.pricing.Team;
import org.rootbound.pricing.labeling.LabelingPricer;

/** The run that the launcher records its start-up cache from: the classes it loads, and its methods' profiles. */
public final class Training {
    private static final List<String> COMMANDS = List.of(
            "generate --customers 100 --layout mixed --windows tight --output",
            "solve --customers 25",
            "solve --customers 25 --cuts capacity,rank1 --time-limit 1s",
            "solve --time-limit 3s --json",
            "solve --customers 50 --master af --time-limit 2s --memory-limit 1g --json --trace",
            "generate --customers 100 --layout random --windows wide --output",
            "solve --time-limit 2s --json",
            "solve --customers 12 --strengthen ce --time-limit 1s");

    private Training() {}

    /**
     * Fails if any command does, so that the launcher keeps no cache whose flags do not work. With an argument, it only
     * has the labeler look for the Vector API.
     */
    public static void main(String[] arguments) throws IOException {
        ResourceGraph.Builder graph = ResourceGraph.builder(2, 0, 1, 1);
        graph.arc(0, 1, 1);
        try (Team team = new Team(1);
                Pricer pricer = new LabelingPricer(graph.build(), team, Limits.none(), true)) {
            var _ = pricer.price(Prices.of(new double[] {-1}), Effort.OPTIMAL, 0, 1);
        }
        if (arguments.length > 0) {
            return;
        }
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

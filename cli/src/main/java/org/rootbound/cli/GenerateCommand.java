package org.rootbound.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rootbound.routing.internal.Generator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "generate",
        abbreviateSynopsis = true,
        sortOptions = false,
        description = "Write a random instance in Solomon's format.",
        footerHeading = "%nExample:%n",
        footer = "  rootbound generate --layout clustered --customers 200 --seed 7 -o c200.txt")
final class GenerateCommand implements Callable<Integer> {
    private final Console console;

    @Option(
            names = "--customers",
            paramLabel = "N",
            converter = Values.Positive.class,
            order = 1,
            description = "Default: 100.")
    int customers = 100;

    @Option(names = "--layout", paramLabel = "NAME", order = 2, description = "random (default), clustered or mixed.")
    Generator.Layout layout = Generator.Layout.RANDOM;

    @Option(names = "--windows", paramLabel = "tight|wide", order = 3, description = "Default: tight.")
    Generator.Windows windows = Generator.Windows.TIGHT;

    @Option(names = "--seed", paramLabel = "N", order = 4, description = "One seed gives one file. Default: 1.")
    long seed = 1;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            order = 5,
            description = "Default: standard output.")
    @Nullable
    Path output;

    GenerateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        OutputFile.check("--output", output, List.of());
        String text;
        try {
            text = Generator.generate(layout, windows, customers, seed);
        } catch (IllegalArgumentException outOfRange) {
            throw new BadInput("--customers: " + outOfRange.getMessage());
        }
        if (output == null) {
            console.out().print(text);
        } else {
            OutputFile.write(output, writer -> writer.write(text));
        }
        return 0;
    }
}

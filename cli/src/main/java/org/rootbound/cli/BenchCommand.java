package org.rootbound.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootbound.benchmarks.Campaign;
import org.rootbound.benchmarks.Grid;
import org.rootbound.benchmarks.Preset;
import org.rootbound.benchmarks.Results;
import org.rootbound.benchmarks.Run;
import org.rootbound.benchmarks.Slurm;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench",
        abbreviateSynopsis = true,
        sortOptions = false,
        description = "Run instances against a grid of settings. Repeat it to resume.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  rootbound bench solomon/ --grid master=dw,af --grid cuts=none,capacity+rank1",
            "  rootbound bench solomon/ --preset masters --results masters.jsonl",
            "  rootbound bench solomon/ --slurm --partition long --threads 4 \\",
            "      --time-limit 2h --memory-limit 8g"
        })
final class BenchCommand implements Callable<Integer> {
    /** What a process may take beyond its time limit, to start, to make the start-up cache and to print. */
    private static final Duration GRACE = Duration.ofMinutes(1);

    private final Console console;
    private final Map<Map<String, String>, LimitOptions> limits = new HashMap<>();

    @Parameters(paramLabel = "FILE|FOLDER", arity = "1..*", description = "Instances, or folders of them.")
    List<Path> paths = List.of();

    @Option(
            names = "--grid",
            paramLabel = "OPTION=A,B",
            order = 1,
            description = "An option of 'solve' and the values to try. A switch takes true and false, and + joins"
                    + " cut families. Repeat it for more options.")
    List<String> axes = List.of();

    @Option(
            names = "--preset",
            paramLabel = "NAME",
            order = 2,
            description = "A published experiment on Solomon's files: full-master, masters, subset-row, pricers or"
                    + " strengthening. --grid overrides its options.")
    @Nullable
    Preset preset;

    @Option(names = "--threads", paramLabel = "N", order = 3, description = "For each run. Default: every core.")
    @Nullable
    String threads;

    @Option(names = "--time-limit", paramLabel = "TIME", order = 4, description = "For each run. Default: 10m.")
    String time = "10m";

    @Option(names = "--memory-limit", paramLabel = "SIZE", order = 5, description = "For each run, as in 4g.")
    @Nullable
    String memory;

    @Option(
            names = "--best-known",
            paramLabel = "FOLDER",
            order = 6,
            description = "Solutions to give gaps to, named as in R101.sol, or R101-25.sol for 25 customers.")
    @Nullable
    Path solutions;

    @Option(
            names = {"-o", "--results"},
            paramLabel = "FILE",
            order = 7,
            description = "The JSON lines to append to. Default: results.jsonl.")
    Path file = Path.of("results.jsonl");

    @Option(
            names = "--jobs",
            paramLabel = "N",
            converter = Values.Positive.class,
            order = 8,
            description = "Runs at a time on this machine. Default: 1.")
    int jobs = 1;

    @Option(names = "--retry-crashed", order = 9, description = "Repeat the runs that crashed.")
    boolean retryCrashed;

    @Option(names = "--dry-run", order = 10, description = "List the runs that are left, and stop.")
    boolean dryRun;

    @Option(names = "--slurm", order = 11, description = "Submit the runs as Slurm job arrays.")
    boolean slurm;

    @Option(names = "--partition", paramLabel = "NAME", order = 12, description = "The Slurm partition.")
    @Nullable
    String partition;

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            order = 13,
            description = "One more option for sbatch, as in --sbatch=--account=lab.")
    List<String> sbatch = List.of();

    BenchCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!slurm && (partition != null || !sbatch.isEmpty())) {
            throw new BadInput("--partition and --sbatch need --slurm.");
        }
        List<Run> runs = runs();
        checkSolutions(runs);
        OutputFile.check(
                "--results", file, runs.stream().map(Run::file).distinct().toList());
        Results results = new Results(file, console::warn);
        List<Run> pending = results.pending(runs, retryCrashed);
        if (dryRun) {
            pending.forEach(run -> console.result(run.file() + " " + String.join(" ", run.arguments())));
        } else if (pending.isEmpty()) {
            console.result("All " + runs.size() + " runs are in " + file + " already.");
        } else if (slurm) {
            new Slurm(taskCommand(), sbatchOptions()).submit(pending, Path.of(file + ".slurm"), console::result);
        } else {
            new Campaign(this::solveCommand, Build.fields(), run -> patience(limitsOf(run)))
                    .run(pending, jobs, results, new ProgressBar(console, runs.size() - pending.size(), runs.size()));
            console.result("Added " + pending.size() + " runs to " + file + ". Next: rootbound report " + file);
        }
        return 0;
    }

    private List<Run> runs() throws IOException {
        Preset chosen = preset;
        Grid grid = chosen == null ? new Grid() : chosen.grid();
        grid.set("time-limit=" + time);
        if (threads != null) {
            grid.set("threads=" + threads);
        }
        if (memory != null) {
            grid.set("memory-limit=" + memory);
        }
        axes.forEach(grid::set);
        List<Run> runs = grid.runs(instances()).stream()
                .filter(run -> chosen == null || chosen.covers(run))
                .toList();
        if (runs.isEmpty()) {
            throw new BadInput(paths.getFirst() + ": no instance was found"
                    + (chosen == null ? "." : " for this preset, which picks Solomon's by name, as in R101.txt."));
        }
        for (Run run : runs) {
            limits.computeIfAbsent(run.flags(), _ -> checked(run));
        }
        return runs;
    }

    private List<Path> instances() throws IOException {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                try (Stream<Path> entries = Files.list(path)) {
                    entries.filter(entry -> Files.isRegularFile(entry)
                                    && !String.valueOf(entry.getFileName())
                                            .matches("(?i)\\..*|README.*|.*\\.(sol|md|csv|jsonl?|html)"))
                            .sorted()
                            .forEach(files::add);
                }
            } else if (Files.exists(path)) {
                files.add(path);
            } else {
                throw new NoSuchFileException(path.toString());
            }
        }
        return files;
    }

    /** Parses a setting as {@code solve} will, so that a slip shows now and not as hundreds of crashed runs. */
    private static LimitOptions checked(Run run) {
        SolverOptions options = new SolverOptions();
        CommandLine parser = Main.configure(new CommandLine(options));
        try {
            for (String flag : run.flags().keySet()) {
                if (parser.getCommandSpec().findOption("--" + flag) == null) {
                    throw new BadInput("'" + flag + "' is not a setting of 'rootbound solve'.");
                }
            }
            parser.parseArgs(run.arguments().toArray(String[]::new));
            options.check();
        } catch (ParameterException | BadInput fault) {
            throw new BadInput("--grid gives " + String.join(" ", run.arguments()) + ": " + fault.getMessage());
        }
        return options.limits;
    }

    private LimitOptions limitsOf(Run run) {
        return Objects.requireNonNull(limits.get(run.flags()));
    }

    private static Duration patience(LimitOptions limits) {
        if (limits.time == null) {
            throw new BadInput("A campaign's runs need a time limit.");
        }
        return limits.time.plus(GRACE);
    }

    private void checkSolutions(List<Run> runs) {
        Path folder = solutions;
        if (folder == null) {
            return;
        }
        if (!Files.isDirectory(folder)) {
            throw new BadInput(folder + ": --best-known needs a folder of .sol files.");
        }
        List<Path> missing = runs.stream()
                .map(run -> run.solutionIn(folder))
                .distinct()
                .filter(Files::notExists)
                .toList();
        if (!missing.isEmpty()) {
            console.warn("there is no " + missing.getFirst()
                    + (missing.size() > 1 ? ", nor " + (missing.size() - 1) + " more" : "")
                    + ", so those runs get no gap.");
        }
    }

    private List<String> solveCommand(Run run) {
        List<String> command = new ArrayList<>(List.of(launcher(), "solve"));
        if (solutions != null && Files.exists(run.solutionIn(solutions))) {
            command.add("--best-known=" + run.solutionIn(solutions));
        }
        return command;
    }

    private List<String> taskCommand() {
        List<String> command = new ArrayList<>(List.of(launcher(), "bench", "--results=" + file.toAbsolutePath()));
        if (solutions != null) {
            command.add("--best-known=" + solutions.toAbsolutePath());
        }
        if (retryCrashed) {
            command.add("--retry-crashed");
        }
        return command;
    }

    /** Each job asks for the most that any setting needs, and for the JVM that records its run. */
    private List<String> sbatchOptions() {
        long minutes = 0;
        long bytes = 0;
        int cores = 0;
        for (LimitOptions setting : limits.values()) {
            minutes = Math.max(minutes, patience(setting).toMinutes() + 2);
            bytes = setting.memory == null ? bytes : Math.max(bytes, setting.memory.bytes());
            cores = setting.threads == null ? cores : Math.max(cores, setting.threads);
        }
        List<String> options = new ArrayList<>(List.of("--time=" + minutes));
        if (bytes > 0) {
            options.add("--mem=" + (bytes + MemoryLimit.LEAST_PROCESS) / MemoryLimit.MIB + "M");
        }
        if (cores > 0) {
            options.add("--cpus-per-task=" + cores);
        }
        if (partition != null) {
            options.add("--partition=" + partition);
        }
        options.addAll(sbatch);
        return options;
    }

    private static String launcher() {
        String launcher = System.getProperty("rootbound.launcher");
        if (launcher == null) {
            throw new BadInput("'bench' must be started through the rootbound script, which it runs for each solve.");
        }
        return launcher;
    }
}

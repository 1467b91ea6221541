package org.rootbound.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Submits runs as job arrays. Each task is a campaign of one run, which appends to the common results file. */
public final class Slurm {
    /** Keeps a script well under the 4 MB that Slurm accepts by default. */
    private static final int MOST_TASKS = 4000;

    /** The user may pass {@code --wait}, and then {@code sbatch} lasts as long as the jobs. */
    private static final Duration PATIENCE = Duration.ofDays(365);

    private final List<String> bench;
    private final List<String> options;

    /**
     * Prepares a submission.
     *
     * @param bench the command that runs a campaign, without its files and grid
     * @param options for {@code sbatch}
     */
    public Slurm(List<String> bench, List<String> options) {
        this.bench = bench;
        this.options = options;
    }

    /** Submits as many arrays as the site's limit calls for. Their scripts and logs go into a new folder. */
    public void submit(List<Run> runs, Path parent, Consumer<String> submitted)
            throws IOException, InterruptedException {
        int limit = arrayLimit(call(List.of("scontrol", "show", "config")));
        int size = Math.max(1, limit);
        Path folder = Files.createTempDirectory(Files.createDirectories(parent.toAbsolutePath()), "jobs-");
        for (int from = 0; from < runs.size(); from += size) {
            List<Run> tasks = runs.subList(from, Math.min(runs.size(), from + size));
            Path script = Files.writeString(folder.resolve("from-" + from + ".sh"), script(tasks));
            List<String> command = new ArrayList<>(
                    List.of("sbatch", "--parsable", "--job-name=rootbound", "--chdir=" + folder, "--ntasks=1"));
            if (limit > 0) {
                command.add("--array=0-" + (tasks.size() - 1));
            }
            command.addAll(options);
            command.add(script.toString());
            submitted.accept("Submitted job " + call(command).strip() + " with " + tasks.size() + " of " + runs.size()
                    + " runs. Logs: " + folder);
        }
    }

    /** The most tasks in one array, or 0 where the site allows no arrays. Indices must stay below MaxArraySize. */
    static int arrayLimit(String configuration) {
        Matcher limits = Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d{1,9})")
                .matcher(configuration);
        return limits.results()
                .mapToInt(limit -> Integer.parseInt(limit.group(1)))
                .reduce(MOST_TASKS, Math::min);
    }

    String script(List<Run> tasks) {
        StringBuilder script = new StringBuilder("#!/bin/sh\ncase ${SLURM_ARRAY_TASK_ID:-0} in\n");
        for (int task = 0; task < tasks.size(); task++) {
            List<String> words = new ArrayList<>(bench);
            words.add(tasks.get(task).file().toString());
            tasks.get(task).flags().forEach((name, value) -> words.add("--grid=" + name + "=" + value));
            script.append(task)
                    .append(") exec ")
                    .append(words.stream()
                            .map(word -> "'" + word.replace("'", "'\\''") + "'")
                            .collect(Collectors.joining(" ")))
                    .append(" ;;\n");
        }
        return script.append("esac\n").toString();
    }

    private static String call(List<String> command) throws InterruptedException {
        Child child;
        try {
            child = Child.run(command, PATIENCE);
        } catch (IOException _) {
            throw new CampaignException(
                    "--slurm needs " + command.getFirst() + " on the PATH. Run it on the cluster's login node.");
        }
        if (child.exitStatus() != 0) {
            throw new CampaignException(command.getFirst() + " failed with status " + child.exitStatus() + ": "
                    + child.err().strip().replace('\n', ' '));
        }
        return child.out();
    }
}

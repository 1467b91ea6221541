package org.rootbound.cli;

import java.util.function.Consumer;
import org.rootbound.benchmarks.Row;

/** A line for each run that ends, and on a terminal a bar that stays below them. */
final class ProgressBar implements Consumer<Row> {
    private static final int WIDTH = 20;

    private final Console console;
    private final boolean live;
    private final int total;
    private final int doneBefore;
    private final long start = System.nanoTime();
    private int done;

    ProgressBar(Console console, int done, int total) {
        this.console = console;
        this.total = total;
        this.done = done;
        doneBefore = done;
        live = Boolean.getBoolean("rootbound.terminal");
        showBar();
    }

    @Override
    public void accept(Row row) {
        done++;
        if (live) {
            console.err().print("\r\033[K");
        }
        String outcome = row.status().equals("crashed")
                ? row.text("error").lines().findFirst().orElse("exit status " + row.text("exit_status"))
                : Console.decimal(row.number("bound"), 4);
        console.progress((live ? "" : bar() + "  ") + row.run().name() + " "
                + String.join(" ", row.run().arguments()) + ": " + row.status() + " " + outcome + " ("
                + Console.decimal(row.number("wall_seconds"), 1) + " s)");
        showBar();
    }

    private void showBar() {
        if (live && done < total) {
            double seconds = (System.nanoTime() - start) * 1e-9 * (total - done) / (done - doneBefore);
            console.err()
                    .print(bar()
                            + (done > doneBefore ? ", about " + (long) Math.ceil(seconds / 60) + " min left" : ""));
            console.err().flush();
        }
    }

    private String bar() {
        int filled = (int) ((long) WIDTH * done / total);
        return "[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + done + "/" + total;
    }
}

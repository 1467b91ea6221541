package org.rootbound.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.rootbound.LpSolverException;
import org.rootbound.benchmarks.CampaignException;
import org.rootbound.instances.InputException;

/** Results go to {@code out}; progress, warnings and errors go to {@code err}. */
record Console(PrintWriter out, PrintWriter err) {
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;

    private static final int LABEL_WIDTH = 16;

    /** A command's work on one file. */
    interface FileTask {
        void run(Path file) throws IOException;
    }

    void result(String line) {
        out.println(oneLine(line));
    }

    /** A line of a summary. */
    void item(String label, Object value) {
        result("  " + label + " ".repeat(LABEL_WIDTH - label.length()) + value);
    }

    void progress(String line) {
        err.println(oneLine(line));
    }

    void warn(String message) {
        err.println("warning: " + oneLine(message));
    }

    void error(String message) {
        err.println(oneLine(message));
    }

    /** Works through files until stopped. One that fails is reported, and the rest go on. Returns the exit status. */
    int forEach(List<Path> files, BooleanSupplier stopped, FileTask task) {
        int status = 0;
        for (Path file : files) {
            try {
                task.run(file);
            } catch (IOException | RuntimeException fault) {
                int own = report(fault, file + ": ");
                status = status == FAILURE ? FAILURE : own;
            } catch (OutOfMemoryError _) {
                error(file + ": the instance does not fit in memory. Raise --memory-limit.");
                status = FAILURE;
            }
            if (stopped.getAsBoolean() || out.checkError()) {
                break;
            }
        }
        return status;
    }

    /** Explains a fault, and returns the exit status that goes with it. */
    int report(Exception fault) {
        return report(fault, "rootbound: ");
    }

    private int report(Exception fault, String place) {
        switch (fault) {
            case UncheckedIOException wrapped -> {
                return report(Objects.requireNonNull(wrapped.getCause()), place);
            }
            case BadInput _, InputException _, CampaignException _ -> error(String.valueOf(fault.getMessage()));
            case NoSuchFileException missing -> error(missing.getFile() + ": no such file or folder.");
            case AccessDeniedException denied -> error(denied.getFile() + ": permission denied.");
            case FileAlreadyExistsException taken -> error(taken.getFile() + ": a file is in the way.");
            case IOException _ -> error(place + fault.getMessage());
            case LpSolverException _ -> {
                error(place + fault.getMessage());
                return FAILURE;
            }
            case InterruptedException _ -> {
                return FAILURE;
            }
            default -> {
                error(place + "internal failure. Please report it with the trace below.");
                fault.printStackTrace(err);
                return FAILURE;
            }
        }
        return BAD_INPUT;
    }

    /** A number for people, or a dash where there is none. */
    static String decimal(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value + 0.0) : "-";
    }

    /** Names from files may hold control characters, which would break the line or drive the terminal. */
    private static String oneLine(String text) {
        char[] characters = text.toCharArray();
        for (int k = 0; k < characters.length; k++) {
            if (Character.isISOControl(characters[k])) {
                characters[k] = ' ';
            }
        }
        return new String(characters);
    }
}

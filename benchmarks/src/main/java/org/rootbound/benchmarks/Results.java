package org.rootbound.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A file of JSON lines that only ever grows. Many processes may append to it at once. */
public final class Results {
    private static final String ROW_START = "{\"format\":";

    private final Path file;
    private final Consumer<String> warnings;

    public Results(Path file, Consumer<String> warnings) {
        this.file = file;
        this.warnings = warnings;
    }

    public Path file() {
        return file;
    }

    /** Every whole row. One that a kill cut short is passed over with a warning; anything else is refused. */
    public List<Row> read() throws IOException {
        List<Row> rows = new ArrayList<>();
        try (BufferedReader reader = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
            int number = 0;
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                String place = file + ":" + ++number + ": ";
                if (line.isBlank()) {
                    continue;
                }
                try {
                    rows.add(row(Row.JSON.readTree(line), place));
                } catch (JsonProcessingException _) {
                    if (!line.startsWith(ROW_START) && !ROW_START.startsWith(line)) {
                        throw notARow(place);
                    }
                    warnings.accept(place + "this row was cut short, and is passed over.");
                }
            }
        }
        return rows;
    }

    private static Row row(JsonNode line, String place) {
        if (!(line instanceof ObjectNode fields)
                || !fields.path("format").isInt()
                || !fields.path("file").isTextual()
                || !fields.path("status").isTextual()) {
            throw notARow(place);
        }
        if (fields.get("format").asInt() != Row.FORMAT) {
            throw new CampaignException(place + "the row has format " + fields.get("format")
                    + ", and this release reads format " + Row.FORMAT + ".");
        }
        return new Row(fields);
    }

    private static CampaignException notARow(String place) {
        return new CampaignException(place + "this is not a row that 'rootbound bench' wrote.");
    }

    /** The runs that have no row yet, or only that of an interruption or, if asked, of a crash. */
    public List<Run> pending(List<Run> runs, boolean retryCrashed) throws IOException {
        Set<Run> done = new HashSet<>();
        for (Row row : Files.exists(file) ? read() : List.<Row>of()) {
            if (!row.status().equals("interrupted")
                    && !(retryCrashed && row.status().equals("crashed"))) {
                done.add(row.run());
            }
        }
        return runs.stream().filter(run -> !done.contains(run)).toList();
    }

    /** Adds a row on a line of its own, and has it on the disk before returning. */
    public synchronized void append(Row row) throws IOException {
        try (FileChannel writer = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                FileChannel reader = FileChannel.open(file)) {
            try {
                writer.lock();
            } catch (IOException _) {
                // Some cluster file systems have no locks. There the single appending write has to do.
            }
            ByteBuffer last = ByteBuffer.allocate(1);
            boolean torn = reader.size() > 0 && reader.read(last, reader.size() - 1) == 1 && last.get(0) != '\n';
            ByteBuffer bytes = UTF_8.encode((torn ? "\n" : "") + row.line());
            while (bytes.hasRemaining()) {
                writer.write(bytes);
            }
            writer.force(false);
        }
    }
}

package org.rootbound.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** One line of a results file: what {@code solve --json --trace} printed, and which run printed it. */
public final class Row {
    static final int FORMAT = 1;
    static final ObjectMapper JSON = new ObjectMapper();

    private final ObjectNode fields;
    private final Run run;

    Row(ObjectNode fields) {
        this.fields = fields;
        Map<String, String> flags = new LinkedHashMap<>();
        fields.path("flags")
                .properties()
                .forEach(flag -> flags.put(flag.getKey(), flag.getValue().asText()));
        run = new Run(Path.of(fields.path("file").asText()), flags);
    }

    /** Labels a result with its run, and with the machine that this is called on. */
    public static Row of(Run run, Map<String, ?> result) {
        ObjectNode fields = JSON.createObjectNode().put("format", FORMAT);
        fields.put("instance", run.name()).put("file", run.file().toString());
        fields.set("flags", JSON.valueToTree(run.flags()));
        fields.set("machine", JSON.valueToTree(Machine.describe()));
        fields.setAll(JSON.<ObjectNode>valueToTree(result));
        return new Row(fields);
    }

    public Run run() {
        return run;
    }

    public String status() {
        return text("status");
    }

    /** Whether the run reached its end: the bound, or a proof that there is no solution. */
    public boolean solved() {
        return status().equals("optimal") || status().equals("infeasible");
    }

    /** The text at a path such as {@code machine/cpu}, or an empty string. */
    public String text(String path) {
        return fields.at("/" + path).asText("");
    }

    /** The number at a path such as {@code latency/master/p50}, or NaN. */
    public double number(String path) {
        JsonNode value = fields.at("/" + path);
        return value.isNumber() ? value.asDouble() : Double.NaN;
    }

    /** A field as plain lists, maps and numbers, or an empty map. */
    public Object tree(String field) {
        return fields.hasNonNull(field) ? JSON.convertValue(fields.get(field), Object.class) : Map.of();
    }

    String line() {
        return fields + "\n";
    }
}

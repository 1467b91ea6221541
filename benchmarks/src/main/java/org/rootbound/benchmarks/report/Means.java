package org.rootbound.benchmarks.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.rootbound.benchmarks.Row;
import org.rootbound.benchmarks.report.Table.Column;

/** Tables of geometric means for each setting: over all instances, by feature and by group. */
final class Means {
    /** Solomon's R101 and Gehring and Homberger's R1_2_1: the distribution, then the type of windows. */
    private static final Pattern CLASSIC = Pattern.compile("(RC|R|C)([12])(\\d\\d|_\\d+_\\d+)");

    /** Times count as at least this, since one zero would make a geometric mean zero. */
    static final double LEAST_SECONDS = 1e-3;

    private static final String NOTE = "Geometric means over the compared instances: those that every setting solved"
            + " to optimality. Strengthenings are an arithmetic mean. The ratio is to the first setting's time.";

    private final Comparison comparison;
    private final List<String> settings;

    Means(Comparison comparison) {
        this.comparison = comparison;
        settings = comparison.settings();
    }

    Table overall() {
        return table("summary", "Summary", "Instances", slices(_ -> Optional.of("all")));
    }

    Table byFeature() {
        Map<String, List<Map<String, Row>>> slices = new LinkedHashMap<>();
        slices.putAll(slices(row -> customers(row).map(count -> count + " customers")));
        slices.putAll(slices(row -> classic(row).map(name -> "distribution " + name.group(1))));
        slices.putAll(slices(row -> classic(row)
                .map(name -> name.group(2).equals("1") ? "tight" : "loose")
                .map(windows -> windows + " windows")));
        return table("features", "By feature", "Feature", slices);
    }

    Table byGroup() {
        return table(
                "groups",
                "By group",
                "Group",
                slices(row -> classic(row)
                        .map(name -> name.group(1)
                                + name.group(2)
                                + customers(row).map(count -> "-" + count).orElse(""))));
    }

    private static Optional<String> customers(Row row) {
        return Optional.ofNullable(row.run().flags().get("customers"));
    }

    private static Optional<Matcher> classic(Row row) {
        return Optional.of(CLASSIC.matcher(row.run().name().toUpperCase(Locale.ROOT)))
                .filter(Matcher::matches);
    }

    private Map<String, List<Map<String, Row>>> slices(Function<Row, Optional<String>> sliceOf) {
        Map<String, List<Map<String, Row>>> slices = new TreeMap<>();
        for (Map<String, Row> instance : comparison.byInstance().values()) {
            sliceOf.apply(instance.values().iterator().next())
                    .ifPresent(slice -> slices.computeIfAbsent(slice, _ -> new ArrayList<>())
                            .add(instance));
        }
        return slices;
    }

    private Table table(String id, String title, String heading, Map<String, List<Map<String, Row>>> slices) {
        List<List<Object>> lines = new ArrayList<>();
        slices.forEach((slice, instances) -> {
            List<Map<String, Row>> compared = instances.stream()
                    .filter(instance -> instance.size() == settings.size()
                            && instance.values().stream()
                                    .allMatch(row -> row.status().equals("optimal")))
                    .toList();
            double reference = seconds(rows(compared, settings.getFirst()), "seconds");
            for (String setting : settings) {
                List<Row> all = rows(instances, setting);
                List<Row> rows = rows(compared, setting);
                lines.add(List.of(
                        slice,
                        setting,
                        (double) all.size(),
                        (double) all.stream().filter(Row::solved).count(),
                        (double) rows.size(),
                        geometric(values(rows, "bound")),
                        seconds(rows, "master_seconds"),
                        seconds(rows, "pricing_seconds"),
                        seconds(rows, "seconds"),
                        seconds(rows, "seconds") / reference,
                        geometric(values(rows, "iterations")),
                        geometric(values(rows, "rows")),
                        geometric(values(rows, "columns")),
                        geometric(values(rows, "recombination")),
                        values(rows, "strengthenings").average().orElse(Double.NaN),
                        geometric(values(rows, "dag_arcs"))));
            }
        });
        List<Column> columns = List.of(
                Column.text(heading),
                Column.text("Setting"),
                new Column("Runs", 0),
                new Column("Solved", 0),
                new Column("Compared", 0),
                new Column("Bound", 2),
                new Column("Master (s)", 3),
                new Column("Pricing (s)", 3),
                new Column("Time (s)", 3),
                new Column("Ratio", 2),
                new Column("Iterations", 0),
                new Column("Rows", 0),
                new Column("Columns", 0),
                new Column("Recombination", 2),
                new Column("Strengthenings", 1),
                new Column("DAG arcs", 0));
        return new Table(id, title, NOTE, columns, lines);
    }

    private static List<Row> rows(List<Map<String, Row>> instances, String setting) {
        return instances.stream()
                .map(instance -> instance.get(setting))
                .filter(Objects::nonNull)
                .toList();
    }

    private static DoubleStream values(List<Row> rows, String field) {
        return rows.stream().mapToDouble(row -> row.number(field));
    }

    private static double seconds(List<Row> rows, String field) {
        return geometric(values(rows, field).map(seconds -> Math.max(LEAST_SECONDS, seconds)));
    }

    /** NaN if there is no value, or one is missing or negative. */
    private static double geometric(DoubleStream values) {
        return Math.exp(values.map(Math::log).average().orElse(Double.NaN));
    }
}

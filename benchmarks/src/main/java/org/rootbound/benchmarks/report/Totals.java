package org.rootbound.benchmarks.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.rootbound.benchmarks.Row;
import org.rootbound.benchmarks.report.Table.Column;

/** The table of each setting's cost and gaps over all its runs, where the means leave the stopped ones out. */
final class Totals {
    private static final String NOTE =
            "Over all runs, stopped ones included. Times are of whole processes. A gap needs --best-known and a bound.";

    private Totals() {}

    static Table of(Comparison comparison) {
        List<Column> columns = List.of(
                Column.text("Setting"),
                new Column("Runs", 0),
                new Column("Solved", 0),
                new Column("Process total (s)", 1),
                new Column("Longest (s)", 2),
                new Column("Most memory (MiB)", 0),
                new Column("Gaps known", 0),
                new Column("Mean gap (%)", 3),
                new Column("Worst gap (%)", 3));
        List<List<Object>> lines = new ArrayList<>();
        for (String setting : comparison.settings()) {
            List<Row> rows = comparison.rows().stream()
                    .filter(row -> comparison.setting(row).equals(setting))
                    .toList();
            ToDoubleFunction<Row> seconds = row -> row.number("wall_seconds");
            ToDoubleFunction<Row> gap = row -> 100 * row.number("gap");
            lines.add(List.of(
                    setting,
                    (double) rows.size(),
                    (double) rows.stream().filter(Row::solved).count(),
                    known(rows, seconds).sum(),
                    known(rows, seconds).max().orElse(Double.NaN),
                    known(rows, Totals::mebibytes).max().orElse(Double.NaN),
                    (double) known(rows, gap).count(),
                    known(rows, gap).average().orElse(Double.NaN),
                    known(rows, gap).max().orElse(Double.NaN)));
        }
        return new Table("totals", "Totals", NOTE, columns, lines);
    }

    /** A run's peak resident memory. */
    static double mebibytes(Row row) {
        return row.number("peak_memory_bytes") / (1 << 20);
    }

    private static DoubleStream known(List<Row> rows, ToDoubleFunction<Row> value) {
        return rows.stream().mapToDouble(value).filter(Double::isFinite);
    }
}

package org.rootbound.benchmarks.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rootbound.benchmarks.Row;

/** Dolan and Moré's performance profiles. */
final class Profiles {
    private Profiles() {}

    /** For each setting, its time over the quickest setting's on each instance that it solved, in rising order. */
    static Map<String, List<Double>> ratios(Comparison comparison) {
        Map<String, List<Double>> ratios = new LinkedHashMap<>();
        for (String setting : comparison.settings()) {
            ratios.put(
                    setting,
                    complete(comparison).stream()
                            .map(rows -> seconds(Objects.requireNonNull(rows.get(setting)))
                                    / rows.values().stream()
                                            .mapToDouble(Profiles::seconds)
                                            .min()
                                            .orElseThrow())
                            .filter(Double::isFinite)
                            .sorted()
                            .toList());
        }
        return ratios;
    }

    /** The instances that every setting has been run on. */
    static List<Map<String, Row>> complete(Comparison comparison) {
        int settings = comparison.settings().size();
        return comparison.byInstance().values().stream()
                .filter(rows -> rows.size() == settings)
                .toList();
    }

    private static double seconds(Row row) {
        return row.solved() ? Math.max(Means.LEAST_SECONDS, row.number("seconds")) : Double.POSITIVE_INFINITY;
    }
}

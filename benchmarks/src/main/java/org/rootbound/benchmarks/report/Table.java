package org.rootbound.benchmarks.report;

import java.util.List;
import java.util.Locale;

/**
 * A table that can be written as HTML, CSV or LaTeX.
 *
 * @param id its anchor and file name
 * @param rows strings, and doubles where NaN leaves the cell empty
 */
record Table(String id, String title, String note, List<Column> columns, List<List<Object>> rows) {
    /** A heading, and how many decimals a reader sees of the numbers under it; text has -1. */
    record Column(String heading, int decimals) {
        static Column text(String heading) {
            return new Column(heading, -1);
        }

        boolean numeric() {
            return decimals >= 0;
        }

        String show(Object cell) {
            if (cell instanceof Double number) {
                return Double.isFinite(number) ? String.format(Locale.ROOT, "%." + decimals + "f", number) : "";
            }
            return cell.toString();
        }
    }
}

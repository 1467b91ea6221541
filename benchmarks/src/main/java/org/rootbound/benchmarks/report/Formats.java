package org.rootbound.benchmarks.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rootbound.benchmarks.report.Table.Column;

/** Writes a table in each format, so that its text stays text there. */
final class Formats {
    private Formats() {}

    static String html(Table table) {
        List<Integer> shown = filledColumns(table);
        StringBuilder html = new StringBuilder("<section id=\"%s\"><h2>%s</h2><p>%s</p><div class=\"scroll\"><table>\n"
                .formatted(table.id(), html(table.title()), html(table.note())));
        html.append("<thead><tr>");
        for (int k : shown) {
            html.append(
                    cell("th", table.columns().get(k), table.columns().get(k).heading()));
        }
        html.append("</tr></thead><tbody>\n");
        for (List<Object> row : table.rows()) {
            html.append("<tr>");
            for (int k : shown) {
                html.append(cell(
                        "td", table.columns().get(k), table.columns().get(k).show(row.get(k))));
            }
            html.append("</tr>\n");
        }
        return html.append("</tbody></table></div></section>\n").toString();
    }

    private static String cell(String tag, Column column, String text) {
        return "<" + tag + (column.numeric() ? " class=\"n\">" : ">") + html(text) + "</" + tag + ">";
    }

    static String html(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** Every column, with numbers unrounded. */
    static String csv(Table table) {
        return Stream.concat(
                        Stream.of(table.columns().stream().map(Column::heading).toList()), table.rows().stream())
                .map(row -> row.stream().map(Formats::csvCell).collect(Collectors.joining(",", "", "\r\n")))
                .collect(Collectors.joining());
    }

    private static String csvCell(Object cell) {
        if (cell instanceof Double number) {
            return Double.isFinite(number)
                    ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                    : "";
        }
        // A spreadsheet would run such a cell as a formula.
        String text = cell.toString().matches("(?s)\\s*[=+@-].*") ? "'" + cell : cell.toString();
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    /** A {@code tabular} for the booktabs package. */
    static String latex(Table table) {
        List<Integer> shown = filledColumns(table);
        List<Column> columns = table.columns();
        StringBuilder latex = new StringBuilder("% " + table.note() + " Needs \\usepackage{booktabs}.\n");
        latex.append("\\begin{tabular}{");
        shown.forEach(k -> latex.append(columns.get(k).numeric() ? 'r' : 'l'));
        latex.append("}\n\\toprule\n");
        latex.append(latexLine(shown, k -> columns.get(k).heading())).append("\\midrule\n");
        for (List<Object> row : table.rows()) {
            latex.append(latexLine(shown, k -> columns.get(k).show(row.get(k))));
        }
        return latex.append("\\bottomrule\n\\end{tabular}\n").toString();
    }

    private static String latexLine(List<Integer> shown, IntFunction<String> cell) {
        return shown.stream().map(k -> latex(cell.apply(k))).collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    static String latex(String text) {
        StringBuilder latex = new StringBuilder();
        text.codePoints()
                .forEach(c -> latex.append(
                        switch (c) {
                            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) c;
                            case '\\' -> "\\textbackslash{}";
                            case '~' -> "\\textasciitilde{}";
                            case '^' -> "\\textasciicircum{}";
                            case '<' -> "\\textless{}";
                            case '>' -> "\\textgreater{}";
                            case '|' -> "\\textbar{}";
                            // At the start of a line, these would be arguments of the line break before.
                            case '[', '*' -> "{" + (char) c + "}";
                            default -> Character.isISOControl(c) ? " " : Character.toString(c);
                        }));
        return latex.toString();
    }

    private static List<Integer> filledColumns(Table table) {
        return IntStream.range(0, table.columns().size())
                .filter(k -> table.rows().stream()
                        .anyMatch(
                                row -> !table.columns().get(k).show(row.get(k)).isEmpty()))
                .boxed()
                .toList();
    }
}

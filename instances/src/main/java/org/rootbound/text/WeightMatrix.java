package org.rootbound.text;

import java.util.List;

/** Reads an {@code EDGE_WEIGHT_SECTION} in any of TSPLIB's nine layouts. Its numbers may break into lines anyhow. */
public final class WeightMatrix {
    private WeightMatrix() {}

    /** Which entries of each row are listed. A triangle by columns is the opposite triangle by rows. */
    private record Layout(boolean below, boolean diagonal, boolean above) {
        static Layout of(Tsplib.Entry format) {
            return switch (format.word()) {
                case "FULL_MATRIX" -> new Layout(true, true, true);
                case "LOWER_ROW", "UPPER_COL" -> new Layout(true, false, false);
                case "UPPER_ROW", "LOWER_COL" -> new Layout(false, false, true);
                case "LOWER_DIAG_ROW", "UPPER_DIAG_COL" -> new Layout(true, true, false);
                case "UPPER_DIAG_ROW", "LOWER_DIAG_COL" -> new Layout(false, true, true);
                default ->
                    throw format.line()
                            .error("EDGE_WEIGHT_FORMAT " + Line.quote(format.value())
                                    + " is no matrix layout. Use FULL_MATRIX, or a triangle such as LOWER_ROW.");
            };
        }

        boolean lists(int row, int column) {
            return column < row ? below : column == row ? diagonal : above;
        }

        long entries(long nodes) {
            return (below && above ? 2 : 1) * nodes * (nodes - 1) / 2 + (diagonal ? nodes : 0);
        }
    }

    /** The weights by tail and head, as {@link Decimals}, with a diagonal of zeros. */
    public static long[][] read(Tsplib file, int nodes, boolean signed) {
        Tsplib.Entry section = file.require("EDGE_WEIGHT_SECTION");
        Tsplib.Entry format = file.find("EDGE_WEIGHT_FORMAT")
                .orElseThrow(() -> section.line().error("EDGE_WEIGHT_FORMAT is missing. Add the matrix's layout."));
        Layout layout = Layout.of(format);
        long found = 0;
        for (Line line : section.rows()) {
            found += line.words().size();
        }
        if (found != layout.entries(nodes)) {
            throw section.end()
                    .error("EDGE_WEIGHT_SECTION has " + found + " numbers, but " + format.word() + " with DIMENSION "
                            + nodes + " needs " + layout.entries(nodes) + ".");
        }
        long[][] weights = new long[nodes][nodes];
        int cell = 0;
        for (Line line : section.rows()) {
            List<String> words = line.words();
            for (String word : words) {
                while (!layout.lists(cell / nodes, cell % nodes)) {
                    cell++;
                }
                int row = cell / nodes;
                int column = cell++ % nodes;
                long weight =
                        signed || row == column ? line.decimal(word, "a weight") : line.nonNegative(word, "a weight");
                if (row != column) {
                    weights[row][column] = weight;
                    if (layout.below() != layout.above()) {
                        weights[column][row] = weight;
                    }
                }
            }
        }
        return weights;
    }
}

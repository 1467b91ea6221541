package org.rootbound.text;

import java.util.Arrays;
import java.util.List;

/**
 * A TSPLIB section with one row for each node, in any order. Ids start from 1, or from 0.
 *
 * @param lines each node's row, by rising id
 * @param columns the values after the id, by column and then node, as {@link Decimals}
 */
public record NodeTable(int firstId, Line[] lines, long[][] columns) {
    /** Reads a section whose rows hold an id and then the named values. */
    public static NodeTable read(Tsplib.Entry section, int nodes, boolean signed, String... names) {
        List<Line> rows = section.rows();
        String layout = "the node, " + String.join(", ", names);
        Line[] byId = new Line[nodes + 1];
        long[][] values = new long[names.length][nodes + 1];
        if (rows.size() != nodes) {
            throw section.end()
                    .error(section.name() + " has " + rows.size() + " rows, but DIMENSION is " + nodes + "."
                            + (rows.size() < nodes ? " Is the file cut short?" : ""));
        }
        for (Line row : rows) {
            List<String> words = row.words(names.length + 1, layout);
            int id = row.integer(words.getFirst(), "the node", 0, nodes);
            if (byId[id] != null) {
                throw row.error("node " + id + " is listed twice, first on line " + byId[id].number() + ".");
            }
            byId[id] = row;
            for (int column = 0; column < names.length; column++) {
                String word = words.get(column + 1);
                values[column][id] = signed ? row.decimal(word, names[column]) : row.nonNegative(word, names[column]);
            }
        }
        if (byId[0] != null && byId[nodes] != null) {
            throw byId[0].error(section.name() + " has both node 0 and node " + nodes + ", and skips one between.");
        }
        int first = byId[0] == null ? 1 : 0;
        for (int column = 0; column < names.length; column++) {
            values[column] = Arrays.copyOfRange(values[column], first, first + nodes);
        }
        return new NodeTable(first, Arrays.copyOfRange(byId, first, first + nodes), values);
    }
}

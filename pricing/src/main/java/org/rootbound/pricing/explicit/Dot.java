package org.rootbound.pricing.explicit;

import java.io.IOException;
import java.util.function.IntFunction;
import org.rootbound.dag.Dag;
import org.rootbound.dag.Fan;
import org.rootbound.dag.Levels;

/** Writes a DAG in Graphviz's DOT language. */
final class Dot {
    private Dot() {}

    static void write(Dag dag, Slots slots, IntFunction<String> nodeName, IntFunction<String> arcName, Appendable out)
            throws IOException {
        out.append("digraph dag {\n  rankdir=LR;\n");
        Fan fan = dag.fan();
        Levels levels = dag.levels();
        for (int rank = levels.count() - 1; rank >= 0; rank--) {
            for (int k = 0; k < levels.size(rank); k++) {
                int node = levels.nodes(rank)[k];
                out.append("  n" + node + label(nodeName.apply(node)));
                int degree = fan.load(node);
                for (int arc = 0; arc < degree; arc++) {
                    int decision = slots.decision[slots.first[fan.group()] + fan.label(arc)];
                    out.append("  n" + node + " -> n" + fan.head(arc) + label(arcName.apply(decision)));
                }
            }
        }
        out.append("}\n");
    }

    /** Graphviz reads backslash escapes and HTML entities inside a quoted label. */
    private static String label(String text) {
        String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
        return " [label=\"" + escaped.replaceAll("\\R", "\\\\n") + "\"];\n";
    }
}

package org.rootbound.formats;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.rootbound.model.ResourceGraph;
import org.rootbound.packing.internal.PackingData;
import org.rootbound.text.Decimals;
import org.rootbound.text.Line;
import org.rootbound.text.TextFile;

/** Reads BPPLIB: a count, the bin's width, and then on each line a size, or a size and its demand. */
final class BpplibReader {
    private static final int MAX_ROWS = 1_000_000;
    private static final int MAX_SIZES = 10_000;
    private static final int MAX_ARCS = 10_000_000;

    private BpplibReader() {}

    static boolean matches(TextFile file) {
        List<Line> lines = body(file);
        return !lines.isEmpty() && lines.getFirst().words().size() == 1;
    }

    static PackingData read(TextFile file) {
        List<Line> lines = body(file);
        Line countLine = lines.getFirst();
        int count = countLine.integer(countLine.text(), "the number of items", 1, MAX_ROWS);
        if (lines.size() < 3) {
            throw lines.getLast().error("the file ends without an item. Is it cut short?");
        }
        Line widthLine = lines.get(1);
        long width = widthLine.positive(widthLine.words(1, "the bin's width").getFirst(), "the bin's width");
        List<Line> rows = lines.subList(2, lines.size());
        boolean withDemands = rows.getFirst().words().size() > 1;
        NavigableMap<Long, Long> items = new TreeMap<>();
        for (Line row : rows) {
            List<String> words = withDemands ? row.words(2, "a size, its demand") : row.words(1, "a size");
            long size = row.positive(words.getFirst(), "the size");
            long demand = withDemands ? row.integer(words.get(1), "the demand", 0, 1_000_000_000) : 1;
            if (demand > 0 && items.merge(size, demand, Long::sum) > 1_000_000_000) {
                throw row.error("the demands for this size add up to more than the limit of 1000000000.");
            }
            if (items.size() > MAX_SIZES) {
                throw row.error("the file has more than the limit of " + MAX_SIZES + " different sizes.");
            }
        }
        if (rows.size() != count) {
            throw rows.getLast()
                    .error("line " + countLine.number() + " announces " + count + " rows of items, but there are "
                            + rows.size() + "." + (rows.size() < count ? " Is the file cut short?" : ""));
        }
        if (items.isEmpty()) {
            throw rows.getLast().error("every demand is 0, so there is nothing to pack.");
        }
        return scaled(file.stem(), widthLine, width, items.descendingMap());
    }

    private static PackingData scaled(String name, Line widthLine, long width, NavigableMap<Long, Long> items) {
        long[] sizes = items.keySet().stream().mapToLong(Long::longValue).toArray();
        long[] demands = items.values().stream().mapToLong(Long::longValue).toArray();
        long unit = Decimals.ONE / Decimals.scale(Decimals.scale(1, width), sizes);
        if (width / unit > ResourceGraph.MAX_VALUE) {
            throw widthLine.error(
                    "the width would overflow in steps of " + Decimals.show(unit) + ". Use fewer decimals.");
        }
        long arcs = 0;
        for (int type = 0; type < sizes.length; type++) {
            arcs += 1 + Math.min(demands[type], width / sizes[type]);
            sizes[type] /= unit;
        }
        if (arcs > MAX_ARCS) {
            throw widthLine.error("a bin this wide allows " + arcs
                    + " choices of a size and its copies, past the limit of " + MAX_ARCS + ".");
        }
        return new PackingData(name, unit, width / unit, sizes, demands);
    }

    /** The lines below any title and above any {@code EOF}. */
    private static List<Line> body(TextFile file) {
        List<Line> lines = file.lines();
        int from = 0;
        while (from < lines.size() && !lines.get(from).isNumbers()) {
            from++;
        }
        boolean marked = from < lines.size() && lines.getLast().text().equalsIgnoreCase("EOF");
        return lines.subList(from, lines.size() - (marked ? 1 : 0));
    }
}

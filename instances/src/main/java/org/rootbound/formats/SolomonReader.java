package org.rootbound.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.rootbound.routing.Rounding;
import org.rootbound.routing.internal.RoutingData;
import org.rootbound.routing.internal.RoutingFile;
import org.rootbound.routing.internal.RoutingFile.Node;
import org.rootbound.text.Decimals;
import org.rootbound.text.Line;
import org.rootbound.text.TextFile;

/** Reads Solomon's layout: a name, the fleet and capacity, and then a table whose first row is the depot. */
final class SolomonReader {
    private static final int COLUMNS = 7;
    private static final String LAYOUT = "number, x, y, demand, ready time, due date, service time";

    private SolomonReader() {}

    static boolean matches(TextFile file) {
        for (Line line : file.lines()) {
            if (isFleetHeading(line) || (line.isNumbers() && line.words().size() >= COLUMNS)) {

                return true;
            }
        }
        return hasTableHeading(file);
    }

    /** Whether the file is surely Solomon's, even if its title looks like a TSPLIB key. */
    static boolean hasTableHeading(TextFile file) {
        for (Line line : file.lines()) {
            if (line.text().regionMatches(true, 0, "CUST NO", 0, 7)) {
                return true;
            }
        }
        return false;
    }

    static RoutingData read(TextFile file) {
        List<Line> lines = file.lines();
        int at = 0;
        while (at < lines.size() && !isFleetHeading(lines.get(at))) {
            at++;
        }
        boolean headed = at < lines.size();
        String name = headed && at > 0 ? lines.get(at - 1).text() : file.stem();
        at = headed ? at : 0;

        // The two numbers stand under their headings or, in some copies, each beside its own.
        List<String> numbers = new ArrayList<>();
        Line fleetLine = lines.get(at);
        for (; at < lines.size() && numbers.size() < 2; at++) {
            fleetLine = lines.get(at);
            if (fleetLine.isData()) {
                refusePickups(fleetLine.words().size() == 3 && !headed, fleetLine);
                numbers.addAll(fleetLine.words(2 - numbers.size(), "the number of vehicles, their capacity"));
            } else if (headed && Character.isDigit(fleetLine.words().getLast().charAt(0))) {
                numbers.add(fleetLine.words().getLast());
            }
        }
        if (numbers.size() < 2) {
            throw fleetLine.error("the file ends without the number of vehicles and their capacity.");
        }
        int fleet = fleetLine.integer(numbers.get(0), "the number of vehicles", 1, 1_000_000_000);
        long capacity = fleetLine.positive(numbers.get(1), "the capacity");

        for (; at < lines.size() && !lines.get(at).isData(); at++) {
            checkColumnOrder(lines.get(at));
            if (!upper(lines.get(at)).startsWith("CUST") && lines.get(at).text().matches(".*[0-9].*")) {
                throw lines.get(at)
                        .error("expected the CUSTOMER table, but found "
                                + Line.quote(lines.get(at).text()) + ".");
            }
        }
        List<Node> nodes = table(lines.subList(at, lines.size()));
        if (nodes.size() < 2) {
            throw lines.getLast().error("the file ends without a customer. Is it cut short?");
        }
        return new RoutingData(new RoutingFile(
                name,
                nodes,
                null,
                true,
                true,
                capacity,
                fleetLine,
                OptionalInt.of(fleet),
                OptionalLong.empty(),
                nodes.getFirst().line(),
                Rounding.TRUNCATE1));
    }

    private static List<Node> table(List<Line> rows) {
        List<Node> nodes = new ArrayList<>();
        Map<Integer, Line> seen = new HashMap<>();
        for (Line row : rows) {
            if (row.equals(rows.getLast()) && upper(row).equals("EOF")) {
                break;
            }
            refusePickups(row.words().size() == COLUMNS + 2 && row.isNumbers() && nodes.isEmpty(), row);
            List<String> words = row.words(COLUMNS, LAYOUT);
            int id = row.integer(words.get(0), "the customer's number", 0, 1_000_000_000);
            Line earlier = seen.put(id, row);
            if (earlier != null) {
                throw row.error("customer " + id + " is listed twice, first on line " + earlier.number() + ".");
            }
            if (nodes.size() > RoutingFile.MAX_CUSTOMERS) {
                throw row.error("the file has more than the limit of " + RoutingFile.MAX_CUSTOMERS + " customers.");
            }
            Node node = new Node(
                    id,
                    row,
                    row.decimal(words.get(1), "the x coordinate"),
                    row.decimal(words.get(2), "the y coordinate"),
                    row.nonNegative(words.get(3), "the demand"),
                    row.nonNegative(words.get(4), "the ready time"),
                    row.nonNegative(words.get(5), "the due date"),
                    row.nonNegative(words.get(6), "the service time"));
            if (node.early() > node.late()) {
                throw row.error((nodes.isEmpty() ? "the depot" : "customer " + id) + " opens at "
                        + Decimals.show(node.early()) + " but closes at " + Decimals.show(node.late())
                        + ". Check the READY TIME and DUE DATE columns.");
            }
            if (nodes.isEmpty() && node.demand() != 0) {
                throw row.error("the first row is the depot, but it has a demand. Is the depot's row missing?");
            }
            nodes.add(node);
        }
        return nodes;
    }

    /** Columns are read by position, so a heading that names them in another order would be misread. */
    private static void checkColumnOrder(Line heading) {
        int last = -1;
        for (String column : List.of("XCOORD", "DEMAND", "READY", "DUE", "SERVICE")) {
            int at = upper(heading).indexOf(column);
            if (at >= 0 && at < last) {
                throw heading.error("the columns must be in this order: " + LAYOUT + ".");
            }
            last = Math.max(last, at);
        }
    }

    private static void refusePickups(boolean found, Line line) {
        if (found) {
            throw line.error("this is the layout of a pickup and delivery file, which is not supported.");
        }
    }

    private static boolean isFleetHeading(Line line) {
        if (line.isData()) {
            return false;
        }
        List<String> words = new Line("", 0, upper(line).replace(':', ' ')).words();
        return words.equals(List.of("VEHICLE"))
                || words.equals(List.of("NUMBER", "CAPACITY"))
                || (words.size() == 3 && words.subList(0, 2).equals(List.of("VEHICLE", "NUMBER")));
    }

    private static String upper(Line line) {
        return line.text().toUpperCase(Locale.ROOT);
    }
}

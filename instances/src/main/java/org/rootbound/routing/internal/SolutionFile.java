package org.rootbound.routing.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.rootbound.text.Decimals;
import org.rootbound.text.Line;
import org.rootbound.text.TextFile;

/** A solution as CVRPLIB writes it: lines {@code Route #1: 5 3 7} of customers from 1, and a line {@code Cost 827.3}. */
record SolutionFile(List<int[]> routes, Optional<Cost> cost) {
    /** A stated cost, in billionths, and the number of decimals that it is written with. */
    record Cost(Line line, long value, int decimals) {
        /** An integer must be met exactly, since rules differ by less than 1; decimals may be rounded. */
        boolean fits(double cost) {
            double slack = decimals <= 0 ? 0 : 0.5 * Math.pow(10, -decimals);
            return Math.abs(cost - Decimals.toDouble(value)) <= slack + 1e-6;
        }
    }

    static SolutionFile read(TextFile file, int customers) {
        List<int[]> routes = new ArrayList<>();
        Line[] served = new Line[customers + 1];
        Cost cost = null;
        for (Line line : file.lines()) {
            String text = line.text().toUpperCase(Locale.ROOT);
            if (text.matches("ROUTE *#? *[0-9]* *:.*")) {
                Line visits = new Line(line.file(), line.number(), text.substring(text.indexOf(':') + 1));
                int[] route = route(visits, served);
                if (route.length > 0) {
                    routes.add(route);
                }
            } else if (text.matches("COST[ :]+[^ A-Z].*")) {
                if (cost != null) {
                    throw line.error("the cost is given twice, first on line "
                            + cost.line().number() + ".");
                }
                String word = text.replaceFirst("COST[ :]+", "");
                cost = new Cost(line, line.nonNegative(word, "the cost"), new BigDecimal(word).scale());
            }
        }
        Line last = file.lines().getLast();
        if (routes.isEmpty() && cost == null) {
            throw last.error("the file ends without a line such as 'Route #1: 5 3 7' or 'Cost 827.3'.");
        }
        for (int customer = 1; customer <= customers && !routes.isEmpty(); customer++) {
            if (served[customer] == null) {
                throw last.error(
                        "no route serves customer " + customer + ". Is this the solution of another instance?");
            }
        }
        return new SolutionFile(routes, Optional.ofNullable(cost));
    }

    /** The customers of a route. The depot may be written as 0 at either end. */
    private static int[] route(Line line, Line[] served) {
        List<String> words = line.words();
        int from = !words.isEmpty() && words.getFirst().equals("0") ? 1 : 0;
        int to = words.size() > from && words.getLast().equals("0") ? words.size() - 1 : words.size();
        int[] route = new int[to - from];
        for (int k = 0; k < route.length; k++) {
            int customer = line.integer(words.get(from + k), "a customer", 1, 1_000_000_000);
            if (customer >= served.length) {
                throw line.error("the route visits customer " + customer + ", but the instance has "
                        + (served.length - 1) + ". Is this the solution of another instance, or for more customers?");
            }
            if (served[customer] != null) {
                throw line.error(
                        "customer " + customer + " is visited twice, first on line " + served[customer].number() + ".");
            }
            served[customer] = line;
            route[k] = customer;
        }
        return route;
    }
}

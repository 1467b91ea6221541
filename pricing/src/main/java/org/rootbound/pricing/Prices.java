package org.rootbound.pricing;

import java.util.List;

/**
 * What a path pays in one pricing call. The caller may overwrite the arrays once the call returns.
 *
 * @param decisions a finite cost for each decision
 * @param counters a positive charge for each wrap of a rank-1 cut's counter
 * @param arcCuts for each cut that the explicit DAG holds, by its number, the charge for a unit of its coefficient.
 *     Cuts past the array's end are free.
 */
public record Prices(double[] decisions, List<Charge> counters, double[] arcCuts) {
    /** The price of one wrap. */
    public record Charge(Counter counter, double amount) {}

    public static Prices of(double[] decisions) {
        return new Prices(decisions, List.of(), new double[0]);
    }

    /** What a path pays for its decisions and counters. */
    public double cost(int[] path) {
        double cost = 0;
        for (int decision : path) {
            cost += decisions[decision];
        }
        for (Charge charge : counters) {
            cost += charge.amount() * charge.counter().wraps(path);
        }
        return cost;
    }
}

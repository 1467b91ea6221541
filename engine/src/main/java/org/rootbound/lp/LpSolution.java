package org.rootbound.lp;

/**
 * An optimal basic solution. A column's reduced cost is its cost less the duals times its entries, so a binding
 * "at least" row has a non-negative dual.
 */
public record LpSolution(
        double objective,
        double[] values,
        double[] reducedCosts,
        double[] duals,
        boolean[] basicColumns,
        boolean[] basicRows,
        int pivots) {}

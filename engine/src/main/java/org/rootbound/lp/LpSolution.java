package org.rootbound.lp;

import java.util.Arrays;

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
        int pivots) {
    /** The optimum of a feasible LP with no columns. */
    static LpSolution withoutColumns(int rows) {
        boolean[] basic = new boolean[rows];
        Arrays.fill(basic, true);
        return new LpSolution(0, new double[0], new double[0], new double[rows], new boolean[0], basic, 0);
    }
}

package org.rootbound.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;

/** An LP under test beside a dense copy, against which each solution is proven optimal by duality. */
final class TwinLp {
    private static final double TOLERANCE = 1e-6;

    final Lp lp;
    private final List<double[]> limits = new ArrayList<>();
    private final List<Double> costs = new ArrayList<>();
    private final List<List<Double>> columns = new ArrayList<>();

    TwinLp(Lp lp) {
        this.lp = lp;
    }

    /** Entries that are not given are zero. */
    void addRow(double lower, double upper, double... entries) {
        lp.addRows(new double[] {lower}, new double[] {upper}, batch(entries));
        limits.add(new double[] {lower, upper});
        for (int j = 0; j < columns.size(); j++) {
            columns.get(j).add(j < entries.length ? entries[j] : 0);
        }
    }

    void addColumn(double cost, double... entries) {
        lp.addColumns(new double[] {cost}, batch(entries));
        costs.add(cost);
        List<Double> column = new ArrayList<>();
        for (int i = 0; i < limits.size(); i++) {
            column.add(i < entries.length ? entries[i] : 0);
        }
        columns.add(column);
    }

    void deleteRows(int... rows) {
        lp.deleteRows(rows);
        remove(limits, rows);
        columns.forEach(column -> remove(column, rows));
    }

    void deleteColumns(int... doomed) {
        lp.deleteColumns(doomed);
        remove(costs, doomed);
        remove(columns, doomed);
    }

    void setCost(int column, double cost) {
        lp.setCosts(new int[] {column}, new double[] {cost});
        costs.set(column, cost);
    }

    Lp.Outcome solve(Lp.Simplex simplex) {
        return lp.solve(simplex, Double.POSITIVE_INFINITY, () -> false);
    }

    /** Solves, and checks both feasibilities, equal objectives, and that the basis is one. */
    LpSolution provenOptimum(Lp.Simplex simplex) {
        assertEquals(Lp.Outcome.OPTIMAL, solve(simplex));
        LpSolution solution = lp.solution();
        assertEquals(limits.size(), lp.rows());
        assertEquals(costs.size(), lp.columns());
        double[] activity = new double[limits.size()];
        double primal = 0;
        int basic = 0;
        for (int j = 0; j < costs.size(); j++) {
            double value = solution.values()[j];
            double reducedCost = costs.get(j);
            for (int i = 0; i < activity.length; i++) {
                activity[i] += columns.get(j).get(i) * value;
                reducedCost -= columns.get(j).get(i) * solution.duals()[i];
            }
            assertEquals(reducedCost, solution.reducedCosts()[j], TOLERANCE);
            assertTrue(value > -TOLERANCE && reducedCost > -TOLERANCE);
            assertEquals(0, solution.basicColumns()[j] ? reducedCost : value, TOLERANCE);
            basic += solution.basicColumns()[j] ? 1 : 0;
            primal += costs.get(j) * value;
        }
        double dual = 0;
        for (int i = 0; i < activity.length; i++) {
            double price = solution.duals()[i];
            assertTrue(activity[i] > limits.get(i)[0] - TOLERANCE && activity[i] < limits.get(i)[1] + TOLERANCE);
            if (Math.abs(price) > 1e-9) {
                assertTrue(!solution.basicRows()[i]);
                dual += price * limits.get(i)[price > 0 ? 0 : 1];
            }
            basic += solution.basicRows()[i] ? 1 : 0;
        }
        assertEquals(activity.length, basic);
        assertEquals(primal, solution.objective(), TOLERANCE);
        assertEquals(primal, dual, TOLERANCE);
        return solution;
    }

    private static SparseBatch batch(double[] entries) {
        SparseBatch batch = new SparseBatch();
        for (int k = 0; k < entries.length; k++) {
            batch.add(k, entries[k]);
        }
        batch.endVector();
        return batch;
    }

    private static void remove(List<?> list, int[] rising) {
        for (int k = rising.length - 1; k >= 0; k--) {
            list.remove(rising[k]);
        }
    }
}

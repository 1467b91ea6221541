package org.rootbound.testing;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rootbound.Block;
import org.rootbound.Problem;
import org.rootbound.lp.HighsLp;
import org.rootbound.lp.Lp;
import org.rootbound.lp.LpException;
import org.rootbound.lp.SparseBatch;

/** The LP with a column for each path, solved in one piece. */
final class FullMaster {
    private FullMaster() {}

    /** The optimal value, or the infinity that stands for no solution. The paths are by block. */
    static double value(Problem problem, List<List<List<Integer>>> paths) {
        int sign = problem.maximizes() ? -1 : 1;
        int rows = problem.rows() + paths.size();
        double[] lower = new double[rows];
        double[] upper = new double[rows];
        for (int row = 0; row < problem.rows(); row++) {
            lower[row] = problem.lower(row);
            upper[row] = problem.upper(row);
        }
        DoubleArrayList costs = new DoubleArrayList();
        SparseBatch columns = new SparseBatch();
        for (int k = 0; k < paths.size(); k++) {
            Block block = problem.blocks().get(k);
            lower[problem.rows() + k] = (double) block.minPaths();
            upper[problem.rows() + k] = (double) block.maxPaths();
            for (List<Integer> path : paths.get(k)) {
                costs.add(sign * path.stream().mapToDouble(block::cost).sum());
                for (int decision : path) {
                    for (int entry = 0; entry < block.entries(decision); entry++) {
                        columns.add(block.row(decision, entry), block.coefficient(decision, entry));
                    }
                }
                columns.add(problem.rows() + k, 1);
                columns.endVector();
            }
        }
        double none = sign * Double.POSITIVE_INFINITY;
        if (costs.isEmpty()) {
            return IntStream.range(0, rows).allMatch(row -> lower[row] <= 0 && upper[row] >= 0) ? 0 : none;
        }
        try (Lp lp = new HighsLp()) {
            lp.addRows(lower, upper, SparseBatch.empty(rows));
            lp.addColumns(costs.toDoubleArray(), columns);
            Lp.Outcome outcome = lp.solve(Lp.Simplex.DUAL, Double.POSITIVE_INFINITY, () -> false);
            return switch (outcome) {
                case OPTIMAL -> sign * lp.solution().objective();
                case INFEASIBLE -> none;
                case UNBOUNDED, STOPPED -> throw new LpException("the LP over all paths ended as " + outcome);
            };
        }
    }
}

package org.rootbound.loop;

import org.rootbound.Block;
import org.rootbound.Problem;

/**
 * The size of a typical dual, in which steps and boxes are measured so that no setting depends on the costs' unit.
 *
 * @param ofCosts the geometric mean of the costs that are not 0, which a few huge ones for missing arcs do not swamp
 */
record DualScale(int linkingRows, double ofCosts) {
    static DualScale of(Problem problem) {
        double exponents = 0;
        long count = 0;
        for (Block block : problem.blocks()) {
            for (int decision = 0; decision < block.subproblem().decisions(); decision++) {
                if (block.cost(decision) != 0) {
                    exponents += Math.getExponent(block.cost(decision)) + 0.5;
                    count++;
                }
            }
        }
        return new DualScale(problem.rows(), count == 0 ? 1 : Math.pow(2, exponents / count));
    }

    /** The mean size of the linking rows' duals, or that of the costs while the duals are all near 0. */
    double of(double[] duals) {
        double sum = 0;
        for (int row = 0; row < linkingRows; row++) {
            sum += Math.abs(duals[row]);
        }
        return sum > 1e-4 * ofCosts ? sum / linkingRows : ofCosts;
    }
}

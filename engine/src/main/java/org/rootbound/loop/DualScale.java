package org.rootbound.loop;

import org.rootbound.Block;
import org.rootbound.master.Formulation;

/** The size of a typical dual, in which steps and boxes are measured so that no setting depends on the costs' unit. */
final class DualScale {
    private DualScale() {}

    /** The mean size of the linking rows' duals, or a guess from the costs while they are all near 0. */
    static double of(double[] duals, Formulation formulation) {
        double sum = 0;
        for (int row = 0; row < formulation.linkingRows(); row++) {
            sum += Math.abs(duals[row]);
        }
        return sum > 1e-6 ? sum / formulation.linkingRows() : ofCosts(formulation);
    }

    /** The geometric mean of the costs that are not 0, which a few huge ones for missing arcs do not swamp. */
    static double ofCosts(Formulation formulation) {
        double exponents = 0;
        long count = 0;
        for (Block block : formulation.problem().blocks()) {
            for (int decision = 0; decision < block.subproblem().decisions(); decision++) {
                if (block.cost(decision) != 0) {
                    exponents += Math.getExponent(block.cost(decision)) + 0.5;
                    count++;
                }
            }
        }
        return count == 0 ? 1 : Math.pow(2, exponents / count);
    }
}

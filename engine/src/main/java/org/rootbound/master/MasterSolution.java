package org.rootbound.master;

import java.util.List;
import java.util.function.Supplier;

/**
 * An optimum of the restricted master.
 *
 * @param value its objective, artificial variables included
 * @param duals the duals of the {@link Formulation}'s rows; flow rows' duals play no part in pricing
 * @param artificial the sum of the artificial variables
 * @param pathCounts how many paths of each block it takes
 * @param work an estimate of what the solve took, in the units of {@link org.rootbound.pricing.Pricer#lastWork}
 * @param paths decomposes it, at any later time
 */
public record MasterSolution(
        double value,
        double[] duals,
        double artificial,
        double[] pathCounts,
        long work,
        Supplier<List<WeightedPath>> paths) {
    public boolean isFeasible() {
        return artificial < Tolerances.ARTIFICIAL;
    }
}

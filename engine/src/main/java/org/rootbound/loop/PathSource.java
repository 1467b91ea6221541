package org.rootbound.loop;

import java.util.List;
import java.util.function.Predicate;
import org.rootbound.master.Formulation;
import org.rootbound.master.MasterSolution;
import org.rootbound.master.Path;
import org.rootbound.master.RestrictedMaster;
import org.rootbound.master.Tolerances;
import org.rootbound.pricing.Effort;
import org.rootbound.pricing.Stopped;

/**
 * Feeds the master improving paths. It prices between the centre and the master's duals, with the automatic schedule
 * for α of Pessoa, Sadykov, Uchoa and Vanderbeck (2018). Only when that finds nothing does it price the master's own.
 */
final class PathSource {
    enum Yield {
        PATHS,
        NOTHING,
        /** A pricing call passed its allowance. */
        OUT_OF_TIME
    }

    private static final double FIRST_ALPHA = 0.5;
    private static final double MOST_ALPHA = 0.9;
    private static final double ALPHA_STEP = 0.1;

    /** Paths to ask for, and idle columns to keep, for each linking row. */
    private static final double PATHS_PER_ROW = 0.6;

    private static final double IDLE_PER_ROW = 2;
    private static final int FEWEST_PATHS = 20;

    /** An arc-flow master with more flow rows than this for each idle column is built anew. */
    private static final int FLOW_ROWS_PER_IDLE = 4;

    private final Formulation formulation;
    private final RestrictedMaster master;
    private final Oracle oracle;
    private final Ladder ladder;
    private final Centre centre;
    private final ProvenBound bound;
    private final int most;
    private double idle;
    private double flowRows;
    private double alpha = FIRST_ALPHA;

    PathSource(
            Formulation formulation,
            RestrictedMaster master,
            Oracle oracle,
            Ladder ladder,
            Centre centre,
            ProvenBound bound) {
        this.formulation = formulation;
        this.master = master;
        this.oracle = oracle;
        this.ladder = ladder;
        this.centre = centre;
        this.bound = bound;
        most = (int) Math.max(FEWEST_PATHS, PATHS_PER_ROW * formulation.linkingRows());
        idle = IDLE_PER_ROW * formulation.linkingRows() + FEWEST_PATHS;
        flowRows = FLOW_ROWS_PER_IDLE * idle;
    }

    void neverPurge() {
        idle = Double.POSITIVE_INFINITY;
        flowRows = Double.POSITIVE_INFINITY;
    }

    void restart() {
        alpha = FIRST_ALPHA;
    }

    /**
     * Adds improving paths. If there is nothing to add and the solution is feasible, exact pricing has proven it optimal.
     *
     * @param allowance the seconds that one pricing call may take
     */
    Yield improve(MasterSolution solution, double allowance) {
        if (isProven(solution)) {
            return Yield.NOTHING;
        }
        purge(solution);
        try {
            return improveSmoothly(solution, allowance) || improveAtOwnDuals(solution, allowance)
                    ? Yield.PATHS
                    : Yield.NOTHING;
        } catch (Stopped stopped) {
            stopped.rethrowUnlessAllowance();
            return Yield.OUT_OF_TIME;
        }
    }

    /** Adds paths that make a costless master less infeasible, and returns whether exact pricing found any. */
    boolean reduceInfeasibility(MasterSolution solution) {
        double unlimited = Double.POSITIVE_INFINITY;
        return master.add(ladder.price(solution.duals(), most, improves(solution), Effort.EXACT, unlimited)
                        .paths())
                || addCheapest(solution, unlimited);
    }

    private boolean isProven(MasterSolution solution) {
        return solution.isFeasible() && bound.meets(solution.value());
    }

    private void purge(MasterSolution solution) {
        if (master.flowRows() > flowRows) {
            master.rebuild(solution, (int) idle);
            flowRows = Math.max(1.1 * flowRows, 2.0 * master.flowRows());
        } else if (master.columns() > master.rows() + 1.5 * idle) {
            master.purge((int) idle);
            // The allowances grow, so that purging and pricing cannot undo each other for ever.
            idle *= 1.002;
        }
    }

    private boolean improveSmoothly(MasterSolution solution, double allowance) {
        double[] own = solution.duals();
        for (double pull = 1 - alpha, first = pull; pull < 1 - ALPHA_STEP / 2; pull *= 2) {
            double[] smoothed = new double[own.length];
            for (int row = 0; row < own.length; row++) {
                smoothed[row] = (1 - pull) * centre.duals()[row] + pull * own[row];
            }
            Oracle.Answer answer = ladder.price(smoothed, most, improves(solution), Effort.QUICK, allowance);
            if (pull == first) {
                adjustAlpha(answer, solution);
            }
            centre.offer(answer, solution.pathCounts());
            if (master.add(answer.paths())) {
                return true;
            }
        }
        return false;
    }

    private boolean improveAtOwnDuals(MasterSolution solution, double allowance) {
        if (isProven(solution)) {
            return false;
        }
        Oracle.Answer answer = ladder.price(solution.duals(), most, improves(solution), Effort.EXACT, allowance);
        centre.offer(answer, solution.pathCounts());
        if (master.add(answer.paths())) {
            return true;
        }
        return solution.isFeasible()
                && answer.shortfall() > Tolerances.REDUCED_COST
                && addCheapest(solution, allowance);
    }

    /** Paths at the edge of the tolerance can hide a better one from a search that stops at its first find. */
    private boolean addCheapest(MasterSolution solution, double allowance) {
        List<Path> paths =
                oracle.price(solution.duals(), Effort.OPTIMAL, most, allowance).paths();
        return master.add(paths.stream().filter(improves(solution)).toList());
    }

    private Predicate<Path> improves(MasterSolution solution) {
        return path -> formulation.reducedCost(path, solution.duals()) < -Tolerances.REDUCED_COST;
    }

    /** Smooths less if the bound rises towards the master's duals at the point just priced, and more if it falls. */
    private void adjustAlpha(Oracle.Answer answer, MasterSolution solution) {
        double[] direction = new double[solution.duals().length];
        double slope = 0;
        for (int row = 0; row < direction.length; row++) {
            if (!formulation.isBlockRow(row)) {
                direction[row] = solution.duals()[row] - centre.duals()[row];
                double pressed = answer.duals()[row];
                slope += pressed == 0 ? 0 : direction[row] * formulation.payment(row, pressed) / pressed;
            }
        }
        for (Path path : answer.best()) {
            slope -= solution.pathCounts()[path.block()] * formulation.worth(path, direction);
        }
        alpha = slope > 0 || answer.best().isEmpty()
                ? Math.max(ALPHA_STEP, alpha - ALPHA_STEP)
                : Math.min(MOST_ALPHA, alpha + (1 - alpha) * ALPHA_STEP);
    }
}

package org.rootbound.loop;

import java.util.List;
import org.rootbound.master.Formulation;
import org.rootbound.master.MasterSolution;
import org.rootbound.master.Path;
import org.rootbound.master.RestrictedMaster;
import org.rootbound.master.Tolerances;
import org.rootbound.pricing.Effort;
import org.rootbound.pricing.Stopped;

/**
 * Feeds the master improving paths. It prices between the centre and the master's duals, with the automatic schedule
 * for α of Pessoa, Sadykov, Uchoa and Vanderbeck (2018), and turns to a dearer pricer only when the cheaper ones find
 * nothing at the master's own duals.
 */
final class PathSource {
    private static final double FIRST_ALPHA = 0.5;
    private static final double MOST_ALPHA = Double.parseDouble(System.getProperty("amax", "0.9"));
    private static final double ALPHA_STEP = 0.1;

    /** Paths to ask for, and idle columns to keep, for each linking row. */
    private static final double PATHS_PER_ROW = Double.parseDouble(System.getProperty("ppr", "0.6"));

    private static final double IDLE_PER_ROW = Double.parseDouble(System.getProperty("idle", "2"));
    private static final int FEWEST_PATHS = 20;

    private final Formulation formulation;
    private final RestrictedMaster master;
    private final Oracle oracle;
    private final Centre centre;
    private final ProvenBound bound;
    private final boolean purges;
    private final int most;
    private double idle;
    private double alpha = FIRST_ALPHA;
    /** The dearest effort that has been needed since the last restart. */
    private Effort stage = Effort.QUICK;

    private double allowance = Double.POSITIVE_INFINITY;
    private boolean stalled;

    PathSource(
            Formulation formulation,
            RestrictedMaster master,
            Oracle oracle,
            Centre centre,
            ProvenBound bound,
            boolean purges) {
        this.formulation = formulation;
        this.master = master;
        this.oracle = oracle;
        this.centre = centre;
        this.bound = bound;
        this.purges = purges;
        most = (int) Math.max(FEWEST_PATHS, PATHS_PER_ROW * formulation.linkingRows());
        idle = IDLE_PER_ROW * formulation.linkingRows() + FEWEST_PATHS;
    }

    void restart() {
        stage = Effort.QUICK;
        alpha = FIRST_ALPHA;
    }

    /** Whether the last {@link #improve} gave up because a pricing call passed its allowance. */
    boolean stalled() {
        return stalled;
    }

    /**
     * Adds improving paths, and returns whether there were any. If not, and the solution is feasible, exact pricing
     * has proven it optimal.
     */
    boolean improve(MasterSolution solution, double secondsEachCall) {
        allowance = secondsEachCall;
        stalled = false;
        if (solution.isFeasible() && bound.meets(solution.value())) {
            return false;
        }
        purge();
        try {
            return improveSmoothly(solution) || improveAtOwnDuals(solution);
        } catch (Stopped stopped) {
            if (stopped.reason() != Stopped.Reason.ALLOWANCE) {
                throw stopped;
            }
            stalled = true;
            return false;
        }
    }

    /** Adds paths that make a costless master less infeasible, and returns whether exact pricing found any. */
    boolean reduceInfeasibility(MasterSolution solution) {
        for (Effort effort : Effort.values()) {
            if (add(oracle.price(solution.duals(), effort, most), solution)) {
                return true;
            }
        }
        return false;
    }

    private void purge() {
        if (purges && master.columns() > master.rows() + 1.5 * idle) {
            master.purge((int) idle);
            // The allowance grows, so that purging and pricing cannot undo each other for ever.
            idle *= 1.002;
        }
    }

    private boolean improveSmoothly(MasterSolution solution) {
        double[] own = solution.duals();
        double first = alpha;
        for (int miss = 0; ; miss++) {
            double weight = 1 - (1 << miss) * (1 - first);
            if (weight < ALPHA_STEP / 2) {
                return false;
            }
            double[] smoothed = new double[own.length];
            for (int row = 0; row < own.length; row++) {
                smoothed[row] = weight * centre.duals()[row] + (1 - weight) * own[row];
            }
            for (Effort effort : Effort.values()) {
                Oracle.Answer answer = oracle.price(smoothed, effort, most, allowance);
                boolean added = add(answer, solution);
                if (added || effort == stage || answer.shortfall() < Double.POSITIVE_INFINITY) {
                    if (miss == 0) {
                        adjustAlpha(answer, solution);
                    }
                    centre.offer(answer.duals(), solution.pathCounts());
                    if (added) {
                        return true;
                    }
                    break;
                }
            }
            if (stage == Effort.EXACT) {
                return false;
            }
        }
    }

    private boolean improveAtOwnDuals(MasterSolution solution) {
        for (Effort effort : Effort.values()) {
            boolean exact = effort.compareTo(Effort.EXACT) >= 0;
            // Artificial variables call for a wider box before they call for a proof.
            if (exact && (!solution.isFeasible() || bound.meets(solution.value()))) {
                return false;
            }
            if (effort.compareTo(stage) > 0 && effort != Effort.OPTIMAL) {
                stage = effort;
            }
            Oracle.Answer answer = oracle.price(solution.duals(), effort, most, allowance);
            if (add(answer, solution)) {
                centre.offer(answer.duals(), solution.pathCounts());
                return true;
            }
            if (answer.shortfall() <= Tolerances.REDUCED_COST) {
                return false;
            }
        }
        return false;
    }

    private boolean add(Oracle.Answer answer, MasterSolution solution) {
        List<Path> improving = answer.paths().stream()
                .filter(path -> formulation.reducedCost(path, solution.duals()) < -Tolerances.REDUCED_COST)
                .toList();
        return !improving.isEmpty() && master.add(improving);
    }

    /** Smooths less if the bound rises towards the master's duals at the point just priced, and more if it falls. */
    private void adjustAlpha(Oracle.Answer answer, MasterSolution solution) {
        double[] direction = new double[solution.duals().length];
        double slope = 0;
        for (int row = 0; row < direction.length; row++) {
            if (row < formulation.linkingRows() || row >= formulation.firstCutRow()) {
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

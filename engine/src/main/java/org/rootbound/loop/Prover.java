package org.rootbound.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rootbound.master.Formulation;
import org.rootbound.master.Path;
import org.rootbound.pricing.Effort;
import org.rootbound.pricing.Limits;
import org.rootbound.pricing.Stopped;

/**
 * Keeps the proven bound rising before convergence, with a share of a long run's work and the end of a limited one.
 *
 * <p>Raw duals prove little, because the bound charges the cheapest path for every path that a solution could take. So
 * they are scaled down until that path breaks even, as in Farley's bound. Scaling further makes them easier to price:
 * where exact pricing is out of reach, the prover retreats until it is not, and returns as far as time allows.
 */
final class Prover {
    /** About a second's work. Most runs converge sooner, and need no bound on the way. */
    private static final long FIRST_WORK = 40_000_000;

    /** Each turn comes after this many times the work before the last. */
    private static final double SPACING = 2;

    /** A turn may take this share of the time so far, and at least a second and this much for each decision. */
    private static final double TURN_SHARE = 0.15;

    private static final double SECONDS_PER_DECISION = 3e-6;

    /** The share of a time limit that is kept for a last turn. */
    private static final double LAST_SHARE = 0.2;

    private static final double FIRST_RETREAT = 0.12;
    private static final double LEAST_RETREAT = 0.01;
    private static final double MOST_RETREAT = 0.5;
    private static final int QUICK_CALLS = 4;
    private static final int EXACT_CALLS = 3;

    private final Formulation formulation;
    private final Oracle oracle;
    private final ProvenBound bound;
    private final Tally tally;
    private final Limits limits;
    private double leastSeconds;
    private double dueWork = FIRST_WORK;
    private double dueRemaining;
    private boolean hadLastTurn;
    /** The share by which the next attempt scales the duals down before it starts. */
    private double retreat = FIRST_RETREAT;

    Prover(Formulation formulation, Oracle oracle, ProvenBound bound, Tally tally, Limits limits) {
        this.formulation = formulation;
        this.oracle = oracle;
        this.bound = bound;
        this.tally = tally;
        this.limits = limits;
        leastSeconds = 1
                + SECONDS_PER_DECISION
                        * IntStream.range(0, formulation.blocks())
                                .mapToLong(formulation::decisions)
                                .sum();
        dueRemaining = Double.isFinite(limits.remainingSeconds()) ? LAST_SHARE * limits.remainingSeconds() : 0;
    }

    /** The seconds that other pricing may take: until the last turn, if exact pricing has yet to prove within reach. */
    double allowance() {
        return retreat > 0 && dueRemaining > 0 && !hadLastTurn
                ? limits.remainingSeconds() - dueRemaining
                : Double.POSITIVE_INFINITY;
    }

    /** Takes a turn if one is due, and returns the paths that it met. */
    List<Path> proveIfDue(Centre centre, double[] pathCounts) {
        boolean last = limits.remainingSeconds() < dueRemaining;
        if (!last && tally.work() < dueWork) {
            return List.of();
        }
        double usual = Math.max(leastSeconds, TURN_SHARE * limits.elapsedSeconds());
        List<Path> met = prove(centre, pathCounts, last ? limits.remainingSeconds() : usual);
        hadLastTurn |= last;
        dueWork = SPACING * tally.work();
        dueRemaining = last ? limits.remainingSeconds() / 3 : dueRemaining;
        return met;
    }

    /** For pricers whose exact calls are known to be within reach: no retreat, and no turn is cut short. */
    Prover patient() {
        retreat = 0;
        leastSeconds = Double.POSITIVE_INFINITY;
        return this;
    }

    /** Takes a turn now. */
    void proveNow(Centre centre, double[] pathCounts) {
        prove(centre, pathCounts, leastSeconds);
    }

    private List<Path> prove(Centre centre, double[] pathCounts, double seconds) {
        double end = limits.elapsedSeconds() + seconds;
        List<Path> met = new ArrayList<>();
        try {
            double[] even = breakEven(centre.duals(), Effort.QUICK, end, met);
            double merit = centre.merit(even, pathCounts);
            for (boolean closer = merit > bound.value(); closer; retreat = retreat < LEAST_RETREAT ? 0 : retreat / 4) {
                closer = retreat > 0;
                if (merit - retreat * Math.abs(merit) > bound.value()) {
                    breakEven(scale(even, 1 - retreat), Effort.EXACT, end, met);
                }
            }
        } catch (Stopped stopped) {
            stopped.rethrowUnlessAllowance();
            retreat = Math.min(MOST_RETREAT, 2 * retreat + LEAST_RETREAT);
        }
        centre.recheck(met);
        return met;
    }

    /** Newton's method on the scale, for as long as scaling down raises the bound. Exact calls prove as they go. */
    private double[] breakEven(double[] duals, Effort effort, double end, List<Path> met) {
        double[] scaled = duals;
        for (int call = 0; call < (effort == Effort.QUICK ? QUICK_CALLS : EXACT_CALLS); call++) {
            Oracle.Answer answer = oracle.price(scaled, effort, 1, end - limits.elapsedSeconds());
            met.addAll(answer.paths());
            double factor = factor(answer);
            if (factor == 1) {
                return answer.duals();
            }
            scaled = scale(answer.duals(), factor);
            for (int block = 0; block < formulation.blocks(); block++) {
                scaled[formulation.blockRow(block)] = Math.max(0, scaled[formulation.blockRow(block)]);
            }
        }
        return scaled;
    }

    /** The scale at which the best paths cost what they are worth, or 1 if scaling down would lower the bound. */
    private double factor(Oracle.Answer answer) {
        double[] duals = answer.duals();
        double slope = 0;
        for (int row = 0; row < duals.length; row++) {
            slope += formulation.isBlockRow(row) ? 0 : formulation.payment(row, duals[row]);
        }
        double factor = 1;
        for (Path path : answer.best()) {
            int row = formulation.blockRow(path.block());
            double worth = formulation.worth(path, duals);
            double cost = formulation.cost(path, 0, path.length());
            slope -= worth * (cost < worth ? formulation.upper(row) : formulation.lower(row));
            factor = cost > 0 && cost < worth ? Math.min(factor, cost / worth) : factor;
        }
        return slope < 0 && factor < 1 - 1e-9 ? factor : 1;
    }

    private static double[] scale(double[] duals, double factor) {
        double[] scaled = duals.clone();
        for (int row = 0; row < scaled.length; row++) {
            scaled[row] *= factor;
        }
        return scaled;
    }
}

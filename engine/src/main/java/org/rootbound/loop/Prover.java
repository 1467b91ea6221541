package org.rootbound.loop;

import org.rootbound.master.Formulation;
import org.rootbound.master.Path;
import org.rootbound.pricing.Effort;
import org.rootbound.pricing.Limits;
import org.rootbound.pricing.Stopped;

/**
 * Keeps the proven bound rising while only heuristics are finding paths, with a share of a long run's time.
 *
 * <p>Raw duals prove little, because the bound charges the cheapest path for every path that a solution could take. So
 * they are first scaled down until that path breaks even, as in Farley's bound, which also makes them easier to price.
 */
final class Prover {
    /** Most runs converge before this, and need no bound on the way. */
    private static final double FIRST_SECONDS = 1.5;

    private static final double TIME_SHARE = 0.15;
    private static final int SCALINGS = 4;

    private final Formulation formulation;
    private final Oracle oracle;
    private final Limits limits;
    private double due = FIRST_SECONDS;
    /** A further scaling, which deepens while exact pricing takes too long and fades while it does not. */
    private double retreat;

    Prover(Formulation formulation, Oracle oracle, Limits limits) {
        this.formulation = formulation;
        this.oracle = oracle;
        this.limits = limits;
    }

    void proveIfDue(double[] duals) {
        double start = limits.elapsedSeconds();
        if (start < due || Boolean.getBoolean("noprove")) {
            return;
        }
        try {
            double[] scaled = scaleToBreakEven(duals);
            oracle.price(scaled, Effort.EXACT, 1, Math.max(0.5, start * TIME_SHARE));
            retreat /= 2;
        } catch (Stopped stopped) {
            if (stopped.reason() != Stopped.Reason.ALLOWANCE) {
                throw stopped;
            }
            retreat = Math.min(0.5, 2 * retreat + 0.02);
        }
        double spent = limits.elapsedSeconds() - start;
        due = start + Math.max(spent / TIME_SHARE, Math.min(start / 2, limits.remainingSeconds() / 2));
    }

    /** Newton's method on the scale, with heuristic pricing, for as long as scaling down raises the bound. */
    private double[] scaleToBreakEven(double[] duals) {
        double[] scaled = scale(duals, 1 - retreat);
        for (int round = 0; round < SCALINGS; round++) {
            Oracle.Answer answer = oracle.price(scaled, Effort.THOROUGH, 1);
            scaled = answer.duals();
            double slope = 0;
            for (int row = 0; row < scaled.length; row++) {
                boolean ofBlock = row >= formulation.linkingRows() && row < formulation.firstCutRow();
                slope += ofBlock ? 0 : formulation.payment(row, scaled[row]);
            }
            double factor = 1;
            for (Path path : answer.best()) {
                int row = formulation.blockRow(path.block());
                double worth = formulation.worth(path, scaled);
                double cost = formulation.cost(path, 0, path.length());
                slope -= worth * (cost < worth ? formulation.upper(row) : formulation.lower(row));
                factor = cost > 0 && cost < worth ? Math.min(factor, cost / worth) : factor;
            }
            if (slope >= 0 || factor > 1 - 1e-6) {
                break;
            }
            scaled = scale(scaled, factor);
            for (int block = 0; block < formulation.blocks(); block++) {
                int row = formulation.blockRow(block);
                scaled[row] = Math.max(0, scaled[row]);
            }
        }
        return scaled;
    }

    private static double[] scale(double[] duals, double factor) {
        double[] scaled = duals.clone();
        for (int row = 0; row < scaled.length; row++) {
            scaled[row] *= factor;
        }
        return scaled;
    }
}

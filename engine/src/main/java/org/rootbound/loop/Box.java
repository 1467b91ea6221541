package org.rootbound.loop;

import java.util.Arrays;
import org.rootbound.master.Formulation;
import org.rootbound.master.MasterSolution;
import org.rootbound.master.RestrictedMaster;

/**
 * Holds the master's duals near the centre, through the costs of its artificial variables. A run ends only when none
 * of them is in use, so the box never changes a bound.
 */
final class Box {
    private static final double NARROW = Double.parseDouble(System.getProperty("narrow", "0.03"));
    private static final double REOPENED = Double.parseDouble(System.getProperty("reopen", "0.3"));
    private static final double WIDE = 100;
    private static final double GROWTH = Double.parseDouble(System.getProperty("growth", "2"));

    /** Blocks' and cuts' duals are a path's worth rather than a row's, and need this much more room. */
    private static final double PATH_ROOM = 20;

    /** A box that has grown this much, and still binds, suggests that no solution exists. */
    private static final double SUSPICIOUS_GROWTH = 1000;

    private final Formulation formulation;
    private final RestrictedMaster master;
    private final Centre centre;
    private double radius;
    private double suspiciousRadius;
    private int placedAt;

    Box(Formulation formulation, RestrictedMaster master, Centre centre) {
        this.formulation = formulation;
        this.master = master;
        this.centre = centre;
    }

    /** Opens around a good estimate of the duals. */
    void openNarrow() {
        open(NARROW * DualScale.of(centre.duals(), formulation));
    }

    /** Opens where nothing is known. */
    void openWide() {
        open(WIDE * DualScale.ofCosts(formulation));
    }

    /** Opens around the optimal duals from before a round of cuts or strengthening. */
    void reopen() {
        open(REOPENED * DualScale.of(centre.duals(), formulation));
    }

    private void open(double first) {
        radius = first;
        suspiciousRadius = first * SUSPICIOUS_GROWTH;
        place();
    }

    /** Keeps up with the centre. */
    void follow() {
        if (placedAt != centre.moves() && !Boolean.getBoolean("nofollow")) {
            place();
        }
    }

    /** Grows around duals that press on it. Returns false, once, when it has grown suspiciously. */
    boolean widen(MasterSolution solution) {
        radius *= GROWTH;
        if (Double.isInfinite(suspiciousRadius) && radius > 1e15 * DualScale.ofCosts(formulation)) {
            throw new IllegalStateException("the duals grow without limit; the problem is at the edge of feasibility");
        }
        centre.moveTo(solution.duals());
        place();
        if (radius < suspiciousRadius) {
            return true;
        }
        suspiciousRadius = Double.POSITIVE_INFINITY;
        return false;
    }

    void place() {
        double[] duals = centre.duals();
        double[] lowest = new double[duals.length];
        double[] highest = new double[duals.length];
        for (int row = 0; row < duals.length; row++) {
            double room = row < formulation.linkingRows() ? radius : PATH_ROOM * radius;
            // Where a row has slack its dual must be free to return to 0, or the LP could be unbounded.
            boolean equality = formulation.lower(row) == formulation.upper(row) && row < formulation.linkingRows();
            lowest[row] = (equality ? duals[row] : Math.min(0, duals[row])) - room;
            highest[row] = (equality ? duals[row] : Math.max(0, duals[row])) + room;
        }
        master.confine(lowest, highest);
        placedAt = centre.moves();
    }

    /** Makes each artificial variable cost 1. */
    void penaliseEqually() {
        double[] lowest = new double[formulation.rows()];
        double[] highest = new double[formulation.rows()];
        Arrays.fill(lowest, -1);
        Arrays.fill(highest, 1);
        master.confine(lowest, highest);
    }
}

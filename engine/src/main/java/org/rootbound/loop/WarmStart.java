package org.rootbound.loop;

import java.util.List;
import org.rootbound.master.Formulation;
import org.rootbound.master.Path;
import org.rootbound.pricing.Effort;
import org.rootbound.pricing.Stopped;

/**
 * Finds good duals and paths before the first LP, by column generation over a {@link Projection}. An LP's early duals
 * swing between extreme points and price useless paths; these move in steps that shrink.
 */
final class WarmStart {
    /** Steps are shares of the typical dual. */
    private static final double FIRST_STEP = 0.3;

    static final double FINE_STEP = 0.02;
    static final double ROUGH_STEP = 0.07;

    /** The step shrinks by this over the length of a path, since long paths take more iterations to learn about. */
    private static final double COOLING = 1;

    /** The step shrinks only once the dual objective rises by less than this, relatively. */
    private static final double RISE = 0.002;

    /** Duals this far above the costs are running away, as they do when there is no solution. */
    private static final double RUNAWAY = 1000;

    private static final int MOST_ITERATIONS = 1000;

    /** The share of the pricer's work that the projection may match. */
    private static final double PROJECTION_SHARE = 0.3;

    /** Paths for each row: to ask for, to keep between iterations, and to hand to the master. */
    private static final double ASKED = 1;

    private static final int KEPT = 10;
    private static final double HANDED = 2;

    private final Formulation formulation;
    private final Ladder ladder;
    private final Prover prover;
    private final Tally tally;
    private final Projection projection;

    WarmStart(Formulation formulation, Ladder ladder, Prover prover, Tally tally) {
        this.formulation = formulation;
        this.ladder = ladder;
        this.prover = prover;
        this.tally = tally;
        projection = new Projection(formulation);
    }

    /** Moves the centre to the duals found, and returns the paths to start the master with. */
    List<Path> run(Centre centre, DualScale scale, double lastStep) {
        int rows = formulation.rows();
        double step = FIRST_STEP;
        double[] duals = centre.duals();
        double previous = Double.NEGATIVE_INFINITY;
        double first = Math.min(scale.ofCosts() / 4, scale.of(duals));
        long pricingWork = 0;
        for (int iteration = 0; iteration < MOST_ITERATIONS && step > lastStep; iteration++) {
            double length = step * (projection.size() == 0 ? first : scale.of(duals));
            duals = project(duals, length, (long) (PROJECTION_SHARE * pricingWork));
            if (scale.of(duals) > RUNAWAY * scale.ofCosts()) {
                centre.moveTo(new double[rows]);
                break;
            }
            long before = tally.work();
            Oracle.Answer answer;
            try {
                answer =
                        ladder.price(duals, (int) Math.ceil(ASKED * rows), _ -> true, Effort.QUICK, prover.allowance());
            } catch (Stopped stopped) {
                stopped.rethrowUnlessAllowance();
                prover.proveIfDue(centre, projection.pathCounts());
                continue;
            }
            pricingWork = tally.work() - before;
            projection.add(answer.paths());
            double[] counts = projection.pathCounts();
            centre.offer(answer, counts);
            double merit = centre.merit(duals, counts);
            if (merit <= previous + RISE * Math.abs(merit)) {
                step *= 1 - COOLING / Math.clamp(projection.pathLength(), 6, 100);
            }
            previous = merit;
            if (projection.size() > 2 * KEPT * rows) {
                projection.trim(KEPT * rows);
            }
            tally.iterationEnded(Double.NaN);
            projection.add(prover.proveIfDue(centre, counts));
        }
        projection.trim((int) (HANDED * rows));
        return projection.paths();
    }

    double[] pathCounts() {
        return projection.pathCounts();
    }

    private double[] project(double[] around, double length, long work) {
        return tally.inMaster(() -> projection.solve(around, length, work));
    }
}

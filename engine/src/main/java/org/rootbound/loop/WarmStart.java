package org.rootbound.loop;

import java.util.List;
import org.rootbound.master.Formulation;
import org.rootbound.master.Path;
import org.rootbound.pricing.Effort;

/**
 * Finds good duals and paths before the first LP, by column generation over a {@link Projection} with the quick pricer.
 * An LP's early duals swing between extreme points and price useless paths; these move in short steps.
 */
final class WarmStart {
    private static final double FIRST_STEP = Double.parseDouble(System.getProperty("t0", "0.3"));
    private static final double LAST_STEP = Double.parseDouble(System.getProperty("t1", "0.03"));
    private static final double SHRINK = Double.parseDouble(System.getProperty("shrink", "0.9"));
    private static final int ROUNDS = Integer.getInteger("rounds", 4);
    private static final int MOST_ITERATIONS = Integer.getInteger("wmax", 300);

    private final Formulation formulation;
    private final Oracle oracle;
    private final Prover prover;
    private final Tally tally;

    WarmStart(Formulation formulation, Oracle oracle, Prover prover, Tally tally) {
        this.formulation = formulation;
        this.oracle = oracle;
        this.prover = prover;
        this.tally = tally;
    }

    /** Moves the centre to the duals found, and returns the paths to start the master with. */
    List<Path> run(Centre centre) {
        Projection projection = new Projection(formulation);
        int rows = formulation.linkingRows() + formulation.blocks();
        double firstScale = DualScale.ofCosts(formulation) / 4;
        Effort effort = Effort.QUICK;
        double step = FIRST_STEP;
        double[] around = centre.duals();
        double previous = Double.NEGATIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_ITERATIONS && step > LAST_STEP; iteration++) {
            double[] from = around;
            double length = step * (projection.size() == 0 ? firstScale : DualScale.of(from, formulation));
            double[] duals = tally.inMaster(() -> projection.solve(from, length, ROUNDS));
            int most = (int) (rows * Double.parseDouble(System.getProperty("wppr", "1")));
            Oracle.Answer answer = oracle.price(duals, effort, most);
            if (iteration > 3 && answer.paths().size() < most * Double.parseDouble(System.getProperty("dry", "0.5"))) {
                effort = Effort.THOROUGH;
            }
            projection.add(answer.paths());
            double[] counts = projection.pathCounts();
            double merit = centre.merit(duals, counts);
            centre.offer(answer.duals(), counts);
            if (Boolean.getBoolean("wtrace"))
                System.err.printf(
                        "warm %d step %.3f model %.2f priced %.2f infeas %.3f K %.2f pool %d%n",
                        iteration,
                        step,
                        merit,
                        centre.merit(answer.duals(), counts),
                        projection.infeasibility(),
                        counts[0],
                        projection.size());
            if (merit <= previous + Double.parseDouble(System.getProperty("rise", "0.001")) * Math.abs(merit)) {
                step *= SHRINK;
            }
            previous = merit;
            around = duals;
            if (projection.size() > 15 * rows) {
                projection.trim(8 * rows);
            }
            tally.iterationEnded(Double.NaN);
            prover.proveIfDue(centre.duals());
        }
        projection.trim((int) (rows * Double.parseDouble(System.getProperty("wkeep", "2"))));
        return projection.paths();
    }
}

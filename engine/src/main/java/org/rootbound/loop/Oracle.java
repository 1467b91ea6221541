package org.rootbound.loop;

import java.util.ArrayList;
import java.util.List;
import org.rootbound.master.Formulation;
import org.rootbound.master.Path;
import org.rootbound.master.Tolerances;
import org.rootbound.pricing.Effort;
import org.rootbound.pricing.Limits;
import org.rootbound.pricing.Priced;
import org.rootbound.pricing.Team;

/** Prices all blocks, in parallel, at a dual vector. Whatever a call proves goes to the bound. */
final class Oracle {
    /**
     * What pricing found at some duals.
     *
     * @param paths paths with a negative reduced cost
     * @param best each block's cheapest among them, for the blocks that have one
     * @param duals the duals, with each block's lowered to the cost of its best path
     * @param shortfall how far below zero a reduced cost may lie, as far as is proven; infinite after a heuristic
     */
    record Answer(List<Path> paths, List<Path> best, double[] duals, double shortfall) {
        boolean isExact() {
            return shortfall < Double.POSITIVE_INFINITY;
        }
    }

    /** Turning duals into prices costs a unit of work for this many decisions. */
    private static final int DECISIONS_PER_WORK = 6;

    private final Formulation formulation;
    private final ProvenBound bound;
    private final Tally tally;
    private final Team team;
    private final Limits limits;

    Oracle(Formulation formulation, ProvenBound bound, Tally tally, Team team, Limits limits) {
        this.formulation = formulation;
        this.bound = bound;
        this.tally = tally;
        this.team = team;
        this.limits = limits;
    }

    /** As {@link #price(double[], Effort, int)}, but gives up with {@code Stopped} after some seconds. */
    Answer price(double[] duals, Effort effort, int most, double allowance) {
        limits.allow(allowance);
        try {
            return price(duals, effort, most);
        } finally {
            limits.allow(Double.POSITIVE_INFINITY);
        }
    }

    /** Looks for about {@code most} paths in all. */
    Answer price(double[] duals, Effort effort, int most) {
        limits.check();
        Priced[] priced = new Priced[formulation.blocks()];
        int each = Math.ceilDiv(most, Math.max(1, priced.length));
        tally.inPricingCall(
                effort,
                () -> team.run(priced.length, (block, _) -> {
                    double threshold = duals[formulation.blockRow(block)] - Tolerances.SEARCH;
                    priced[block] =
                            formulation.pricer(block).price(formulation.prices(block, duals), effort, threshold, each);
                }));
        List<Path> paths = new ArrayList<>();
        List<Path> best = new ArrayList<>();
        double[] estimated = duals.clone();
        double[] proven = duals.clone();
        double shortfall = 0;
        for (int block = 0; block < priced.length; block++) {
            int row = formulation.blockRow(block);
            tally.worked(formulation.pricer(block).lastWork() + formulation.decisions(block) / DECISIONS_PER_WORK);
            for (int[] decisions : priced[block].paths()) {
                paths.add(new Path(block, decisions));
            }
            if (!priced[block].paths().isEmpty()) {
                best.add(new Path(block, priced[block].paths().getFirst()));
                estimated[row] += formulation.reducedCost(best.getLast(), duals);
            }
            if (priced[block].lowerBound() < Double.POSITIVE_INFINITY) {
                proven[row] = priced[block].lowerBound();
            }
            shortfall = Math.max(shortfall, duals[row] - proven[row]);
        }
        if (shortfall < Double.POSITIVE_INFINITY) {
            bound.offer(proven);
        }
        return new Answer(paths, best, estimated, shortfall);
    }
}

package org.rootbound.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.rootbound.master.Path;
import org.rootbound.pricing.Effort;

/**
 * Prices with the cheapest effort that yields. When one finds only a few paths, the next is tried as well, once the
 * work spent since its last turn matches what that turn took. So no effort wastes much more than the others use, and
 * since work is counted rather than timed, a run can be repeated.
 */
final class Ladder {
    private static final Effort[] RUNGS = {Effort.QUICK, Effort.THOROUGH, Effort.EXACT};

    /** An effort that finds less than this share of the paths asked for is running dry. */
    private static final double DRY = 0.5;

    /** An effort that has not run yet is guessed to take this many times the work so far. */
    private static final int UNTRIED = 4;

    private final Oracle oracle;
    private final Tally tally;
    /** By rung: the solve's work at which it has earned its next turn. */
    private final double[] earned = new double[RUNGS.length];

    Ladder(Oracle oracle, Tally tally) {
        this.oracle = oracle;
        this.tally = tally;
    }

    /**
     * Prices at some duals.
     *
     * @param useful which paths count
     * @param insist the dearest effort to try, earned or not, while no useful path has been found
     * @return the last effort's answer, with the useful paths of all
     */
    Oracle.Answer price(double[] duals, int most, Predicate<Path> useful, Effort insist, double allowance) {
        List<Path> paths = new ArrayList<>();
        for (int rung = 0; ; rung++) {
            long before = tally.work();
            Oracle.Answer answer = oracle.price(duals, RUNGS[rung], most, allowance);
            earned[rung] = (double) tally.work() + (tally.work() - before);
            if (rung + 1 < RUNGS.length && earned[rung + 1] == 0) {
                earned[rung + 1] = UNTRIED * earned[rung];
            }
            answer.paths().stream().filter(useful).forEach(paths::add);
            boolean climbs = rung + 1 < RUNGS.length
                    && !answer.isExact()
                    && ((paths.isEmpty() && RUNGS[rung].compareTo(insist) < 0)
                            || (answer.paths().size() < DRY * most && tally.work() >= earned[rung + 1]));
            if (!climbs) {
                return new Oracle.Answer(paths, answer.best(), answer.duals(), answer.shortfall());
            }
        }
    }
}

package org.rootbound.loop;

import java.util.ArrayList;
import java.util.List;
import org.rootbound.master.Formulation;
import org.rootbound.pricing.Limits;
import org.rootbound.pricing.Pricer;
import org.rootbound.pricing.Team;

/**
 * Where exact pricing will be out of reach for long, first runs the warm start on easier relaxations of the
 * subproblems. What it proves holds for the real ones too, and its duals are a good place to start from.
 */
final class Prelude {
    private Prelude() {}

    static void run(
            Formulation real,
            Centre centre,
            DualScale scale,
            ProvenBound bound,
            Tally tally,
            Team team,
            Limits limits) {
        List<Pricer> pricers = new ArrayList<>();
        List<Pricer> easier = new ArrayList<>();
        try {
            for (int block = 0; block < real.blocks(); block++) {
                pricers.add(real.pricer(block));
                real.pricer(block).easier().ifPresent(pricer -> {
                    easier.add(pricer);
                    pricers.set(pricers.size() - 1, pricer);
                });
            }
            if (easier.isEmpty()) {
                return;
            }
            Formulation relaxed = new Formulation(real.problem(), pricers);
            Oracle oracle = new Oracle(relaxed, bound, tally, team, limits);
            Prover prover = new Prover(relaxed, oracle, bound, tally, limits).patient();
            WarmStart warmStart = new WarmStart(relaxed, new Ladder(oracle, tally), prover, tally);
            warmStart.run(centre, scale, WarmStart.ROUGH_STEP);
            prover.proveNow(centre, warmStart.pathCounts());
            centre.moveTo(centre.duals());
        } finally {
            easier.forEach(Pricer::close);
        }
    }
}

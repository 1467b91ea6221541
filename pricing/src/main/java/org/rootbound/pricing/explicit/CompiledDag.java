package org.rootbound.pricing.explicit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rootbound.dag.Dag;
import org.rootbound.dag.Fan;
import org.rootbound.dag.Ledger;
import org.rootbound.pricing.Effort;
import org.rootbound.pricing.Limits;
import org.rootbound.pricing.Priced;
import org.rootbound.pricing.Prices;
import org.rootbound.pricing.Team;

/** One DAG with everything that lives as long as it does: its searches, its arc cuts and its nodes' states. */
final class CompiledDag implements AutoCloseable {
    private static final int BEAM_EXTENSIONS = 3;
    private static final int QUICK_LABELS = 5_000;
    private static final int THOROUGH_LABELS = 50_000;

    final Dag dag;
    final Fan fan;
    final Sweep sweep;

    private final Slots slots;
    private final Limits limits;
    private final Ledger ledger;
    private final ArcCuts cuts;
    private final Detours detours;
    private final @Nullable Beam beam;
    private @Nullable Splitter splitter;

    /** Takes over the DAG, and closes it on failure. */
    CompiledDag(Dag dag, Slots slots, boolean useBeam, Team team, Limits limits) {
        this.dag = dag;
        this.slots = slots;
        this.limits = limits;
        fan = dag.fan();
        ledger = new Ledger(limits.budget());
        try {
            cuts = new ArcCuts(ledger);
            sweep = new Sweep(dag, slots, cuts, team, limits, ledger);
            detours = new Detours(dag, slots, sweep, ledger);
            beam = useBeam ? new Beam(dag, slots, sweep, ledger) : null;
        } catch (RuntimeException | Error failure) {
            dag.close();
            ledger.close();
            throw failure;
        }
    }

    Priced price(Prices prices, Effort effort, double threshold, int most) {
        limits.check();
        sweep.setCosts(prices.decisions(), prices.arcCuts());
        try (Ledger scratch = new Ledger(limits.budget())) {
            CounterTable counters =
                    prices.counters().isEmpty() ? null : new CounterTable(prices.counters(), slots.count(), scratch);
            ToDoubleFunction<int[]> surcharge = counters == null ? _ -> 0 : counters::charge;
            Found found = new Found(threshold, most);
            boolean heuristic = effort == Effort.QUICK || effort == Effort.THOROUGH;
            if (beam != null && heuristic && !sweep.isCurrent()) {
                beam.offerTo(found, effort == Effort.QUICK ? BEAM_EXTENSIONS : Integer.MAX_VALUE, surcharge);
                return new Priced(found.cheapest(), Double.NEGATIVE_INFINITY);
            }
            sweep.update();
            double bound = sweep.value[dag.root()];
            if (bound < threshold) {
                detours.offerTo(found, surcharge);
                if (counters != null) {
                    long patience = effort == Effort.QUICK ? QUICK_LABELS : THOROUGH_LABELS;
                    bound = new CounterSearch(dag, slots, sweep, counters, scratch)
                            .run(
                                    found,
                                    effort == Effort.OPTIMAL ? Long.MAX_VALUE : patience,
                                    heuristic ? patience : Long.MAX_VALUE);
                }
            }
            return new Priced(found.cheapest(), bound);
        }
    }

    /** Removes the paths that break a window or, if {@code elementary}, repeat a vertex. */
    void eliminate(List<int[]> paths, Windows windows, boolean elementary) {
        Splitter active = splitter(windows, elementary);
        long before = active.steps();
        active.eliminate(paths);
        if (active.steps() == before) {
            return;
        }
        if (sweep.hasCosts()) {
            try (Ledger scratch = new Ledger(limits.budget())) {
                new Lookahead(dag, slots, windows, sweep, active, scratch).run();
            }
            active.eliminate(paths);
        }
        active.collect();
    }

    Splitter splitter(Windows windows, boolean elementary) {
        if (splitter == null) {
            splitter = new Splitter(dag, slots, windows, elementary, sweep, cuts, ledger);
        }
        return splitter;
    }

    int addArcCut(int[] tails, int[] cutSlots, double[] coefficients) {
        if (splitter != null) {
            splitter.states.foundFamilies();
        }
        sweep.invalidate();
        return cuts.add(tails, cutSlots, coefficients);
    }

    boolean hasArcCuts() {
        return cuts.count() > 0;
    }

    double arcCutCoefficient(int cut, int tail, int slot) {
        return cuts.coefficient(cut, tail, slot);
    }

    long bytes() {
        return dag.bytes() + ledger.bytes();
    }

    @Override
    public void close() {
        dag.close();
        ledger.close();
    }
}

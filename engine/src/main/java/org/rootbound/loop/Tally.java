package org.rootbound.loop;

import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.rootbound.Listener;
import org.rootbound.Statistics;
import org.rootbound.master.Formulation;
import org.rootbound.master.RestrictedMaster;
import org.rootbound.pricing.Effort;
import org.rootbound.pricing.Limits;

/** Counts a solve's effort, and tells the listener. */
final class Tally {
    private final Listener listener;
    private final Formulation formulation;
    private final RestrictedMaster master;
    private final Subproblems subproblems;
    private final ProvenBound bound;
    private final Limits limits;
    private long masterNanos;
    private long pricingNanos;
    private long work;
    private int iterations;
    private int strengthenings;

    Tally(
            Listener listener,
            Formulation formulation,
            RestrictedMaster master,
            Subproblems subproblems,
            ProvenBound bound,
            Limits limits) {
        this.listener = listener;
        this.formulation = formulation;
        this.master = master;
        this.subproblems = subproblems;
        this.bound = bound;
        this.limits = limits;
    }

    <T> T inMaster(Supplier<T> solve) {
        long before = masterNanos;
        long start = System.nanoTime();
        T solved;
        try {
            solved = solve.get();
        } finally {
            masterNanos += System.nanoTime() - start;
        }
        iterations++;
        listener.masterSolved(masterNanos - before);
        return solved;
    }

    /** Times work on the subproblems, such as compiling one. */
    <T> T fromPricing(Supplier<T> work) {
        long start = System.nanoTime();
        try {
            return work.get();
        } finally {
            pricingNanos += System.nanoTime() - start;
        }
    }

    void inPricing(Runnable work) {
        fromPricing(() -> {
            work.run();
            return true;
        });
    }

    void inPricingCall(Effort effort, Runnable call) {
        long before = pricingNanos;
        inPricing(call);
        listener.priced(pricingNanos - before, effort.compareTo(Effort.EXACT) >= 0);
    }

    /** Counts work, in the units of {@link org.rootbound.pricing.Pricer#lastWork}. */
    void worked(long units) {
        work += units;
    }

    long work() {
        return work;
    }

    void strengthened() {
        strengthenings++;
    }

    void iterationEnded(double masterValue) {
        listener.iteration(
                formulation.signed(masterValue), formulation.signed(bound.value()), snapshot(OptionalDouble.empty()));
    }

    void cutRoundEnded(int round, int added, double gain, boolean rolledBack) {
        listener.cutRound(round, added, gain, rolledBack, snapshot(OptionalDouble.empty()));
    }

    Statistics last() {
        return snapshot(subproblems.usable() ? master.recombination() : OptionalDouble.empty());
    }

    private Statistics snapshot(OptionalDouble recombination) {
        Subproblems.Size size = subproblems.size();
        return new Snapshot(
                limits.elapsedSeconds(),
                masterNanos * 1e-9,
                pricingNanos * 1e-9,
                iterations,
                master.rows(),
                master.columns(),
                formulation.cuts().size() + subproblems.imposed().size(),
                strengthenings,
                recombination,
                size.nodes(),
                size.arcs(),
                size.bytes());
    }
}

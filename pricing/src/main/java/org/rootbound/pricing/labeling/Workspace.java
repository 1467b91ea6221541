package org.rootbound.pricing.labeling;

import org.rootbound.pricing.Limits;

/** One thread's scratch space. */
final class Workspace extends Padded {
    /** Reading the clock once in this many steps costs nothing and still reacts within milliseconds. */
    private static final int STEPS_BETWEEN_CHECKS = 1024;

    final Labels candidates = new Labels();
    final Front kept = new Front();
    final Ranking ranking = new Ranking();
    final Account account;
    Scan scan = Scan.SCALAR;
    private final Limits limits;
    private int steps;

    Workspace(Account account, Limits limits) {
        this.account = account;
        this.limits = limits;
    }

    /** Counts a step of work, and now and then checks the limits. */
    void tick() {
        if (++steps % STEPS_BETWEEN_CHECKS == 0) {
            limits.check();
        }
    }
}

package org.rootbound.master;

/** Every numerical tolerance of the engine. */
public final class Tolerances {
    /** A path improves the master when its reduced cost is below minus this: ten times the LP's own dual tolerance. */
    public static final double REDUCED_COST = 1e-7;

    /** Pricers look this far below zero: past the round-off on columns of the basis, and no further, as a proof loses it. */
    public static final double SEARCH = 4e-9;

    /** A variable or flow below this is round-off. */
    public static final double ZERO = 1e-9;

    /** Artificial variables that sum to less than this are within the LP's primal tolerance of unused. */
    public static final double ARTIFICIAL = 1e-7;

    /** A cut must be violated by this much, so that the LP, within its primal tolerance, has to move. */
    public static final double VIOLATION = 1e-6;

    /** A proven bound this close to the master's value, relatively, equals it up to round-off. */
    public static final double CLOSED_GAP = 1e-9;

    private Tolerances() {}
}

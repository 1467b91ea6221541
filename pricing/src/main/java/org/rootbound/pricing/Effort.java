package org.rootbound.pricing;

/** How hard a pricer tries, from least to most. */
public enum Effort {
    /** The cheapest heuristic. */
    QUICK,
    /** A stronger heuristic. */
    THOROUGH,
    /** Returns a path below the threshold if there is one, and a finite or {@code +∞} lower bound. */
    EXACT,
    /** As {@link #EXACT}, and the first path is a cheapest one. */
    OPTIMAL
}

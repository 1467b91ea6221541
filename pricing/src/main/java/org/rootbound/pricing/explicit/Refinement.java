package org.rootbound.pricing.explicit;

/** How {@link DagPricer#strengthen} removes paths that repeat a vertex. */
public enum Refinement {
    NONE,
    /** Decremental state-space relaxation: grow the ng-sets and compile again. */
    DSSR,
    /** Split nodes in place. */
    COLUMN_ELIMINATION
}

package org.rootbound.pricing.explicit;

/** Which paths {@link DagPricer#strengthen} removes, and how. */
public enum Refinement {
    NONE,
    /** Leaves the ng-sets alone, and only splits out the paths of a coarse DAG that break a resource. */
    RESOURCES,
    /** Decremental state-space relaxation: grow the ng-sets and compile again. */
    DSSR,
    /** Split nodes in place. */
    COLUMN_ELIMINATION
}

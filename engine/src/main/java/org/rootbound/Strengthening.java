package org.rootbound;

/** How a resource graph's relaxation is tightened until no path of the solution repeats a vertex. */
public enum Strengthening {
    NONE,
    /** Decremental state-space relaxation: grow the ng-sets and compile again. */
    DSSR,
    /** Split nodes of the explicit DAG in place. */
    COLUMN_ELIMINATION
}

package org.rootbound;

/** How the DAG of states is searched. Both give the same bound. */
public enum Pricing {
    /** Implicitly, by labeling. A dynamic program has no dominance rule, so it is always compiled. */
    LABELING,
    /** Explicitly: the DAG is compiled once and swept. */
    DAG
}

package org.rootbound;

/** The form of the restricted master. Both give the same bound. */
public enum Master {
    /** One column for each path. */
    DANTZIG_WOLFE,
    /** The paths' arcs and nodes, which recombine into further paths. */
    ARC_FLOW
}

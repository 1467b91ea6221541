package org.rootbound.model;

/**
 * A set of paths, each a non-empty sequence of decisions numbered from 0. It holds no costs: those belong to the
 * problem that uses it.
 */
public sealed interface Subproblem permits ResourceGraph, DynamicProgram {
    /** The number of distinct decisions. */
    int decisions();
}

package org.rootbound.pricing.explicit;

/**
 * How a subproblem is compiled.
 *
 * @param merge whether states with equal futures become one node
 * @param coarseStart whether a DAG that will be refined may start with one resource in buckets and the others left
 *     out, where the exact one would be large. It has no effect without merging or without a refinement.
 */
public record DagOptions(boolean merge, Refinement refinement, boolean coarseStart) {}

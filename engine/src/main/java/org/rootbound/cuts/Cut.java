package org.rootbound.cuts;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** An inequality that every integer solution satisfies. Each kind works under both masters, and later releases may add kinds. */
public sealed interface Cut {
    /** A coefficient on a decision of a block. */
    record Term(int block, int decision, double coefficient) {}

    /** A coefficient on the arc of a block's explicit DAG that leaves node {@code tail} by a decision. */
    record ArcTerm(int block, int tail, int decision, double coefficient) {}

    /** A decision of a block. */
    record Decision(int block, int decision) {}

    /** In the original space: a master row that is linear in the decisions. Either limit may be infinite. */
    record Linear(List<Term> terms, double lower, double upper) implements Cut {
        public Linear {
            terms = List.copyOf(terms);
        }
    }

    /**
     * In the original space, inside the subproblem: along each path of the block, the weights of the decisions add up
     * to {@code limit} at most. It becomes one more resource, so weights may not be negative.
     */
    record PathLimit(int block, Map<Integer, Integer> weights, int limit) implements Cut {
        public PathLimit {
            weights = Map.copyOf(weights);
        }
    }

    /**
     * In the Dantzig-Wolfe space: a Chvátal-Gomory rank-1 cut. Row {@code i} has the multiplier {@code numerators.get(i)
     * / denominator}. A path's coefficient is its weighted sum over the rows, rounded down, and the right-hand side is
     * the weighted sum of their upper limits, rounded down. The rows' entries must be non-negative integers.
     *
     * @param memory the decisions across which a path carries its fraction, or empty for all. Less memory is weaker,
     *     and cheaper to price.
     */
    record Rank1(Map<Integer, Integer> numerators, int denominator, Optional<Set<Decision>> memory) implements Cut {
        public Rank1 {
            numerators = Map.copyOf(numerators);
            memory = memory.map(Set::copyOf);
        }
    }

    /**
     * In the arc-flow space: a master row on arcs of the explicit DAG, as {@link org.rootbound.Solution#flows} names
     * them. It outlives node splits, and is dropped when the DAG is compiled anew. Either limit may be infinite.
     */
    record OnArcs(List<ArcTerm> terms, double lower, double upper) implements Cut {
        public OnArcs {
            terms = List.copyOf(terms);
        }
    }
}

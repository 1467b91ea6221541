package org.rootbound.model;

import java.util.function.IntConsumer;

/**
 * A subproblem given by its states and transitions, which is compiled to an explicit DAG.
 *
 * <p>A state is {@link #stateWords()} longs, and two states are the same when their words are. A path runs from the
 * root to the first terminal state that it meets. No state may be reachable from itself, and the root may not be
 * terminal. Methods must not keep the arrays they are given, and must give the same answers every time.
 */
public non-sealed interface DynamicProgram extends Subproblem {
    /** The length of a state. */
    int stateWords();

    /** Writes the first state into an array of zeros. */
    void root(long[] state);

    /** Offers, once each, the decisions worth trying in a state that is not terminal. By default, all of them. */
    default void candidates(long[] state, IntConsumer decisions) {
        for (int decision = 0; decision < decisions(); decision++) {
            decisions.accept(decision);
        }
    }

    /**
     * Takes a decision that {@link #candidates} offered.
     *
     * @param next a copy of {@code state}, to be turned into the state that follows
     * @return false if the decision is not allowed here
     */
    boolean transition(long[] state, int decision, long[] next);

    /** Whether a path ends in this state. */
    boolean isTerminal(long[] state);
}

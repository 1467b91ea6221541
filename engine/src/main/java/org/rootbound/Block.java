package org.rootbound;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.rootbound.model.Subproblem;

/**
 * A subproblem, what its decisions cost and add to the linking rows, and how many of its paths a solution takes.
 * Identical blocks, such as the vehicles of a fleet, are one block with a larger number of paths. Immutable.
 */
public final class Block {
    private final Subproblem subproblem;
    private final long minPaths;
    private final long maxPaths;
    private final double[] costs;
    private final int[] starts;
    private final int[] rows;
    private final double[] coefficients;

    private Block(Builder builder) {
        subproblem = builder.subproblem;
        minPaths = builder.minPaths;
        maxPaths = builder.maxPaths;
        costs = builder.costs.clone();
        int entries = builder.rows.size();
        starts = new int[costs.length + 1];
        for (int k = 0; k < entries; k++) {
            starts[builder.decisions.getInt(k)]++;
        }
        for (int decision = 0; decision < costs.length; decision++) {
            starts[decision + 1] += starts[decision];
        }
        rows = new int[entries];
        coefficients = new double[entries];
        for (int k = entries - 1; k >= 0; k--) {
            int at = --starts[builder.decisions.getInt(k)];
            rows[at] = builder.rows.getInt(k);
            coefficients[at] = builder.coefficients.getDouble(k);
        }
    }

    public Subproblem subproblem() {
        return subproblem;
    }

    public long minPaths() {
        return minPaths;
    }

    public long maxPaths() {
        return maxPaths;
    }

    /** A decision's term in the objective. */
    public double cost(int decision) {
        return costs[decision];
    }

    /** How many entries a decision has in the linking rows. Entries in the same row add up. */
    public int entries(int decision) {
        return starts[decision + 1] - starts[decision];
    }

    /** The row of one of a decision's {@link #entries}. */
    public int row(int decision, int entry) {
        return rows[starts[decision] + entry];
    }

    /** The value of one of a decision's {@link #entries}. */
    public double coefficient(int decision, int entry) {
        return coefficients[starts[decision] + entry];
    }

    /** Collects a block. Methods throw {@link IllegalArgumentException} on a value outside its range. */
    public static final class Builder {
        private final Subproblem subproblem;
        private final double[] costs;
        private final IntArrayList decisions = new IntArrayList();
        private final IntArrayList rows = new IntArrayList();
        private final DoubleArrayList coefficients = new DoubleArrayList();
        private long minPaths = 1;
        private long maxPaths = 1;

        Builder(Subproblem subproblem) {
            this.subproblem = subproblem;
            costs = new double[subproblem.decisions()];
        }

        /**
         * Sets how many paths a solution takes. Where the problem has no upper limit, give a number that some optimal
         * solution stays within: the smaller it is, the better the bounds before convergence.
         */
        public Builder paths(long min, long max) {
            if (min < 0 || min > max) {
                throw new IllegalArgumentException("a block cannot take from " + min + " to " + max + " paths");
            }
            minPaths = min;
            maxPaths = max;
            return this;
        }

        /** Sets a decision's term in the objective, which is 0 otherwise. */
        public Builder cost(int decision, double cost) {
            check(decision, cost);
            costs[decision] = cost;
            return this;
        }

        /** Adds to what a decision contributes to a linking row each time a path takes it. */
        public Builder coefficient(int decision, int row, double value) {
            check(decision, value);
            decisions.add(decision);
            rows.add(row);
            coefficients.add(value);
            return this;
        }

        private void check(int decision, double value) {
            if (decision < 0 || decision >= costs.length) {
                throw new IllegalArgumentException("decision " + decision + " is outside 0 to " + (costs.length - 1));
            }
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("decision " + decision + " is given the value " + value);
            }
        }

        Block build(int rowCount) {
            for (int k = 0; k < rows.size(); k++) {
                if (rows.getInt(k) < 0 || rows.getInt(k) >= rowCount) {
                    throw new IllegalArgumentException("decision " + decisions.getInt(k) + " has an entry in row "
                            + rows.getInt(k) + ", but there are " + rowCount + " rows");
                }
            }
            return new Block(this);
        }
    }
}

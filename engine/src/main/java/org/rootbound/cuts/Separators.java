package org.rootbound.cuts;

/** The built-in families that suit any problem whose rows allow one visit at most. */
public final class Separators {
    private Separators() {}

    /**
     * Subset-row cuts on triplets, with full memory: in a round at most 30, five for each row; 100 in all, and only
     * while the worst violation passes 0.1.
     */
    public static Separator subsetRow() {
        return new SubsetRowSeparator();
    }

    /** Rank-1 cuts on up to five rows, with limited memory. Slack ones are dropped, and a round may be rolled back. */
    public static Separator rank1() {
        return new Rank1Separator();
    }
}

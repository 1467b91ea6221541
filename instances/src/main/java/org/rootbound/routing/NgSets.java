package org.rootbound.routing;

import java.util.OptionalInt;

/** Which visits a route remembers, and so may not repeat. */
public final class NgSets {
    private final OptionalInt neighbours;

    private NgSets(OptionalInt neighbours) {
        this.neighbours = neighbours;
    }

    /**
     * Each customer remembers itself and its nearest compatible customers, ties going to the lower number. Two are
     * compatible when their demands fit in one vehicle and one can follow the other in time.
     */
    public static NgSets nearest(int neighbours) {
        if (neighbours < 0) {
            throw new IllegalArgumentException("an ng-set cannot have " + neighbours + " neighbours");
        }
        return new NgSets(OptionalInt.of(neighbours));
    }

    /** No route visits a customer twice. */
    public static NgSets elementary() {
        return new NgSets(OptionalInt.empty());
    }

    /** How many other customers each one remembers, or empty for all of them. */
    public OptionalInt neighbours() {
        return neighbours;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof NgSets sets && neighbours.equals(sets.neighbours);
    }

    @Override
    public int hashCode() {
        return neighbours.hashCode();
    }

    @Override
    public String toString() {
        return neighbours.isPresent() ? Integer.toString(neighbours.getAsInt()) : "elementary";
    }
}

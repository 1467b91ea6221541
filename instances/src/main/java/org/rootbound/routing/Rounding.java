package org.rootbound.routing;

import org.rootbound.routing.internal.RoundingRule;

/** A rule that turns distances into the exact numbers that a bound is computed from. Equal rules are equal objects. */
public sealed interface Rounding permits RoundingRule {
    /** Down to one decimal: the convention where there are time windows. */
    Rounding TRUNCATE1 = RoundingRule.TENTHS_DOWN;

    /** To the nearest integer: the convention of TSPLIB. */
    Rounding NEAREST = RoundingRule.nearest(1);

    /** Down to nine decimals, so that a bound holds for the unrounded distances. A matrix stays as it is given. */
    Rounding EXACT = RoundingRule.FINEST_DOWN;

    /**
     * The rule with this {@link #name}.
     *
     * @throws IllegalArgumentException listing the names, if there is none
     */
    static Rounding parse(String name) {
        return RoundingRule.named(name);
    }

    /**
     * {@code truncate1}, {@code exact}, or one of {@code floor}, {@code nearest} and {@code ceiling} with any scale
     * above 1: {@code nearest/1000} rounds to thousandths.
     */
    String name();
}

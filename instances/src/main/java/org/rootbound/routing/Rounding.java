package org.rootbound.routing;

import java.util.Locale;

/**
 * A rule that turns each distance into a multiple of {@code 1 / scale}.
 *
 * @param scale from 1 to a billion
 */
public record Rounding(Direction direction, int scale) {
    private static final int FINEST = 1_000_000_000;

    /** Down to one decimal: the convention where there are time windows. */
    public static final Rounding TRUNCATE1 = new Rounding(Direction.FLOOR, 10);

    /** To the nearest integer: the convention of TSPLIB. */
    public static final Rounding NEAREST = new Rounding(Direction.NEAREST, 1);

    public static final Rounding FLOOR = new Rounding(Direction.FLOOR, 1);
    public static final Rounding CEILING = new Rounding(Direction.CEILING, 1);

    /** Down to nine decimals, so that a bound holds for the unrounded distances. A matrix stays as it is given. */
    public static final Rounding EXACT = new Rounding(Direction.FLOOR, FINEST);

    /** Which multiple a distance goes to. */
    public enum Direction {
        FLOOR,
        /** Halves go up. */
        NEAREST,
        CEILING
    }

    public Rounding {
        if (scale < 1 || scale > FINEST) {
            throw new IllegalArgumentException("a rounding scale must be from 1 to " + FINEST + ", not " + scale);
        }
    }

    /** The rule with this {@link #name}, or else an {@link IllegalArgumentException} that lists the names. */
    public static Rounding parse(String name) {
        String rule = name.strip().toUpperCase(Locale.ROOT);
        if (rule.equals("TRUNCATE1")) {
            return TRUNCATE1;
        }
        if (rule.equals("EXACT") || rule.equals("GIVEN")) {
            return EXACT;
        }
        if (!rule.matches("(FLOOR|NEAREST|CEILING)(/[0-9]{1,9})?")) {
            throw new IllegalArgumentException("'" + name + "' is no rounding rule. Use truncate1, nearest, floor,"
                    + " ceiling or exact, or add a scale as in nearest/1000.");
        }
        String[] parts = rule.split("/", -1);
        return new Rounding(Direction.valueOf(parts[0]), parts.length == 1 ? 1 : Integer.parseInt(parts[1]));
    }

    /** {@code truncate1}, {@code exact}, or the direction and any scale above 1, as in {@code nearest/1000}. */
    public String name() {
        if (direction == Direction.FLOOR && (scale == 10 || scale == FINEST)) {
            return scale == 10 ? "truncate1" : "exact";
        }
        String word = direction.name().toLowerCase(Locale.ROOT);
        return scale == 1 ? word : word + "/" + scale;
    }

    @Override
    public String toString() {
        return name();
    }
}

package org.rootbound.routing.internal;

import java.util.Locale;
import org.rootbound.instances.Instance;
import org.rootbound.routing.Rounding;
import org.rootbound.routing.Routing;

/**
 * Turns each distance into a multiple of {@code 1 / scale}.
 *
 * @param scale from 1 to a billion
 */
public record RoundingRule(Direction direction, int scale) implements Rounding {
    private static final int FINEST = 1_000_000_000;

    public static final RoundingRule TENTHS_DOWN = floor(10);
    public static final RoundingRule FINEST_DOWN = floor(FINEST);

    /** Which multiple a distance goes to. */
    public enum Direction {
        FLOOR,
        /** Halves go up. */
        NEAREST,
        CEILING
    }

    public RoundingRule {
        if (scale < 1 || scale > FINEST) {
            throw new IllegalArgumentException("a rounding scale must be from 1 to " + FINEST + ", not " + scale);
        }
    }

    public static RoundingRule floor(int scale) {
        return new RoundingRule(Direction.FLOOR, scale);
    }

    public static RoundingRule nearest(int scale) {
        return new RoundingRule(Direction.NEAREST, scale);
    }

    public static RoundingRule ceiling(int scale) {
        return new RoundingRule(Direction.CEILING, scale);
    }

    public static RoundingRule named(String name) {
        String rule = name.strip().toUpperCase(Locale.ROOT);
        if (rule.equals("TRUNCATE1")) {
            return TENTHS_DOWN;
        }
        if (rule.equals("EXACT") || rule.equals("GIVEN")) {
            return FINEST_DOWN;
        }
        if (!rule.matches("(FLOOR|NEAREST|CEILING)(/[0-9]{1,9})?")) {
            throw new IllegalArgumentException("'" + name + "' is no rounding rule. Use truncate1, nearest, floor,"
                    + " ceiling or exact, or add a scale as in nearest/1000.");
        }
        String[] parts = rule.split("/", -1);
        return new RoundingRule(Direction.valueOf(parts[0]), parts.length == 1 ? 1 : Integer.parseInt(parts[1]));
    }

    /** What results call an instance's rule: {@code given} for an unchanged matrix, and {@code none} for packing. */
    public static String nameFor(Instance instance) {
        return instance instanceof Routing routing ? RoutingData.of(routing).roundingName() : "none";
    }

    @Override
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

package org.rootbound.routing.internal;

import java.util.Locale;
import java.util.Random;

/**
 * Makes instances in Solomon's style and layout. {@link Random}'s sequence is fixed by its specification, so a seed
 * gives the same text everywhere. Each customer can be served alone, and there is a vehicle for each.
 */
public final class Generator {
    private static final int SERVICE = 10;
    private static final int CLUSTER_SIZE = 10;
    private static final double CLUSTER_SPREAD = 4;

    /** Where customers lie. A mixed instance takes turns between the other two. */
    public enum Layout {
        RANDOM,
        CLUSTERED,
        MIXED
    }

    /** Tight: a short day, small vehicles and narrow windows, so short routes. Wide: the opposite. */
    public enum Windows {
        TIGHT,
        WIDE
    }

    private Generator() {}

    /** The text of an instance file. */
    public static String generate(Layout layout, Windows windows, int customers, long seed) {
        if (customers < 1 || customers > RoutingFile.MAX_CUSTOMERS) {
            throw new IllegalArgumentException(
                    "an instance has from 1 to " + RoutingFile.MAX_CUSTOMERS + " customers, not " + customers);
        }
        Random random = new Random(seed);
        boolean tight = windows == Windows.TIGHT;
        int side = (int) Math.max(80, 8 * Math.sqrt(customers));
        int depot = side / 2;
        int horizon = side * (tight ? 3 : 12);
        int[][] centres = new int[Math.ceilDiv(customers, CLUSTER_SIZE)][];
        for (int k = 0; k < centres.length; k++) {
            centres[k] = new int[] {random.nextInt(side + 1), random.nextInt(side + 1)};
        }
        StringBuilder text = new StringBuilder();
        text.append((layout + "-" + windows + "-" + customers + "-seed" + seed).toLowerCase(Locale.ROOT));
        text.append("\n\nVEHICLE\nNUMBER     CAPACITY\n");
        text.append(String.format(Locale.ROOT, "%6d%13d", customers, tight ? 200 : 700));
        text.append("\n\nCUSTOMER\n");
        text.append("  CUST NO.     XCOORD.     YCOORD.      DEMAND  READY TIME    DUE DATE  SERVICE TIME\n\n");
        row(text, 0, depot, depot, 0, 0, horizon, 0);
        for (int customer = 1; customer <= customers; customer++) {
            boolean clustered = layout == Layout.CLUSTERED || (layout == Layout.MIXED && customer % 2 == 0);
            int[] centre = centres[random.nextInt(centres.length)];
            int x = clustered ? near(random, centre[0], side) : random.nextInt(side + 1);
            int y = clustered ? near(random, centre[1], side) : random.nextInt(side + 1);
            int trip = (int) Math.ceil(Math.sqrt((x - depot) * (x - depot) + (y - depot) * (y - depot)));
            int last = horizon - trip - SERVICE;
            int middle = trip + random.nextInt(last - trip + 1);
            int reach = tight ? 5 + random.nextInt(16) : 40 + random.nextInt(81);
            int demand = 1 + random.nextInt(40);
            row(text, customer, x, y, demand, Math.max(0, middle - reach), Math.min(last, middle + reach), SERVICE);
        }
        return text.toString();
    }

    private static int near(Random random, int centre, int side) {
        return Math.clamp(Math.round(centre + CLUSTER_SPREAD * random.nextGaussian()), 0, side);
    }

    private static void row(StringBuilder text, int... values) {
        for (int column = 0; column < values.length; column++) {
            String digits = Integer.toString(values[column]);
            text.repeat(' ', (column == 0 ? 10 : 12) - digits.length()).append(digits);
        }
        text.append('\n');
    }
}

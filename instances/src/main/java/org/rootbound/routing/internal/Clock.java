package org.rootbound.routing.internal;

import java.math.BigInteger;
import java.util.List;
import org.rootbound.model.ResourceGraph;
import org.rootbound.routing.internal.RoutingFile.Node;
import org.rootbound.text.Decimals;

/**
 * The integer ticks that times are held in: the coarsest that make every time and distance whole. Where the horizon
 * would overflow in those, ticks grow to a thousandth at most, and each time is rounded so that no route is lost.
 */
final class Clock {
    private static final long COARSEST_INEXACT = 1000;

    private final long scale;
    private final long distanceScale;

    Clock(RoutingFile file, List<Node> nodes, long distanceScale) {
        this.distanceScale = distanceScale;
        long limit = file.durationLimit().orElse(0);
        long decimals = Decimals.scale(1, limit);
        for (Node node : nodes) {
            decimals = Decimals.scale(decimals, node.early(), node.late(), node.service());
        }
        long shared = BigInteger.valueOf(decimals)
                .gcd(BigInteger.valueOf(distanceScale))
                .longValue();
        long ticks = decimals / shared * distanceScale;
        long horizon = Math.max(nodes.getFirst().late(), limit);
        if (ticks > COARSEST_INEXACT && (ticks > Decimals.ONE || up(horizon, ticks) > ResourceGraph.MAX_VALUE)) {
            ticks = Decimals.ONE;
            while (ticks > COARSEST_INEXACT && up(horizon, ticks) > ResourceGraph.MAX_VALUE) {
                ticks /= 10;
            }
        }
        if (up(horizon, ticks) > ResourceGraph.MAX_VALUE) {
            throw file.horizonLine()
                    .error("the time " + Decimals.show(horizon) + " would overflow in steps of 1/" + ticks
                            + ". The limit is " + ResourceGraph.MAX_VALUE / ticks + ".");
        }
        scale = ticks;
    }

    long scale() {
        return scale;
    }

    /** A time from the file, rounded down. */
    long down(long time) {
        return time / Decimals.ONE * scale + time % Decimals.ONE * scale / Decimals.ONE;
    }

    /** A time from the file, rounded up. */
    long up(long time) {
        return up(time, scale);
    }

    /** The time that a distance takes, rounded down. */
    long drive(long distance) {
        return scale == distanceScale
                ? distance
                : distance / distanceScale * scale + distance % distanceScale * scale / distanceScale;
    }

    private static long up(long time, long scale) {
        return time / Decimals.ONE * scale + Math.ceilDiv(time % Decimals.ONE * scale, Decimals.ONE);
    }
}

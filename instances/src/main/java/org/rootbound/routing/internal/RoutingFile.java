package org.rootbound.routing.internal;

import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.rootbound.routing.Rounding;
import org.rootbound.text.Line;

/**
 * What a routing file says, before any rounding. Measures are in billionths.
 *
 * @param nodes the depot, then the customers
 * @param matrix distances by tail and head, or null if they are Euclidean
 * @param horizonLine where the larger of the depot's closing time and the duration limit stands
 */
@SuppressWarnings("exports") // Only this module's readers make one.
public record RoutingFile(
        String name,
        List<Node> nodes,
        long @Nullable [][] matrix,
        boolean hasCoordinates,
        boolean hasWindows,
        long capacity,
        Line capacityLine,
        OptionalInt fleet,
        OptionalLong durationLimit,
        Line horizonLine,
        Rounding rounding) {
    /** The graph has an arc for nearly every pair of customers, and each takes about 100 bytes while it is built. */
    public static final int MAX_CUSTOMERS = 5000;

    /** The depot or a customer. What the file does not give is 0. */
    public record Node(int id, Line line, long x, long y, long demand, long early, long late, long service) {}
}

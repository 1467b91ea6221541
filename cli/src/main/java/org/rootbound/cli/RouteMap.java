package org.rootbound.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rootbound.Solution;
import org.rootbound.instances.Instance;
import org.rootbound.model.ResourceGraph;
import org.rootbound.routing.internal.RoutingData;

/** The points and fractional routes that a report draws. */
final class RouteMap {
    private RouteMap() {}

    /** Empty unless the instance has coordinates. */
    static Optional<Map<String, Object>> of(Instance instance, Solution solution) {
        if (!(instance instanceof RoutingData data) || !data.hasCoordinates()) {
            return Optional.empty();
        }
        ResourceGraph graph =
                (ResourceGraph) solution.problem().blocks().getFirst().subproblem();
        List<List<Double>> points = IntStream.rangeClosed(0, data.customers())
                .mapToObj(node -> List.of(data.x(node), data.y(node)))
                .toList();
        List<Map<String, Object>> routes = solution.paths().stream()
                .map(path -> Map.of("value", path.value(), "stops", (Object)
                        Stream.concat(path.decisions().stream().map(graph::tail), Stream.of(0))
                                .toList()))
                .toList();
        return Optional.of(Map.of("points", points, "routes", routes));
    }
}

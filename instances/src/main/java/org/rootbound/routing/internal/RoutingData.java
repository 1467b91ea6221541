package org.rootbound.routing.internal;

import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.rootbound.Problem;
import org.rootbound.cuts.Separator;
import org.rootbound.instances.InputException;
import org.rootbound.model.ResourceGraph;
import org.rootbound.routing.NgSets;
import org.rootbound.routing.Rounding;
import org.rootbound.routing.Routing;
import org.rootbound.routing.internal.RoutingFile.Node;
import org.rootbound.text.Decimals;

/** A routing instance in scaled integers. Node 0 is the depot, and 1 to {@link #customers} are the customers. */
public final class RoutingData implements Routing {
    private final RoutingFile file;
    private final List<Node> nodes;
    private final Rounding rounding;
    private final Distances distances;
    private final Clock clock;
    private final long loadScale;
    private final long[] demands;
    private final long[] early;
    private final long[] late;
    private final long[] services;

    public RoutingData(RoutingFile file) {
        this(file, file.nodes().size() - 1, file.rounding());
    }

    private RoutingData(RoutingFile file, int customers, Rounding rounding) {
        this.file = file;
        this.rounding = rounding;
        nodes = file.nodes().subList(0, customers + 1);
        distances = new Distances(file, nodes.size(), rounding);
        clock = new Clock(file, nodes, distances.scale());
        demands = new long[nodes.size()];
        early = new long[nodes.size()];
        late = new long[nodes.size()];
        services = new long[nodes.size()];
        for (int node = 0; node <= customers; node++) {
            demands[node] = nodes.get(node).demand();
            early[node] = clock.down(nodes.get(node).early());
            late[node] = clock.up(nodes.get(node).late());
            services[node] = clock.down(nodes.get(node).service());
        }
        loadScale = Decimals.scale(Decimals.scale(1, file.capacity()), demands);
        for (int node = 0; node <= customers; node++) {
            demands[node] /= Decimals.ONE / loadScale;
        }
        if (capacity() > ResourceGraph.MAX_VALUE) {
            throw file.capacityLine()
                    .error("the capacity would overflow in steps of 1/" + loadScale + ". Give loads fewer decimals.");
        }
    }

    public static RoutingData of(Routing routing) {
        return (RoutingData) routing;
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public int customers() {
        return nodes.size() - 1;
    }

    @Override
    public RoutingData firstCustomers(int count) {
        if (count < 1 || count > customers()) {
            throw new InputException(
                    file.capacityLine().file(),
                    0,
                    "cannot keep " + count + " customers. Ask for 1 to " + customers() + ".");
        }
        return new RoutingData(file, count, rounding);
    }

    @Override
    public Rounding rounding() {
        return rounding;
    }

    /** The rule's name, or {@code given} for an unchanged matrix. */
    public String roundingName() {
        return file.matrix() != null && rounding.equals(Rounding.EXACT) ? "given" : rounding.name();
    }

    @Override
    public RoutingData withRounding(Rounding rule) {
        return new RoutingData(file, customers(), rule);
    }

    @Override
    public Problem formulate(NgSets ngSets) {
        return new Formulation(this).problem(ngSets);
    }

    @Override
    public Separator capacityCuts() {
        return new CapacityCuts(demands, capacity());
    }

    /** A node's number in the file. */
    public long id(int node) {
        return nodes.get(node).id();
    }

    public boolean hasCoordinates() {
        return file.hasCoordinates();
    }

    public double x(int node) {
        return Decimals.toDouble(nodes.get(node).x());
    }

    public double y(int node) {
        return Decimals.toDouble(nodes.get(node).y());
    }

    public OptionalInt fleet() {
        return file.fleet();
    }

    /** The routes that the total demand needs. An oversized demand counts as one. */
    public int minRoutes() {
        long total = 0;
        for (long demand : demands) {
            total += Math.min(demand, capacity());
        }
        return (int) Math.ceilDiv(total, capacity());
    }

    /** The fleet, but no more than a route for each customer. */
    public int maxRoutes() {
        return Math.min(fleet().orElse(customers()), customers());
    }

    /** What loads are multiplied by. */
    public long loadScale() {
        return loadScale;
    }

    public long capacity() {
        return file.capacity() / (Decimals.ONE / loadScale);
    }

    public long demand(int node) {
        return demands[node];
    }

    /** What times are multiplied by. */
    public long timeScale() {
        return clock.scale();
    }

    public boolean hasWindows() {
        return file.hasWindows();
    }

    public long early(int node) {
        return early[node];
    }

    public long late(int node) {
        return late[node];
    }

    public long service(int node) {
        return services[node];
    }

    /** The tail's service time plus the distance. */
    public long travel(int from, int to) {
        return services[from] + clock.drive(distance(from, to));
    }

    /** The most that {@link #travel} may add up to along a route. */
    public OptionalLong durationLimit() {
        OptionalLong limit = file.durationLimit();
        return limit.isPresent() ? OptionalLong.of(clock.up(limit.getAsLong())) : limit;
    }

    /** What distances are multiplied by. */
    public long distanceScale() {
        return distances.scale();
    }

    public long distance(int from, int to) {
        return distances.between(from, to);
    }

    /** The distance in the file's units. */
    public double cost(int from, int to) {
        return distance(from, to) / (double) distances.scale();
    }

    RoutingFile file() {
        return file;
    }
}

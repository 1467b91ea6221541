package org.rootbound.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rootbound.lp.HighsLp;
import org.rootbound.lp.Lp;
import org.rootbound.lp.SparseBatch;

/** A random routing instance, and its bound from the definition of a route. It shares only the LP solver. */
final class SmallInstance {
    enum Kind {
        PLAIN,
        TIGHT_CAPACITY,
        TIGHT_FLEET,
        ASYMMETRIC,
        NO_DEMAND_AT_ONE_SPOT,
        WINDOWS_TO_THE_TICK,
        ONE_CUSTOMER,
        DISTANCE_LIMIT,
        OFTEN_INFEASIBLE
    }

    private record State(int at, int time, int load, int duration, Set<Integer> memory, List<Integer> visits) {}

    private final int customers;
    private final int capacity;
    private final boolean windows;
    private final int[][] distance;
    private final int[] demand;
    private final int[] early;
    private final int[] late;
    private final int[] service;
    private int fleet;
    private int limit;

    SmallInstance(Kind kind, Random random) {
        customers = kind == Kind.ONE_CUSTOMER ? 1 : random.nextInt(3, 7);
        capacity = kind == Kind.TIGHT_CAPACITY ? 6 : random.nextInt(6, 12);
        windows = kind == Kind.WINDOWS_TO_THE_TICK || random.nextInt(3) > 0;
        int nodes = customers + 1;
        int[] x = random.ints(nodes, 0, 12).toArray();
        int[] y = random.ints(nodes, 0, 12).toArray();
        demand = random.ints(nodes, 2, kind == Kind.TIGHT_CAPACITY ? 7 : 5).toArray();
        service = random.ints(nodes, 0, 3).toArray();
        early = random.ints(nodes, 0, 30).toArray();
        late = Arrays.stream(early)
                .map(opening -> opening + random.nextInt(15, 50))
                .toArray();
        demand[0] = 0;
        early[0] = random.nextInt(3);
        late[0] = 70;
        if (kind == Kind.NO_DEMAND_AT_ONE_SPOT) {
            int spot = random.nextInt(2);
            for (int node = 1; node <= 2 + customers % 2; node++) {
                x[node] = x[spot];
                y[node] = y[spot];
                demand[node] = 0;
                service[node] = 0;
            }
        }
        distance = new int[nodes][nodes];
        for (int i = 0; i < nodes; i++) {
            for (int j = 0; j < nodes; j++) {
                boolean anyhow = i != j && (kind == Kind.ASYMMETRIC || kind == Kind.OFTEN_INFEASIBLE);
                distance[i][j] = anyhow
                        ? random.nextInt(random.nextBoolean() ? 6 : 60)
                        : (int) Math.hypot(x[i] - x[j], y[i] - y[j]);
            }
        }
        switch (kind) {
            case TIGHT_FLEET -> fleet = fewestRoutes();
            case DISTANCE_LIMIT -> limit = random.nextInt(18, 40);
            case WINDOWS_TO_THE_TICK -> closeWindowsOnArrival(random);
            case OFTEN_INFEASIBLE -> {
                fleet = random.nextInt(4);
                demand[customers] = random.nextInt(2, capacity + 3);
            }
            default -> {}
        }
    }

    /** Plans routes through the customers in order, and closes each window just as its vehicle arrives. */
    private void closeWindowsOnArrival(Random random) {
        late[0] = 0;
        int time = early[0];
        for (int node = 1, from = 0; node <= customers; node++) {
            time += travel(from, node);
            late[node] = time;
            early[node] = Math.max(0, time - random.nextInt(3));
            from = node;
            if (node == customers || random.nextInt(3) == 0) {
                late[0] = Math.max(late[0], time + travel(node, 0));
                time = early[0];
                from = 0;
            }
        }
    }

    String text() {
        StringBuilder text = new StringBuilder("DIMENSION : " + (customers + 1) + "\nCAPACITY : " + capacity + "\n");
        text.append(fleet > 0 ? "VEHICLES : " + fleet + "\n" : "")
                .append(limit > 0 ? "DISTANCE : " + limit + "\n" : "");
        text.append("EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n");
        for (int[] row : distance) {
            text.append(Arrays.stream(row).mapToObj(Integer::toString).collect(Collectors.joining(" ", "", "\n")));
        }
        text.append(section("DEMAND", demand)).append(section("SERVICE_TIME", service));
        return text.append(windows ? section("TIME_WINDOW", early, late) : "").toString();
    }

    /** The LP over every route, or infinity. A negative {@code delta} means elementary. */
    double bound(int delta) {
        Map<List<Integer>, Integer> routes = new HashMap<>();
        List<Integer> none = IntStream.range(0, customers).mapToObj(_ -> 0).toList();
        walk(new State(0, early[0], 0, 0, Set.of(), none), 0, ngSets(delta), new HashMap<>(), routes);
        int most = fleet > 0 ? fleet : Integer.MAX_VALUE;
        if (routes.isEmpty() || fewestRoutes() > most) {
            return Double.POSITIVE_INFINITY;
        }
        double[] lower = new double[customers + 1];
        Arrays.fill(lower, 1);
        double[] upper = lower.clone();
        lower[customers] = fewestRoutes();
        upper[customers] = fleet > 0 ? fleet : Double.POSITIVE_INFINITY;
        SparseBatch columns = new SparseBatch();
        for (List<Integer> visits : routes.keySet()) {
            IntStream.range(0, customers).forEach(row -> columns.add(row, visits.get(row)));
            columns.add(customers, 1);
            columns.endVector();
        }
        try (Lp lp = new HighsLp()) {
            lp.addRows(lower, upper, SparseBatch.empty(customers + 1));
            lp.addColumns(routes.values().stream().mapToDouble(cost -> cost).toArray(), columns);
            Lp.Outcome outcome = lp.solve(Lp.Simplex.DUAL, Double.POSITIVE_INFINITY, () -> false);
            return outcome == Lp.Outcome.INFEASIBLE
                    ? Double.POSITIVE_INFINITY
                    : lp.solution().objective();
        }
    }

    /** Of the routes that visit each customer equally often, only the cheapest matters to the LP. */
    private void walk(
            State from, int cost, List<Set<Integer>> ng, Map<State, Integer> seen, Map<List<Integer>, Integer> routes) {
        if (seen.getOrDefault(from, Integer.MAX_VALUE) <= cost) {
            return;
        }
        seen.put(from, cost);
        for (int to = 0; to <= customers; to++) {
            int time = windows ? Math.max(from.time() + travel(from.at(), to), early[to]) : 0;
            int duration = limit > 0 ? from.duration() + travel(from.at(), to) : 0;
            int load = from.load() + demand[to];
            if (to == from.at()
                    || from.memory().contains(to)
                    || time > late[to]
                    || duration > limit
                    || load > capacity) {
                continue;
            }
            if (to == 0) {
                routes.merge(from.visits(), cost + distance[from.at()][0], Math::min);
                continue;
            }
            Set<Integer> memory = new HashSet<>(from.memory());
            memory.retainAll(ng.get(to));
            memory.add(to);
            List<Integer> visits = new ArrayList<>(from.visits());
            visits.set(to - 1, visits.get(to - 1) + 1);
            walk(new State(to, time, load, duration, memory, visits), cost + distance[from.at()][to], ng, seen, routes);
        }
    }

    private List<Set<Integer>> ngSets(int delta) {
        boolean[][] free = new boolean[customers + 1][customers + 1];
        for (int i = 1; i <= customers; i++) {
            for (int j = 1; j <= customers; j++) {
                free[i][j] = demand[j] == 0 && follows(i, j) && (travel(i, j) == 0 || (!windows && limit == 0));
            }
        }
        for (int via = 1; via <= customers; via++) {
            for (boolean[] row : free) {
                for (int j = 1; j <= customers; j++) {
                    row[j] |= row[via] && free[via][j];
                }
            }
        }
        List<Set<Integer>> sets = new ArrayList<>();
        for (int node = 0; node <= customers; node++) {
            int i = node;
            Set<Integer> set = IntStream.rangeClosed(1, customers)
                    .filter(j -> j != i && (delta < 0 || follows(i, j) || follows(j, i)))
                    .boxed()
                    .sorted(Comparator.<Integer>comparingInt(j -> distance[i][j])
                            .thenComparingInt(j -> j))
                    .limit(delta < 0 ? customers : delta)
                    .collect(Collectors.toCollection(HashSet::new));
            IntStream.rangeClosed(1, customers)
                    .filter(j -> free[i][j] && free[j][i])
                    .forEach(set::add);
            sets.add(set);
        }
        return sets;
    }

    private boolean follows(int first, int second) {
        return demand[first] + demand[second] <= capacity
                && (!windows || early[first] + travel(first, second) <= late[second]);
    }

    private int travel(int from, int to) {
        return service[from] + distance[from][to];
    }

    private int fewestRoutes() {
        return Math.ceilDiv(Arrays.stream(demand).sum(), capacity);
    }

    private String section(String name, int[]... columns) {
        StringBuilder text = new StringBuilder(name + "_SECTION\n");
        for (int node = 0; node <= customers; node++) {
            text.append(node + 1);
            for (int[] column : columns) {
                text.append(' ').append(column[node]);
            }
            text.append('\n');
        }
        return text.toString();
    }
}

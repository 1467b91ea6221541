package org.rootbound.routing.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rootbound.Problem;
import org.rootbound.Solution;
import org.rootbound.cuts.Cut;
import org.rootbound.fixtures.Fixtures;
import org.rootbound.model.ResourceGraph;
import org.rootbound.routing.NgSets;

class CapacityCutsTest {
    private static final int CUSTOMERS = 11;
    private static final int CAPACITY = 20;

    private record Flows(Problem problem, double[] values) implements Solution {
        @Override
        public double[] decisions(int block) {
            return values.clone();
        }

        @Override
        public double objective() {
            return 0;
        }

        @Override
        public List<Path> paths() {
            return List.of();
        }

        @Override
        public List<Flow> flows() {
            return List.of();
        }
    }

    private static RoutingData instance(Random random) {
        StringBuilder text = new StringBuilder(CUSTOMERS + " " + CAPACITY + "\n0 0 0 0 0 999 0\n");
        for (int customer = 1; customer <= CUSTOMERS; customer++) {
            text.append(customer + " 1 " + customer + " " + random.nextInt(11) + " 0 999 0\n");
        }
        return Fixtures.routing(text.toString());
    }

    /** An even mix of integer solutions whose vehicles carry up to {@code load}. */
    private static Flows mix(RoutingData data, int solutions, int load, Random random) {
        Problem problem = data.formulate(NgSets.nearest(0));
        ResourceGraph graph = Fixtures.graph(problem);
        double[][] flow = new double[CUSTOMERS + 2][CUSTOMERS + 2];
        List<Integer> order =
                new ArrayList<>(IntStream.rangeClosed(1, CUSTOMERS).boxed().toList());
        for (int k = 0; k < solutions; k++) {
            Collections.swap(order, random.nextInt(CUSTOMERS), random.nextInt(CUSTOMERS));
            Collections.rotate(order, random.nextInt(3));
            int from = 0;
            long carried = 0;
            for (int to : order) {
                if (carried + data.demand(to) > load) {
                    flow[from][CUSTOMERS + 1] += 1.0 / solutions;
                    from = 0;
                    carried = 0;
                }
                flow[from][to] += 1.0 / solutions;
                carried += data.demand(to);
                from = to;
            }
            flow[from][CUSTOMERS + 1] += 1.0 / solutions;
        }
        return new Flows(
                problem,
                IntStream.range(0, graph.decisions())
                        .mapToDouble(arc -> flow[graph.tail(arc)][graph.head(arc)])
                        .toArray());
    }

    /** The inequality of the set whose bits are given. */
    private static Cut.Linear inequality(RoutingData data, ResourceGraph graph, int set) {
        long demand = IntStream.rangeClosed(1, CUSTOMERS)
                .filter(node -> (set >> node & 1) == 1)
                .mapToLong(data::demand)
                .sum();
        List<Cut.Term> terms = IntStream.range(0, graph.decisions())
                .filter(arc -> ((set >> graph.tail(arc)) & (set >> graph.head(arc)) & 1) == 1)
                .mapToObj(arc -> new Cut.Term(0, arc, 1))
                .toList();
        return new Cut.Linear(
                terms,
                Double.NEGATIVE_INFINITY,
                Integer.bitCount(set) - Math.max(1, Math.ceil(demand / (double) CAPACITY)));
    }

    private static double violation(Cut.Linear cut, Flows flows) {
        return cut.terms().stream()
                        .mapToDouble(term -> flows.values()[term.decision()])
                        .sum()
                - cut.upper();
    }

    @Test
    void theCutsAreTrueInequalitiesAndNearlyAlwaysIncludeTheMostViolated() {
        Random random = new Random(8);
        int violated = 0;
        int matched = 0;
        for (int round = 0; round < 100; round++) {
            RoutingData data = instance(random);
            Flows flows = mix(data, 1 + round % 5, CAPACITY + 1 + random.nextInt(6), random);
            List<Cut.Linear> all = IntStream.range(1, 1 << CUSTOMERS)
                    .mapToObj(set -> inequality(data, Fixtures.graph(flows.problem()), set << 1))
                    .filter(cut -> violation(cut, flows) > 1e-9)
                    .toList();
            List<Cut> cuts = data.capacityCuts().separate(flows, List.of());
            assertTrue(cuts.size() <= CapacityCuts.MOST_PER_ROUND);
            assertTrue(cuts.stream().allMatch(cut -> all.contains((Cut.Linear) cut)));
            assertEquals(all.isEmpty(), cuts.isEmpty());
            if (!all.isEmpty()) {
                violated++;
                double worst = all.stream()
                        .mapToDouble(cut -> violation(cut, flows))
                        .max()
                        .orElseThrow();
                matched += violation((Cut.Linear) cuts.getFirst(), flows) > worst - 1e-9 ? 1 : 0;
            }
        }
        assertTrue(violated >= 50 && matched >= 0.95 * violated, matched + " of " + violated);
    }

    @Test
    void aMixOfFeasibleSolutionsIsNeverCut() {
        Random random = new Random(9);
        for (int round = 0; round < 200; round++) {
            RoutingData data = instance(random);
            assertEquals(
                    List.of(), data.capacityCuts().separate(mix(data, 1 + round % 4, CAPACITY, random), List.of()));
        }
    }

    @Test
    void theProblemOfAnotherInstanceIsRefused() {
        Random random = new Random(10);
        RoutingData data = instance(random);
        Flows flows = mix(data, 1, CAPACITY, random);
        assertThrows(
                IllegalArgumentException.class,
                () -> data.firstCustomers(5).capacityCuts().separate(flows, List.of()));
    }
}

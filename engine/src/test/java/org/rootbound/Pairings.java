package org.rootbound;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;

/** Every pairing of master and pricer. */
final class Pairings {
    private Pairings() {}

    static List<Solver.Builder> all() {
        List<Solver.Builder> builders = explicit();
        for (Master master : Master.values()) {
            builders.add(Solver.builder().master(master).pricing(Pricing.LABELING));
        }
        return builders;
    }

    static List<Solver.Builder> explicit() {
        List<Solver.Builder> builders = new ArrayList<>();
        for (Master master : Master.values()) {
            builders.add(Solver.builder().master(master).pricing(Pricing.DAG));
        }
        return builders;
    }

    static void assertBound(double expected, Result result) {
        assertEquals(Double.isFinite(expected) ? Status.OPTIMAL : Status.INFEASIBLE, result.status());
        assertEquals(expected, result.bound(), Double.isFinite(expected) ? 1e-6 * (1 + Math.abs(expected)) : 0);
    }
}

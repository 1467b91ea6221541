package org.rootbound.routing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rootbound.Master;
import org.rootbound.Pricing;
import org.rootbound.Problem;
import org.rootbound.Result;
import org.rootbound.Solver;
import org.rootbound.Status;
import org.rootbound.fixtures.Fixtures;
import org.rootbound.routing.SmallInstance.Kind;

class EnumeratedRoutesTest {
    private static final int SEEDS = Integer.getInteger("rootbound.seeds", 40);

    @ParameterizedTest
    @EnumSource
    void everyPairingGivesTheLpOverEnumeratedRoutes(Kind kind) {
        int feasible = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            SmallInstance instance = new SmallInstance(
                    kind, new Random(7919L * seed + kind.name().hashCode()));
            int delta = seed % 4 - 1;
            double expected = instance.bound(delta);
            feasible += Double.isFinite(expected) ? 1 : 0;
            NgSets ngSets = delta < 0 ? NgSets.elementary() : NgSets.nearest(delta);
            Problem problem = Fixtures.read(instance.text()).formulate(ngSets);
            for (Master master : Master.values()) {
                for (Pricing pricing : Pricing.values()) {
                    Result result = Solver.builder()
                            .master(master)
                            .pricing(pricing)
                            .threads(1 + seed % 3)
                            .build()
                            .solve(problem);
                    String where =
                            master + ", " + pricing + ", ng " + ngSets + ", seed " + seed + "\n" + instance.text();
                    assertEquals(
                            Double.isFinite(expected) ? Status.OPTIMAL : Status.INFEASIBLE, result.status(), where);
                    assertEquals(expected, result.bound(), 1e-5, where);
                }
            }
        }
        assertTrue(feasible >= SEEDS / 5, "too few instances are feasible: " + feasible);
        assertTrue(kind != Kind.OFTEN_INFEASIBLE || feasible <= SEEDS * 4 / 5, "too few are infeasible");
    }
}

package org.rootbound.instances;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rootbound.Master;
import org.rootbound.Pricing;
import org.rootbound.Result;
import org.rootbound.Solver;
import org.rootbound.Status;
import org.rootbound.Strengthening;
import org.rootbound.cuts.Separator;
import org.rootbound.cuts.Separators;
import org.rootbound.fixtures.Fixtures;
import org.rootbound.routing.NgSets;
import org.rootbound.routing.Routing;

/** Bounds with cuts, between published bounds and the best known solutions. */
class ReferenceCutsTest {
    /** The means are from Yamín, van Hoeve and Ralphs, at ng 6. */
    @ParameterizedTest
    @CsvSource({"R1, 12, 25, 459.22", "C1, 9, 25, 190.58", "RC1, 8, 25, 346.26", "C2, 8, 25, 214.45"})
    void subsetRowCutsReachThePapersGroupMeans(String group, int size, int customers, double published) {
        Solver solver = Solver.builder().separator(Separators.subsetRow()).build();
        double logarithm = IntStream.rangeClosed(1, size)
                .mapToObj(number -> group + (number < 10 ? "0" : "") + number)
                .mapToDouble(name -> Math.log(bound(solver, name, customers)))
                .average()
                .orElseThrow();
        assertTrue(Math.exp(logarithm) >= 0.997 * published, "the mean is " + Math.exp(logarithm));
    }

    /** Even elementary routes leave this instance at 589.67, and its best solution costs 590. */
    @ParameterizedTest
    @EnumSource(Master.class)
    void everyFamilyClosesAGapUnderEveryPricerAndStrengthening(Master master) {
        Routing routing = Routing.read(Fixtures.shared("data/cvrp/P-n22-k8.vrp"));
        for (Separator family : List.of(routing.capacityCuts(), Separators.subsetRow(), Separators.rank1())) {
            for (Solver.Builder builder : List.of(
                    Solver.builder(),
                    Solver.builder().pricing(Pricing.DAG),
                    Solver.builder().strengthening(Strengthening.DSSR),
                    Solver.builder().strengthening(Strengthening.COLUMN_ELIMINATION))) {
                Solver solver = builder.master(master).separator(family).build();
                assertEquals(
                        590, solver.solve(routing.formulate(NgSets.nearest(6))).bound(), 1e-6);
            }
        }
    }

    private static double bound(Solver solver, String name, int customers) {
        Result result = solver.solve(read(name, customers).formulate(NgSets.nearest(6)));
        assertEquals(Status.OPTIMAL, result.status(), name);
        double best = Fixtures.table("reference/best_known.csv").stream()
                .filter(row -> row.get(0).equals(name) && Integer.parseInt(row.get(1)) == customers)
                .mapToDouble(row -> Double.parseDouble(row.get(2)))
                .findFirst()
                .orElseThrow();
        assertTrue(result.bound() <= best + 1e-9, name + " has the bound " + result.bound());
        return result.bound();
    }

    private static Routing read(String name, int customers) {
        return Routing.read(Fixtures.shared("data/solomon/" + name + ".txt")).firstCustomers(customers);
    }
}

package org.rootbound.instances;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.rootbound.Master;
import org.rootbound.Pricing;
import org.rootbound.Problem;
import org.rootbound.Result;
import org.rootbound.Solver;
import org.rootbound.Status;
import org.rootbound.fixtures.Fixtures;
import org.rootbound.packing.Packing;
import org.rootbound.routing.NgSets;
import org.rootbound.routing.Routing;

/** Bounds from independent programs. {@code -Drootbound.allRows=true} checks every row, not a sample. */
class ReferenceBoundsTest {
    private static final boolean ALL_ROWS = Boolean.getBoolean("rootbound.allRows");
    private static final double TOLERANCE = 1e-3;

    private static final Set<String> SAMPLE = Set.of(
            "C103 50 6",
            "C202 50 12",
            "R104 50 12",
            "R202 50 6",
            "RC103 50 elementary",
            "RC201 50 0",
            "R112 50 0",
            "C101 100 8",
            "R102 100 8",
            "RC105 100 8",
            "R201 100 8",
            "R1_2_1 200 8",
            "A-n32-k5 31 8",
            "A-n46-k7 45 8",
            "B-n31-k5 30 8",
            "E-n22-k4 21 8",
            "E-n76-k14 75 8",
            "P-n16-k8 15 8",
            "P-n50-k10 49 8",
            "ORTEC-VRPTW-ASYM-00c5356f-d1-n258-k12 60 8");
    private static final Set<String> SMALL_DAGS = Set.of(
            "R101 25 6",
            "C101 25 12",
            "RC101 25 elementary",
            "R105 25 0",
            "E-n22-k4 21 8",
            "P-n16-k8 15 8",
            "P-n22-k8 21 8");
    private static final Set<String> PACKING_SAMPLE =
            Set.of("Falkenauer_u120_00", "Falkenauer_u1000_01", "Falkenauer_t60_00");

    @TestFactory
    Stream<DynamicTest> bothMastersMatchTheRoutingBounds() {
        return routing(Pricing.LABELING, row -> ALL_ROWS || row.get(1).equals("25") || SAMPLE.contains(key(row)));
    }

    @TestFactory
    Stream<DynamicTest> theExplicitDagMatchesTheRoutingBounds() {
        return routing(Pricing.DAG, row -> SMALL_DAGS.contains(key(row)));
    }

    @TestFactory
    Stream<DynamicTest> everyPairingMatchesThePackingBounds() {
        return Fixtures.table("reference/packing.csv").stream()
                .filter(row -> ALL_ROWS || PACKING_SAMPLE.contains(row.get(0)))
                .flatMap(row -> Stream.of(Pricing.values())
                        .flatMap(pricing -> masters(
                                row.get(0),
                                pricing,
                                row.get(1),
                                () -> packing("bpp", row.get(0)).formulate())));
    }

    @TestFactory
    Stream<DynamicTest> binPackingAndCuttingStockFilesAreTheSameProblem() {
        return Fixtures.table("reference/packing.csv").stream()
                .map(List::getFirst)
                .map(name -> dynamicTest(
                        name,
                        () -> assertEquals(
                                Fixtures.describe(packing("bpp", name)), Fixtures.describe(packing("csp", name)))));
    }

    @TestFactory
    Stream<DynamicTest> capacityCutsRaiseTheBoundButNotPastTheOptimum() {
        Routing routing = Routing.read(instance("A-n32-k5"));
        return Stream.of(Master.values())
                .map(master -> dynamicTest(master.name(), () -> {
                    Result result = Solver.builder()
                            .master(master)
                            .separator(routing.capacityCuts())
                            .build()
                            .solve(routing.formulate(NgSets.nearest(8)));
                    assertEquals(Status.OPTIMAL, result.status());
                    assertTrue(
                            result.bound() > 780 && result.bound() <= 784 + TOLERANCE,
                            "the bound is " + result.bound());
                }));
    }

    private static Stream<DynamicTest> routing(Pricing pricing, Predicate<List<String>> chosen) {
        List<List<String>> rows =
                Fixtures.table("reference/bounds.csv").stream().filter(chosen).toList();
        assertFalse(rows.isEmpty());
        return rows.stream()
                .flatMap(row -> masters(
                        key(row),
                        pricing,
                        row.get(3),
                        () -> Routing.read(instance(row.get(0)))
                                .firstCustomers(Integer.parseInt(row.get(1)))
                                .formulate(
                                        row.get(2).equals("elementary")
                                                ? NgSets.elementary()
                                                : NgSets.nearest(Integer.parseInt(row.get(2))))));
    }

    private static Stream<DynamicTest> masters(String name, Pricing pricing, String bound, Supplier<Problem> problem) {
        return Stream.of(Master.values()).map(master -> {
            String run = name + " " + master + " " + pricing;
            return dynamicTest(run, () -> {
                Result result =
                        Solver.builder().master(master).pricing(pricing).build().solve(problem.get());
                assertEquals(Status.OPTIMAL, result.status(), run);
                assertEquals(Double.parseDouble(bound), result.bound(), TOLERANCE, run);
            });
        });
    }

    private static String key(List<String> row) {
        return String.join(" ", row.subList(0, 3));
    }

    private static Packing packing(String folder, String name) {
        return Packing.read(Fixtures.shared("data/packing/" + folder + "/" + name + ".txt"));
    }

    private static Path instance(String name) {
        return Stream.of(
                        "solomon/" + name + ".txt",
                        "homberger/" + name + ".txt",
                        "cvrp/" + name + ".vrp",
                        "formats/" + name + ".txt")
                .map(file -> Fixtures.shared("data/" + file))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
    }
}

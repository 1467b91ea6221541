package org.rootbound.lp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rootbound.lp.Lp.Simplex.DUAL;
import static org.rootbound.lp.Lp.Simplex.PRIMAL;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.rootbound.lp.Lp.Outcome;

/** What every back end must do. The LPs are small enough for CPLEX's Community Edition. */
abstract class LpContract {
    static final double INFINITY = Double.POSITIVE_INFINITY;

    TwinLp twin;

    abstract Lp open();

    @BeforeEach
    void openLp() {
        twin = new TwinLp(open());
    }

    @AfterEach
    void closeLp() {
        if (twin != null) {
            twin.lp.close();
        }
    }

    /** Three items covered by their three pairs, each at a half. */
    void addTriangle() {
        for (int i = 0; i < 3; i++) {
            twin.addRow(1, INFINITY);
        }
        twin.addColumn(2, 1, 1, 0);
        twin.addColumn(3, 0, 1, 1);
        twin.addColumn(4, 1, 0, 1);
    }

    @Test
    void aSmallLpHasItsKnownPrimalAndDualOptimum() {
        addTriangle();
        LpSolution solution = twin.provenOptimum(PRIMAL);
        assertEquals(4.5, solution.objective(), 1e-9);
        assertArrayEquals(new double[] {0.5, 0.5, 0.5}, solution.values(), 1e-9);
        assertArrayEquals(new double[] {1.5, 0.5, 2.5}, solution.duals(), 1e-9);
    }

    @Test
    void aRangedRowBindsAtEitherEnd() {
        twin.addRow(2, 5);
        twin.addColumn(3, 1);
        assertEquals(6, twin.provenOptimum(DUAL).objective(), 1e-9);
        twin.setCost(0, -3);
        assertEquals(-15, twin.provenOptimum(PRIMAL).objective(), 1e-9);
    }

    @Test
    void anLpWithoutRowsOrColumnsIsSolved() {
        assertEquals(0, twin.provenOptimum(PRIMAL).objective());
        twin.addColumn(1);
        assertEquals(0, twin.provenOptimum(PRIMAL).objective());
        twin.setCost(0, -1);
        assertEquals(Outcome.UNBOUNDED, twin.solve(PRIMAL));
        twin.deleteColumns(0);
        twin.addRow(-1, 1);
        assertEquals(0, twin.provenOptimum(DUAL).objective());
        twin.addRow(2, 2);
        assertEquals(Outcome.INFEASIBLE, twin.solve(DUAL));
        twin.addColumn(3, 0, 1);
        assertEquals(6, twin.provenOptimum(PRIMAL).objective(), 1e-9);
    }

    @Test
    void infeasibleAndUnboundedAreToldApartAndCanBeMended() {
        for (Lp.Simplex simplex : Lp.Simplex.values()) {
            addTriangle();
            twin.addRow(-INFINITY, 1, 1, 1, 1);
            assertEquals(Outcome.INFEASIBLE, twin.solve(simplex));
            assertThrows(IllegalStateException.class, twin.lp::solution);
            twin.addColumn(-1, 1, 1, 1, 0);
            assertEquals(Outcome.UNBOUNDED, twin.solve(simplex));
            twin.setCost(3, 7);
            assertEquals(16.0 / 3, twin.provenOptimum(simplex).objective(), 1e-9);
            twin.deleteRows(0, 1, 2, 3);
            twin.deleteColumns(0, 1, 2, 3);
        }
    }

    @Test
    void repeatedIndicesAreSummed() {
        twin.addRow(6, 6);
        SparseBatch column = new SparseBatch();
        column.add(0, 1);
        column.add(0, 2);
        column.endVector();
        twin.lp.addColumns(new double[] {5}, column);
        assertEquals(Outcome.OPTIMAL, twin.solve(PRIMAL));
        assertEquals(10, twin.lp.solution().objective(), 1e-9);
    }

    @Test
    void aReducedCostOfATenMillionthIsActedOn() {
        twin.addRow(1, 1);
        twin.addColumn(1000, 1);
        twin.provenOptimum(PRIMAL);
        twin.addColumn(1000 - 1e-7, 1);
        assertEquals(1, twin.provenOptimum(PRIMAL).values()[1], 1e-9);
    }

    @Test
    void aStoppedSolveHasNoSolutionAndCanBeResumed() {
        addTriangle();
        assertEquals(Outcome.STOPPED, twin.lp.solve(PRIMAL, 0, () -> false));
        assertEquals(Outcome.STOPPED, twin.lp.solve(PRIMAL, INFINITY, () -> true));
        assertThrows(IllegalStateException.class, twin.lp::solution);
        assertEquals(4.5, twin.provenOptimum(PRIMAL).objective(), 1e-9);
    }

    @Test
    void badArgumentsAreRefusedAndChangeNothing() {
        addTriangle();
        assertThrows(IllegalArgumentException.class, () -> twin.addColumn(1, 0, 0, 0, 1));
        assertThrows(IllegalArgumentException.class, () -> twin.addColumn(Double.NaN, 1));
        assertThrows(IllegalArgumentException.class, () -> twin.deleteRows(1, 0));
        assertThrows(IllegalArgumentException.class, () -> twin.deleteColumns(3));
        assertThrows(IllegalArgumentException.class, () -> twin.lp.addColumns(new double[1], SparseBatch.empty(2)));
        assertEquals(4.5, twin.provenOptimum(PRIMAL).objective(), 1e-9);
    }

    @Test
    void aClosedLpRefusesWorkButNotASecondClose() {
        addTriangle();
        twin.provenOptimum(PRIMAL);
        twin.lp.close();
        twin.lp.close();
        assertThrows(IllegalStateException.class, twin.lp::solution);
        assertThrows(IllegalStateException.class, () -> twin.solve(PRIMAL));
        assertThrows(IllegalStateException.class, () -> twin.addColumn(1));
    }

    @Test
    void randomEditsOnManyThreadsEachEndInAProvenOptimum() {
        assertTrue(IntStream.range(0, 24).parallel().map(this::editAtRandom).sum() > 0);
    }

    /** Every row admits the first column at 1 and the rest at 0, and no cost is negative, so an optimum exists. */
    private int editAtRandom(int seed) {
        Random random = new Random(seed);
        int positive = 0;
        try (Lp lp = open()) {
            TwinLp edited = new TwinLp(lp);
            edited.addColumn(100);
            for (int step = 0; step < 100; step++) {
                switch (random.nextInt(12)) {
                    case 0, 1, 2 -> {
                        double[] entries = entries(random, lp.columns());
                        entries[0] = 1 + random.nextInt(2);
                        double[] below = {0, 0.5, INFINITY};
                        edited.addRow(
                                entries[0] - below[random.nextInt(3)], entries[0] + below[random.nextInt(3)], entries);
                    }
                    case 3 -> edited.deleteRows(some(random, 0, lp.rows()));
                    case 4 -> edited.deleteColumns(some(random, 1, lp.columns()));
                    case 5 -> edited.setCost(random.nextInt(lp.columns()), random.nextInt(50));
                    default -> edited.addColumn(random.nextInt(20), entries(random, lp.rows()));
                }
                if (random.nextBoolean()) {
                    double objective = edited.provenOptimum(random.nextBoolean() ? PRIMAL : DUAL)
                            .objective();
                    positive += objective > 0 ? 1 : 0;
                }
            }
        }
        return positive;
    }

    static double[] entries(Random random, int length) {
        return random.ints(length, -3, 3)
                .mapToDouble(k -> k == -3 ? -1 : Math.max(k, 0))
                .toArray();
    }

    private static int[] some(Random random, int from, int to) {
        return IntStream.range(from, to).filter(k -> random.nextInt(6) == 0).toArray();
    }

    static void addSlowLp(Lp lp, int rows, int count, int entries) {
        Random random = new Random(1);
        double[] ones = new double[rows];
        Arrays.fill(ones, 1);
        lp.addRows(ones, ones, SparseBatch.empty(ones.length));
        SparseBatch columns = new SparseBatch();
        for (int j = 0; j < count; j++) {
            random.ints(entries, 0, ones.length).forEach(row -> columns.add(row, 1));
            columns.endVector();
        }
        lp.addColumns(random.doubles(columns.vectors()).toArray(), columns);
    }
}

package org.rootbound.packing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.rootbound.fixtures.Fixtures;
import org.rootbound.lp.HighsLp;
import org.rootbound.lp.Lp;
import org.rootbound.lp.SparseBatch;
import org.rootbound.packing.internal.PackingData;
import org.rootbound.testing.TestBench;

class PackingTest {
    /** The covering LP over every subset of the items that fits, with equal sizes kept apart. */
    private static double overSubsets(int width, int[] sizes) {
        SparseBatch columns = new SparseBatch();
        for (int subset = 1; subset < 1 << sizes.length; subset++) {
            int bits = subset;
            int[] items = IntStream.range(0, sizes.length)
                    .filter(item -> (bits >> item & 1) == 1)
                    .toArray();
            if (Arrays.stream(items).map(item -> sizes[item]).sum() <= width) {
                Arrays.stream(items).forEach(item -> columns.add(item, 1));
                columns.endVector();
            }
        }
        try (Lp lp = new HighsLp()) {
            lp.addRows(
                    filled(sizes.length, 1),
                    filled(sizes.length, Double.POSITIVE_INFINITY),
                    SparseBatch.empty(sizes.length));
            lp.addColumns(filled(columns.vectors(), 1), columns);
            assertEquals(Lp.Outcome.OPTIMAL, lp.solve(Lp.Simplex.DUAL, Double.POSITIVE_INFINITY, () -> false));
            return lp.solution().objective();
        }
    }

    private static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    @Property(tries = 80, seed = "11")
    void everyPairingGivesTheLpOverSubsetsOfItems(@ForAll long seed) {
        Random random = new Random(seed);
        int width = random.nextInt(8, 25);
        int[] sizes = random.ints(random.nextInt(1, 11), 2, 9).toArray();
        String text = sizes.length + "\n" + width + "\n"
                + Arrays.stream(sizes).mapToObj(Integer::toString).collect(Collectors.joining("\n"));
        assertEquals(
                overSubsets(width, sizes), TestBench.check(((Packing) Fixtures.read(text)).formulate()), 1e-6, text);
    }

    @Test
    void aPatternHoldsNoMoreCopiesThanAreDemanded() {
        assertEquals(1, TestBench.enumeratedBound(((Packing) Fixtures.read("1\n10\n2 3\n")).formulate()), 1e-9);
    }

    @Test
    void hugeDemandsAreCountedWithoutOverflow() {
        PackingData data = (PackingData) Fixtures.read("2\n1000000000\n600000000 1000000000\n500000000 1000000000\n");
        assertEquals(1_100_000_000, data.minBins());
        assertEquals(1_500_000_000, data.maxBins());
    }

    @Test
    void anItemWiderThanTheBinIsNamed() {
        Optional<String> reason =
                ((Packing) Fixtures.read("2\n10\n4\n10.5\n")).formulate().knownInfeasibility();
        assertTrue(reason.orElseThrow().contains("size 10.5 does not fit in a bin of width 10"));
    }
}

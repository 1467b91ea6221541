package org.rootbound.routing.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.rootbound.fixtures.Fixtures;
import org.rootbound.routing.internal.Generator.Layout;
import org.rootbound.routing.internal.Generator.Windows;

class GeneratorTest {
    @Test
    void theSamplesAreWhatSeedOneGenerates() throws IOException {
        try (Stream<Path> listing = Files.list(Fixtures.project("instances/samples"))) {
            List<Path> samples =
                    listing.filter(file -> file.toString().endsWith(".txt")).toList();
            assertEquals(6, samples.size());
            for (Path sample : samples) {
                String[] name =
                        sample.getFileName().toString().toUpperCase(Locale.ROOT).split("[-.]", -1);
                String text = Generator.generate(
                        Layout.valueOf(name[0]), Windows.valueOf(name[1]), Integer.parseInt(name[2]), 1);
                assertEquals(text.lines().toList(), Files.readAllLines(sample));
            }
        }
    }

    @Test
    void anotherSeedGivesAnotherInstance() {
        assertNotEquals(
                Fixtures.describe(Fixtures.read(Generator.generate(Layout.MIXED, Windows.WIDE, 5, 1))),
                Fixtures.describe(Fixtures.read(Generator.generate(Layout.MIXED, Windows.WIDE, 5, 2))));
    }

    @Property(tries = 60, seed = "4")
    void eachCustomerCanBeServedAlone(
            @ForAll Layout layout,
            @ForAll Windows windows,
            @ForAll @IntRange(min = 1, max = 5000) int customers,
            @ForAll long seed) {
        RoutingData data = Fixtures.routing(Generator.generate(layout, windows, customers, seed));
        assertEquals(customers, data.maxRoutes());
        for (int node = 1; node <= customers; node++) {
            long start = Math.max(data.travel(0, node), data.early(node));
            assertTrue(start <= data.late(node) && start + data.travel(node, 0) <= data.late(0));
            assertTrue(data.demand(node) <= data.capacity());
        }
    }
}

package org.rootbound.dag;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.rootbound.dag.FlowDecomposition.WeightedPath;

class FlowDecompositionTest {
    @Property(tries = 100, seed = "1")
    void pathsAddUpToANoisyFlow(@ForAll long seed) {
        Random random = new Random(seed);
        int nodes = 2 + random.nextInt(8);
        int[] tails = new int[nodes * nodes];
        int[] heads = new int[tails.length];
        double[] flows = new double[tails.length];
        for (int arc = 0; arc < tails.length; arc++) {
            tails[arc] = arc / nodes;
            heads[arc] = arc % nodes;
            flows[arc] = random.nextDouble(-1e-10, 1e-10);
        }
        for (int k = 0; k < 6; k++) {
            double value = random.nextDouble();
            for (int node = 0; node < nodes - 1; ) {
                int next = random.nextInt(node + 1, nodes);
                flows[node * nodes + next] += value;
                node = next;
            }
        }
        double[] sums = new double[flows.length];
        for (WeightedPath path : FlowDecomposition.decompose(nodes, tails, heads, flows, 0, nodes - 1, 1e-9)) {
            int node = 0;
            for (int arc : path.arcs()) {
                assertEquals(node, tails[arc]);
                node = heads[arc];
                sums[arc] += path.value();
            }
            assertEquals(nodes - 1, node);
        }
        assertArrayEquals(flows, sums, 1e-7);
    }

    @Test
    void flowIntoADeadEndIsDropped() {
        List<WeightedPath> paths =
                FlowDecomposition.decompose(3, new int[] {0, 0}, new int[] {1, 2}, new double[] {2, 1}, 0, 2, 1e-9);
        assertEquals(1, paths.size());
        assertArrayEquals(new int[] {1}, paths.getFirst().arcs());
    }

    @Test
    void aCycleIsRefused() {
        int[] tails = {0, 1, 2};
        int[] heads = {1, 2, 1};
        assertThrows(
                IllegalArgumentException.class,
                () -> FlowDecomposition.decompose(4, tails, heads, new double[] {1, 1, 1}, 0, 3, 1e-9));
    }
}

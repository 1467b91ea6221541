package org.rootbound.pricing.explicit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rootbound.dag.Dag;
import org.rootbound.dag.Ledger;
import org.rootbound.model.ResourceGraph;
import org.rootbound.pricing.Limits;

/** A resource graph with today's ng-sets, and the choice between its exact DAG and a coarse one. */
final class GraphRelaxation {
    /** An exact DAG up to this size is cheaper to sweep than a coarse one is to refine. */
    static final long SMALL_DAG_ARCS = Long.getLong("small", 400_000);

    final ResourceGraph graph;
    final Windows windows;

    private final Slots slots;
    private final DagOptions options;
    private final long smallArcs;
    private final int[][] ngSets;
    private boolean coarse;
    /** How much larger the last coarse DAG was than the estimate, which leaves out ng memory. */
    private double inflation = 1;

    GraphRelaxation(ResourceGraph graph, Slots slots, DagOptions options, long smallArcs, Ledger ledger) {
        this.graph = graph;
        this.slots = slots;
        this.options = options;
        this.smallArcs = smallArcs;
        windows = Windows.of(graph, slots, ledger);
        ngSets = IntStream.range(0, graph.vertices()).mapToObj(graph::ngSet).toArray(int[][]::new);
    }

    /** Whether the last DAG may hold paths that break a resource. */
    boolean isCoarse() {
        return coarse;
    }

    Dag compile(Limits limits) {
        try (Ledger ledger = new Ledger(limits.budget())) {
            NgMasks masks = new NgMasks(ngSets, ledger);
            if (!options.merge()) {
                GraphProgram program = new GraphProgram(graph, slots, windows, masks);
                return ProgramCompiler.compile(program, GraphProgram::vertex, slots, false, limits);
            }
            boolean mayCoarsen = options.coarseStart() && options.refinement() != Refinement.NONE;
            Coarsening coarsening = mayCoarsen ? Coarsening.of(graph, ngSets, slots, windows) : null;
            if (coarsening == null) {
                return Objects.requireNonNull(
                        BoxCompiler.compile(graph, slots, windows, masks, Long.MAX_VALUE, limits));
            }
            Dag exact = coarse ? null : BoxCompiler.compile(graph, slots, windows, masks, smallArcs, limits);
            if (exact != null) {
                return exact;
            }
            coarse = true;
            int bucket = coarsening.bucketFor(smallArcs / inflation);
            Windows buckets = windows.coarsened(coarsening.resource(), bucket, slots, ledger);
            Dag dag = Objects.requireNonNull(BoxCompiler.compile(graph, slots, buckets, masks, Long.MAX_VALUE, limits));
            inflation = Math.max(1, dag.arcs() / (coarsening.arcsAtFullDetail() / bucket));
            return dag;
        }
    }

    /** Makes the vertices on each path's shortest cycles remember where the cycle began. False if there is none. */
    boolean rememberCycles(List<int[]> paths) {
        boolean found = false;
        int[] lastVisit = new int[graph.vertices()];
        Arrays.fill(lastVisit, -1);
        for (int[] path : paths) {
            int[] vertices = Arrays.stream(path).map(graph::head).toArray();
            int[] cycleLength = new int[path.length];
            for (int at = 0; at < path.length; at++) {
                cycleLength[at] = lastVisit[vertices[at]] < 0 ? Integer.MAX_VALUE : at - lastVisit[vertices[at]];
                lastVisit[vertices[at]] = at;
            }
            int shortest = Arrays.stream(cycleLength).min().orElse(Integer.MAX_VALUE);
            for (int at = 0; at < path.length; at++) {
                lastVisit[vertices[at]] = -1;
                if (shortest < Integer.MAX_VALUE && cycleLength[at] == shortest) {
                    found = true;
                    for (int inside = at - shortest + 1; inside < at; inside++) {
                        remember(vertices[inside], vertices[at]);
                    }
                }
            }
        }
        return found;
    }

    private void remember(int vertex, int member) {
        ngSets[vertex] = IntStream.concat(Arrays.stream(ngSets[vertex]), IntStream.of(member))
                .sorted()
                .distinct()
                .toArray();
    }
}

package org.rootbound.pricing.labeling;

import org.rootbound.model.ResourceGraph;
import org.rootbound.pricing.Team;
import org.rootbound.pricing.labeling.Rules.Grain;

/**
 * Completion bounds by load, from searches that leave time out. Where windows are wide and capacity binds, they cost
 * little beside a search in both resources, and spare it most of its labels.
 */
final class LoadBounds {
    /** Measured: the searches take about this much work for each arc and slab, and should save several times that. */
    private static final double WORTH_SAVING = 0.5;

    private final Bidirectional searches;
    private final ArcChoice arcs;

    LoadBounds(ResourceGraph graph, Axes axes, Rules rules, Team team, Workspace[] workspaces, Meter meter) {
        searches = new Bidirectional(graph, axes.loadAlone(graph), rules, team, workspaces, meter);
        arcs = new ArcChoice(ArcChoice.ALL, workspaces[0].account);
    }

    /** The work of an exact search above which the bounds pay. It is endless where load alone does not end paths. */
    static long workWorthSaving(ResourceGraph graph, Axes axes) {
        return axes.loadEndsPaths(graph)
                ? (long) (WORTH_SAVING
                        * graph.decisions()
                        * axes.loadAlone(graph).slabs())
                : Long.MAX_VALUE;
    }

    /** Bounds both directions of a search in time and load. */
    void apply(double[] costs, NgLayout ng, double threshold, Bidirectional bounded) {
        arcs.apply(costs, searches);
        searches.forgetBounds();
        searches.runThrough(new Rules(ng, CounterLayout.NONE, 0, false, Grain.EXACT), threshold);
        // Backward loads count down from the end of the last slab here, and from the capacity there.
        int padding = searches.forward.buckets.axes.time().range()
                - bounded.forward.buckets.axes.load().range();
        copy(searches.forward, bounded.forward, 0);
        copy(searches.backward, bounded.backward, padding);
    }

    private static void copy(Search from, Search into, int padding) {
        Buckets buckets = from.buckets;
        for (int vertex = 0; vertex < into.stations.length; vertex++) {
            if (vertex == buckets.terminal || vertex == buckets.root) {
                continue;
            }
            double[] completion = into.stations[vertex].completion;
            for (int bin = 0; bin < completion.length; bin++) {
                long load = into.buckets.axes.load().lower()[vertex] + ((long) bin << into.binShift);
                long slab = Math.max(buckets.firstSlab[vertex], (load + padding) / buckets.axes.width());
                completion[bin] = slab > buckets.lastSlab[vertex]
                        ? Double.POSITIVE_INFINITY
                        : from.completion[buckets.offset[vertex] + (int) slab];
            }
        }
    }
}

package org.rootbound.pricing.labeling;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.rootbound.model.ResourceGraph;

/** The fixed bucket graph of one direction. A bucket is a vertex in a slab that its window touches. */
final class Buckets {
    final boolean forward;
    final int root;
    final int terminal;
    final Axes axes;
    /** Arcs shorter than a slab, which can end in the slab they start in, lead each vertex's list. */
    final Adjacency entering;

    final int[] firstSlab;
    final int[] lastSlab;
    /** The bucket of vertex {@code v} in slab {@code s} is {@code offset[v] + s}. */
    final int[] offset;

    final int count;
    /** For each slab, the vertices with a bucket in it, root and terminal aside. */
    final int[][] vertices;
    /** For each vertex, where its arcs shorter than a slab lead. */
    final int[][] nearby;

    Buckets(ResourceGraph graph, boolean forward, Axes axes) {
        this.forward = forward;
        this.axes = axes;
        root = forward ? graph.source() : graph.sink();
        terminal = forward ? graph.sink() : graph.source();
        Resource time = axes.time();
        entering = Adjacency.of(graph, forward, arc -> time.use()[arc] < axes.width());
        int size = graph.vertices();
        firstSlab = new int[size];
        lastSlab = new int[size];
        offset = new int[size];
        IntArrayList[] inSlab = lists(axes.slabs());
        IntArrayList[] reached = lists(size);
        int buckets = 0;
        for (int vertex = 0; vertex < size; vertex++) {
            boolean passable = time.lower()[vertex] <= time.upper()[vertex];
            firstSlab[vertex] = passable ? time.lower()[vertex] / axes.width() : 0;
            lastSlab[vertex] = passable ? time.upper()[vertex] / axes.width() : -1;
            offset[vertex] = buckets - firstSlab[vertex];
            buckets += lastSlab[vertex] - firstSlab[vertex] + 1;
            if (vertex == root || vertex == terminal) {
                continue;
            }
            for (int slab = firstSlab[vertex]; slab <= lastSlab[vertex]; slab++) {
                inSlab[slab].add(vertex);
            }
            for (int k = entering.first()[vertex]; k < entering.first()[vertex + 1]; k++) {
                if (time.use()[entering.arcs()[k]] < axes.width()) {
                    reached[entering.from()[k]].add(vertex);
                }
            }
        }
        count = buckets;
        vertices = Arrays.stream(inSlab).map(IntArrayList::toIntArray).toArray(int[][]::new);
        nearby = Arrays.stream(reached).map(IntArrayList::toIntArray).toArray(int[][]::new);
    }

    boolean has(int vertex, int slab) {
        return firstSlab[vertex] <= slab && slab <= lastSlab[vertex];
    }

    private static IntArrayList[] lists(int count) {
        IntArrayList[] lists = new IntArrayList[count];
        Arrays.setAll(lists, _ -> new IntArrayList());
        return lists;
    }
}

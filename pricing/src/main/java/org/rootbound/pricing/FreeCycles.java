package org.rootbound.pricing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the vertices that cycles of chosen arcs join: strongly connected components, by Kosaraju's two searches. */
public final class FreeCycles {
    private FreeCycles() {}

    /** For each vertex, its component under the arcs that are {@code free}. Members of one share an array. */
    public static int[][] groups(int vertices, int[] tails, int[] heads, IntPredicate free) {
        int[] arcs = IntStream.range(0, tails.length).filter(free).toArray();
        int[][] successors = neighbours(vertices, arcs, tails, heads);
        int[][] predecessors = neighbours(vertices, arcs, heads, tails);
        IntArrayList finished = new IntArrayList();
        int[] cursor = new int[vertices];
        for (int vertex = 0; vertex < vertices; vertex++) {
            search(vertex, successors, cursor, finished);
        }
        Arrays.fill(cursor, 0);
        int[][] groups = new int[vertices][];
        for (int k = vertices - 1; k >= 0; k--) {
            IntArrayList component = new IntArrayList();
            search(finished.getInt(k), predecessors, cursor, component);
            int[] members = component.toIntArray();
            for (int member : members) {
                groups[member] = members;
            }
        }
        return groups;
    }

    private static int[][] neighbours(int vertices, int[] arcs, int[] from, int[] to) {
        int[] degree = new int[vertices];
        for (int arc : arcs) {
            degree[from[arc]]++;
        }
        int[][] lists = new int[vertices][];
        Arrays.setAll(lists, vertex -> new int[degree[vertex]]);
        for (int arc : arcs) {
            lists[from[arc]][--degree[from[arc]]] = to[arc];
        }
        return lists;
    }

    /** Depth first. A vertex's cursor is 0 until it is met, and then one more than the neighbours it has tried. */
    private static void search(int start, int[][] neighbours, int[] cursor, IntArrayList finished) {
        if (cursor[start] > 0) {
            return;
        }
        IntArrayList stack = IntArrayList.of(start);
        cursor[start] = 1;
        while (!stack.isEmpty()) {
            int vertex = stack.topInt();
            if (cursor[vertex] > neighbours[vertex].length) {
                finished.add(stack.popInt());
                continue;
            }
            int next = neighbours[vertex][cursor[vertex]++ - 1];
            if (cursor[next] == 0) {
                cursor[next] = 1;
                stack.push(next);
            }
        }
    }
}

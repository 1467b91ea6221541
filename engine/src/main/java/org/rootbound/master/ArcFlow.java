package org.rootbound.master;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rootbound.dag.FlowDecomposition;
import org.rootbound.master.Column.Segment;
import org.rootbound.pricing.Limits;

/**
 * The arc-flow form, with a flow row only at junctions: nodes that paths enter by different arcs and complete in
 * different ways. A column is a chain of arcs from one junction to the next. At any other node all paths came the same
 * way from the last junction, or all go on the same way, so a row there would allow no further path.
 *
 * <p>When a new path makes a junction inside a column, the column's parts are added and the column itself stays until
 * it has left the basis, which keeps the basis warm.
 */
final class ArcFlow implements Form {
    private static final class Node {
        /** The columns that pass through without ending here. */
        final List<Segment> through = new ArrayList<>(1);
        /** The arc by which the first path entered, and a hash of how it went on. A collision costs a junction only. */
        final long entry;

        final long future;
        boolean merges;
        boolean parts;

        @Nullable
        Row junction;

        final int number;
        int lastRetained;

        Node(int number, long entry, long future) {
            this.number = number;
            this.entry = entry;
            this.future = future;
        }
    }

    private final Formulation formulation;
    private final Limits limits;
    private final Map<State, Node> nodes = new HashMap<>();
    /** The nodes along the paths that today's columns were cut from. */
    private final Map<Path, Node[]> traces = new HashMap<>();

    private final Set<Segment> chains = new LinkedHashSet<>();
    private final Set<Path> priced = new LinkedHashSet<>();
    private int numbered;
    private int purges;

    ArcFlow(Formulation formulation, Limits limits) {
        this.limits = limits;
        this.formulation = formulation;
    }

    @Override
    public List<Segment> columnsFor(List<Path> paths) {
        Set<Segment> uncut = new LinkedHashSet<>();
        for (Path path : paths) {
            if (!traces.containsKey(path)) {
                limits.check();
                State[] states = State.along(path, formulation);
                if (states == null) {
                    throw new IllegalStateException("a priced path is not in its subproblem");
                }
                priced.add(path);
                traces.put(path, enter(path, states, uncut));
            }
            uncut.add(Segment.whole(path));
        }
        List<Segment> columns = new ArrayList<>();
        for (Segment segment : uncut) {
            chains.remove(segment);
        }
        for (Segment segment : uncut) {
            cut(segment, columns);
        }
        return columns;
    }

    /** Follows a path through the nodes, makes the junctions that it calls for, and collects the columns they break. */
    private Node[] enter(Path path, State[] states, Set<Segment> broken) {
        long[] futures = new long[path.length()];
        for (int step = states.length - 1; step >= 0; step--) {
            futures[step] = HashCommon.mix(futures[step + 1] + path.decisions()[step + 1] + 1);
        }
        Node[] trace = new Node[states.length];
        for (int step = 0; step < states.length; step++) {
            long entry = (step == 0 ? 0L : trace[step - 1].number) << 32 | path.decisions()[step];
            long future = futures[step];
            Node node = nodes.computeIfAbsent(states[step], _ -> new Node(++numbered, entry, future));
            node.merges |= node.entry != entry;
            node.parts |= node.future != future;
            if (node.junction == null && node.merges && node.parts) {
                node.junction = new Row();
                node.through.stream().filter(chains::contains).forEach(broken::add);
                node.through.clear();
            }
            trace[step] = node;
        }
        return trace;
    }

    private void cut(Segment segment, List<Segment> columns) {
        Node[] trace = trace(segment);
        int from = segment.from();
        Row leaves = segment.leaves();
        for (int to = from + 1; to <= segment.to(); to++) {
            Row enters = to > trace.length ? null : trace[to - 1].junction;
            if (enters != null || to == segment.to()) {
                Segment chain = new Segment(segment.path(), from, to, leaves, enters);
                columns.add(chain);
                register(chain, trace);
                from = to;
                leaves = enters;
            }
        }
    }

    private void register(Segment chain, Node[] trace) {
        if (chains.add(chain)) {
            for (int step = chain.from(); step < chain.to() - 1; step++) {
                trace[step].through.add(chain);
            }
        }
    }

    @Override
    public void retain(Collection<Segment> columns) {
        purges++;
        List<Segment> keptChains = columns.stream().filter(chains::contains).toList();
        traces.keySet().retainAll(columns.stream().map(Segment::path).collect(Collectors.toSet()));
        for (Node[] trace : traces.values()) {
            for (Node node : trace) {
                node.lastRetained = purges;
                node.through.clear();
            }
        }
        nodes.values().removeIf(node -> node.lastRetained != purges);
        chains.clear();
        keptChains.forEach(chain -> register(chain, trace(chain)));
    }

    @Override
    public boolean isSuperseded(Segment column) {
        return !chains.contains(column);
    }

    @Override
    public boolean dependsOnStates() {
        return true;
    }

    @Override
    public List<WeightedPath> paths(List<Segment> columns, double[] values) {
        Map<Row, Integer> numbers = new HashMap<>();
        int[] tails = new int[values.length];
        int[] heads = new int[values.length];
        for (int k = 0; k < values.length; k++) {
            Row leaves = columns.get(k).leaves();
            Row enters = columns.get(k).enters();
            tails[k] = leaves == null ? 0 : numbers.computeIfAbsent(leaves, _ -> 2 + numbers.size());
            heads[k] = enters == null ? 1 : numbers.computeIfAbsent(enters, _ -> 2 + numbers.size());
        }
        Map<Path, Double> paths = new LinkedHashMap<>();
        for (FlowDecomposition.WeightedPath flow :
                FlowDecomposition.decompose(2 + numbers.size(), tails, heads, values, 0, 1, Tolerances.ZERO)) {
            IntArrayList decisions = new IntArrayList();
            for (int arc : flow.arcs()) {
                Segment chain = columns.get(arc);
                decisions.addElements(
                        decisions.size(), chain.path().decisions(), chain.from(), chain.to() - chain.from());
            }
            int block = columns.get(flow.arcs()[0]).path().block();
            paths.merge(new Path(block, decisions.toIntArray()), flow.value(), Double::sum);
        }
        return paths.entrySet().stream()
                .map(entry -> new WeightedPath(entry.getKey(), entry.getValue()))
                .toList();
    }

    @Override
    public OptionalDouble recombination() {
        return Recombination.of(priced, formulation);
    }

    private Node[] trace(Segment segment) {
        return Objects.requireNonNull(traces.get(segment.path()));
    }
}

package org.rootbound.master;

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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rootbound.dag.FlowDecomposition;
import org.rootbound.master.Column.Segment;
import org.rootbound.pricing.Counter;

/**
 * The arc-flow form, with a flow row only at junctions: nodes that paths enter by different arcs. A column is a chain of
 * arcs from one junction to the next. All paths through any other node came the same way from the last junction, so a
 * row there would allow no further path.
 *
 * <p>When a new path makes a junction inside a column, the column's parts are added and the column itself stays until
 * it has left the basis, which keeps the basis warm.
 */
final class ArcFlow implements Form {
    private static final class Node {
        /** The columns that pass through without ending here. */
        final List<Segment> through = new ArrayList<>(1);

        @Nullable
        Row junction;
        /** The one arc by which paths have entered so far. */
        @Nullable
        Node parent;

        int decision = -1;
    }

    private final Formulation formulation;
    private final Map<State, Node> nodes = new HashMap<>();
    /** The states along the paths that today's columns were cut from. */
    private final Map<Path, State[]> traces = new HashMap<>();

    private final Set<Segment> chains = new LinkedHashSet<>();
    private final Set<Path> priced = new LinkedHashSet<>();

    ArcFlow(Formulation formulation) {
        this.formulation = formulation;
    }

    @Override
    public List<Segment> columnsFor(List<Path> paths) {
        List<List<Counter>> counters = counters();
        Set<Segment> uncut = new LinkedHashSet<>();
        for (Path path : paths) {
            State[] states = traces.get(path);
            if (states == null) {
                states = State.along(path, formulation, counters.get(path.block()));
            }
            if (states == null) {
                throw new IllegalStateException("a priced path is not in its subproblem");
            }
            priced.add(path);
            traces.put(path, states);
            enter(path, states, uncut);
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

    /** Makes a junction wherever a path enters a known node by a new arc, and collects the columns that this breaks. */
    private void enter(Path path, State[] states, Set<Segment> broken) {
        Node previous = null;
        for (int step = 0; step < states.length; step++) {
            Node node = nodes.computeIfAbsent(states[step], _ -> new Node());
            int decision = path.decisions()[step];
            if (node.decision < 0) {
                node.parent = previous;
                node.decision = decision;
            } else if (node.junction == null && (node.parent != previous || node.decision != decision)) {
                node.junction = new Row();
                node.through.stream().filter(chains::contains).forEach(broken::add);
                node.through.clear();
            }
            previous = node;
        }
    }

    private void cut(Segment segment, List<Segment> columns) {
        State[] states = trace(segment);
        int from = segment.from();
        Row leaves = segment.leaves();
        for (int to = from + 1; to <= segment.to(); to++) {
            Row enters = to > states.length ? null : node(states[to - 1]).junction;
            if (enters != null || to == segment.to()) {
                Segment chain = new Segment(segment.path(), from, to, leaves, enters);
                columns.add(chain);
                register(chain, states);
                from = to;
                leaves = enters;
            }
        }
    }

    private void register(Segment chain, State[] states) {
        if (chains.add(chain)) {
            for (int step = chain.from(); step < chain.to() - 1; step++) {
                node(states[step]).through.add(chain);
            }
        }
    }

    @Override
    public void retain(Collection<Segment> columns) {
        Map<Path, State[]> keptTraces = new HashMap<>();
        Map<State, Node> keptNodes = new HashMap<>();
        Set<Segment> keptChains = new LinkedHashSet<>();
        for (Segment column : columns) {
            State[] states = trace(column);
            keptTraces.put(column.path(), states);
            for (int step = Math.max(0, column.from() - 1); step < Math.min(column.to(), states.length); step++) {
                keptNodes.put(states[step], node(states[step]));
            }
            if (chains.contains(column)) {
                keptChains.add(column);
            }
        }
        traces.clear();
        traces.putAll(keptTraces);
        nodes.clear();
        nodes.putAll(keptNodes);
        nodes.values().forEach(node -> node.through.clear());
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
        return Recombination.of(priced, formulation, counters());
    }

    private List<List<Counter>> counters() {
        return IntStream.range(0, formulation.blocks())
                .mapToObj(formulation::counters)
                .toList();
    }

    private State[] trace(Segment segment) {
        return Objects.requireNonNull(traces.get(segment.path()));
    }

    private Node node(State state) {
        return Objects.requireNonNull(nodes.get(state));
    }
}

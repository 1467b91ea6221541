package org.rootbound.master;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootbound.Master;
import org.rootbound.lp.Lp;
import org.rootbound.lp.LpSolution;
import org.rootbound.lp.SparseBatch;
import org.rootbound.master.Column.Artificial;
import org.rootbound.master.Column.Segment;
import org.rootbound.pricing.Limits;

/** The restricted master in either {@link Form}. Artificial variables keep it feasible at all times. */
public final class RestrictedMaster implements AutoCloseable {
    private final Formulation formulation;
    private final Form form;
    private final Tableau tableau;
    private final Limits limits;
    /** The formulation's rows, in its order. The LP holds flow rows among them. */
    private final List<Row> rows = new ArrayList<>();

    private final Set<Segment> segments = new LinkedHashSet<>();
    private Lp.Simplex simplex = Lp.Simplex.PRIMAL;
    /** The last optimum, until columns or rows change. */
    private @Nullable LpSolution optimum;

    public RestrictedMaster(Master kind, Formulation formulation, Supplier<Lp> lp, Limits limits) {
        this.formulation = formulation;
        this.limits = limits;
        form = kind == Master.ARC_FLOW ? new ArcFlow(formulation, limits) : new WholePaths();
        tableau = new Tableau(lp, limits.budget());
    }

    public int rows() {
        return tableau.rows();
    }

    public int columns() {
        return segments.size();
    }

    public OptionalDouble recombination() {
        return form.recombination();
    }

    /** Adds the linking rows, the blocks' rows and the first paths. It comes before everything else. */
    public void open(List<Path> paths) {
        addRows(SparseBatch.empty(formulation.rows()));
        add(paths);
    }

    /** Adds the formulation's rows that the LP lacks, each with the artificial variables that it needs. */
    private void addRows(SparseBatch entries) {
        int first = rows.size();
        List<Row> added = Stream.generate(Row::new).limit(entries.vectors()).toList();
        rows.addAll(added);
        tableau.addRows(
                added,
                IntStream.range(first, rows.size())
                        .mapToDouble(formulation::lower)
                        .toArray(),
                IntStream.range(first, rows.size())
                        .mapToDouble(formulation::upper)
                        .toArray(),
                entries);
        List<Artificial> artificials = new ArrayList<>();
        for (int row = first; row < rows.size(); row++) {
            boolean boxed = row < formulation.linkingRows();
            if (boxed ? Double.isFinite(formulation.lower(row)) : formulation.lower(row) > 0) {
                artificials.add(new Artificial(rows.get(row), true));
            }
            if (boxed ? Double.isFinite(formulation.upper(row)) : formulation.upper(row) < 0) {
                artificials.add(new Artificial(rows.get(row), false));
            }
        }
        SparseBatch batch = new SparseBatch();
        for (Artificial artificial : artificials) {
            batch.add(artificial.row().number, artificial.adds() ? 1 : -1);
            batch.endVector();
        }
        tableau.addColumns(artificials, new double[artificials.size()], batch);
        optimum = null;
    }

    /** Prices the artificial variables so that the duals stay in a box. It must follow every new row. */
    public void confine(double[] lowest, double[] highest) {
        int[] formulationRow = new int[tableau.rows()];
        for (int row = 0; row < rows.size(); row++) {
            formulationRow[rows.get(row).number] = row;
        }
        IntArrayList numbers = new IntArrayList();
        DoubleArrayList costs = new DoubleArrayList();
        List<Column> columns = tableau.columns();
        for (int number = 0; number < columns.size(); number++) {
            if (columns.get(number) instanceof Artificial artificial) {
                int row = formulationRow[artificial.row().number];
                numbers.add(number);
                costs.add(artificial.adds() ? highest[row] : -lowest[row]);
            }
        }
        tableau.lp().setCosts(numbers.toIntArray(), costs.toDoubleArray());
    }

    /** Makes every decision free, or restores the costs. */
    public void setCostless(boolean costless) {
        formulation.setCostless(costless);
        List<Column> columns = tableau.columns();
        int[] numbers = IntStream.range(0, columns.size())
                .filter(number -> columns.get(number) instanceof Segment)
                .toArray();
        double[] costs = new double[numbers.length];
        Arrays.setAll(costs, k -> cost((Segment) columns.get(numbers[k])));
        tableau.lp().setCosts(numbers, costs);
    }

    /** Adds paths, and returns whether the master lacked any of them. */
    public boolean add(List<Path> paths) {
        if (paths.isEmpty()) {
            return false;
        }
        List<Segment> added = new ArrayList<>();
        List<Row> junctions = new ArrayList<>();
        for (Segment segment : form.columnsFor(paths)) {
            if (segments.add(segment)) {
                added.add(segment);
                use(segment.leaves(), junctions);
                use(segment.enters(), junctions);
            }
        }
        double[] zeros = new double[junctions.size()];
        tableau.addRows(junctions, zeros, zeros, SparseBatch.empty(zeros.length));
        int[] rowNumbers = new int[rows.size()];
        Arrays.setAll(rowNumbers, row -> rows.get(row).number);
        SparseBatch batch = new SparseBatch();
        double[] costs = new double[added.size()];
        for (Segment segment : added) {
            costs[batch.vectors()] = cost(segment);
            formulation.addEntries(segment.path(), segment.from(), segment.to(), rowNumbers, batch);
            Row leaves = segment.leaves();
            if (leaves != null) {
                batch.add(leaves.number, 1);
            }
            Row enters = segment.enters();
            if (enters != null) {
                batch.add(enters.number, -1);
            }
            batch.endVector();
        }
        tableau.addColumns(added, costs, batch);
        return !added.isEmpty();
    }

    private static void use(@Nullable Row junction, List<Row> unused) {
        if (junction != null && junction.uses++ == 0) {
            unused.add(junction);
        }
    }

    private double cost(Segment segment) {
        return formulation.cost(segment.path(), segment.from(), segment.to());
    }

    public MasterSolution solve() {
        Lp.Outcome outcome;
        do {
            limits.check();
            outcome = tableau.lp().solve(simplex, Math.max(0, limits.remainingSeconds()), limits::cancelled);
        } while (outcome == Lp.Outcome.STOPPED);
        if (outcome != Lp.Outcome.OPTIMAL) {
            throw new IllegalStateException("the LP solver calls the restricted master " + outcome
                    + ", which it cannot be; the costs or coefficients may span too many orders of magnitude");
        }
        simplex = Lp.Simplex.PRIMAL;
        LpSolution solved = tableau.lp().solution();
        optimum = solved;
        double[] duals = new double[rows.size()];
        Arrays.setAll(duals, row -> formulation.admissible(row, solved.duals()[rows.get(row).number]));
        double artificial = 0;
        double[] pathCounts = new double[formulation.blocks()];
        List<Segment> positive = new ArrayList<>();
        DoubleArrayList values = new DoubleArrayList();
        List<Column> columns = tableau.columns();
        for (int number = 0; number < columns.size(); number++) {
            double value = solved.values()[number];
            if (value <= Tolerances.ZERO) {
                continue;
            }
            if (columns.get(number) instanceof Segment segment) {
                positive.add(segment);
                values.add(value);
                pathCounts[segment.path().block()] += segment.from() == 0 ? value : 0;
            } else {
                artificial += value;
            }
        }
        return new MasterSolution(
                solved.objective(),
                duals,
                artificial,
                pathCounts,
                (solved.pivots() + 20L) * (4L * rows() + 200),
                () -> form.paths(positive, values.toDoubleArray()));
    }

    /** Keeps the basis of the last solve and, of the other columns, the {@code idle} with the least reduced costs. */
    public void purge(int idle) {
        LpSolution solved = optimum;
        if (solved == null) {
            return;
        }
        List<Column> columns = tableau.columns();
        double[] merit = new double[solved.values().length];
        Arrays.setAll(merit, number -> {
            if (!(columns.get(number) instanceof Segment segment) || solved.basicColumns()[number]) {
                return Double.NEGATIVE_INFINITY;
            }
            return form.isSuperseded(segment) ? Double.POSITIVE_INFINITY : solved.reducedCosts()[number];
        });
        double[] ranked = Arrays.stream(merit).filter(Double::isFinite).sorted().toArray();
        double worstKept = idle < ranked.length ? ranked[idle] : Double.MAX_VALUE;
        delete(number -> number < merit.length && merit[number] > worstKept);
    }

    /** The rows that are not the formulation's. */
    public int flowRows() {
        return tableau.rows() - rows.size();
    }

    /**
     * Starts again from a solution's paths and the {@code idle} best others. This loses the basis, but it is the only
     * way to shed flow rows that basic columns with no flow keep alive.
     */
    public void rebuild(MasterSolution solution, int idle) {
        List<WeightedPath> taken = solution.paths().get();
        List<Path> paths = clear(taken);
        Stream<Path> best = paths.stream()
                .skip(taken.size())
                .map(path -> Map.entry(path, formulation.reducedCost(path, solution.duals())))
                .sorted(Map.Entry.comparingByValue())
                .limit(idle)
                .map(Map.Entry::getKey);
        add(Stream.concat(paths.stream().limit(taken.size()), best).toList());
    }

    private void delete(IntPredicate doomed) {
        Set<Row> unused = new HashSet<>();
        for (Column column : tableau.deleteColumns(doomed)) {
            if (column instanceof Segment segment) {
                segments.remove(segment);
                release(segment.leaves(), unused);
                release(segment.enters(), unused);
            }
        }
        tableau.deleteRows(unused::contains);
        form.retain(segments);
        optimum = null;
    }

    private static void release(@Nullable Row junction, Set<Row> unused) {
        if (junction != null && --junction.uses == 0) {
            unused.add(junction);
        }
    }

    /** Puts cuts in force. The paths of {@code solution} stay in the master. */
    public void addCuts(List<CutRow> cuts, List<WeightedPath> solution) {
        boolean newStates = form.dependsOnStates() && cuts.stream().anyMatch(CutRow::addsState);
        List<Path> carried = newStates ? clear(solution) : List.of();
        List<CutIndex> index = formulation.index(cuts);
        List<Column> columns = tableau.columns();
        double[][] coefficients = new double[columns.size()][];
        Arrays.setAll(
                coefficients,
                number -> columns.get(number) instanceof Segment segment
                        ? index.get(segment.path().block())
                                .coefficients(segment.path().decisions(), segment.from(), segment.to())
                        : new double[cuts.size()]);
        SparseBatch batch = new SparseBatch();
        for (int cut = 0; cut < cuts.size(); cut++) {
            for (int number = 0; number < coefficients.length; number++) {
                if (coefficients[number][cut] != 0) {
                    batch.add(number, coefficients[number][cut]);
                }
            }
            batch.endVector();
        }
        formulation.setCuts(
                Stream.concat(formulation.cuts().stream(), cuts.stream()).toList());
        addRows(batch);
        add(carried);
        simplex = Lp.Simplex.DUAL;
    }

    /** Takes cuts out of force. */
    public void removeCuts(Predicate<CutRow> doomed, List<WeightedPath> solution) {
        List<CutRow> cuts = formulation.cuts();
        boolean newStates =
                form.dependsOnStates() && cuts.stream().filter(doomed).anyMatch(CutRow::addsState);
        List<Path> carried = newStates ? clear(solution) : List.of();
        Set<Row> gone = new HashSet<>();
        for (int cut = 0; cut < cuts.size(); cut++) {
            if (doomed.test(cuts.get(cut))) {
                gone.add(rows.get(formulation.firstCutRow() + cut));
            }
        }
        List<Column> columns = tableau.columns();
        tableau.deleteColumns(
                number -> columns.get(number) instanceof Artificial artificial && gone.contains(artificial.row()));
        tableau.deleteRows(gone::contains);
        rows.removeAll(gone);
        formulation.setCuts(cuts.stream().filter(doomed.negate()).toList());
        optimum = null;
        add(carried);
    }

    /** Drops the paths that a subproblem has lost, and any cuts that went with them. */
    public void dropOutlawed(List<WeightedPath> solution, Predicate<CutRow> lostCuts) {
        List<Path> carried = form.dependsOnStates() ? clear(solution) : List.of();
        List<Column> columns = tableau.columns();
        delete(number -> columns.get(number) instanceof Segment segment && !isAllowed(segment.path()));
        removeCuts(lostCuts, List.of());
        add(carried.stream().filter(this::isAllowed).toList());
    }

    private boolean isAllowed(Path path) {
        return formulation.pricer(path.block()).states(path.decisions()) != null;
    }

    /** Deletes every column but the artificial ones, and returns the paths to start again from. */
    private List<Path> clear(List<WeightedPath> solution) {
        List<Path> paths = Stream.concat(
                        solution.stream().map(WeightedPath::path),
                        segments.stream().map(Segment::path))
                .distinct()
                .toList();
        List<Column> columns = tableau.columns();
        delete(number -> columns.get(number) instanceof Segment);
        return paths;
    }

    @Override
    public void close() {
        tableau.close();
    }
}

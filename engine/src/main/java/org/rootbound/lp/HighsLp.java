package org.rootbound.lp;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** An LP in the embedded HiGHS. It runs on the caller's thread and starts none. */
public final class HighsLp implements Lp {
    /** Options and their values. A number has no decimal point, because HiGHS reads it in the process's locale. */
    private static final String[][] OPTIONS = {
        {"output_flag", "false"},
        {"threads", "1"},
        {"solver", "simplex"},
        {"presolve", "off"},
        {"simplex_scale_strategy", "0"},
        {"dual_feasibility_tolerance", "1e-8"},
        {"primal_feasibility_tolerance", "1e-8"},
        {"small_matrix_value", "1e-12"},
    };

    /** A solve runs this long before the cancellation callback, which is slow to link, is switched on. */
    private static final double UNWATCHED_SECONDS = 0.5;

    private static final int BASIC = 1;
    private static final int SOLVE_ERROR = 4;
    private static final int OPTIMAL = 7;
    private static final int INFEASIBLE = 8;
    private static final int UNBOUNDED = 10;
    private static final int TIME_LIMIT = 13;
    private static final int INTERRUPT = 17;

    private final HighsApi api = HighsApi.get();
    private long highs = api.call("Highs_create");
    private int rows;
    private int columns;
    private int pivots;
    private boolean solved;

    public HighsLp() {
        for (String[] option : OPTIONS) {
            set(option[0], option[1]);
        }
    }

    /** Loads and links HiGHS ahead of need, on any thread. A failure is left for the first real use to report. */
    public static void preload() {
        try (HighsLp lp = new HighsLp()) {
            lp.addRows(new double[] {0}, new double[] {1}, SparseBatch.empty(1));
            lp.addColumns(new double[] {1}, SparseBatch.empty(1));
            lp.solve(Simplex.PRIMAL, 1, () -> false);
            if (lp.solved) {
                lp.read();
            }
        } catch (LpException reportedLater) {
            // HighsApi remembers no failure, so the next constructor meets the same one.
        }
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public void addRows(double[] lower, double[] upper, SparseBatch entries) {
        int count = entries.vectors();
        Shapes.requireLength(lower, count);
        Shapes.requireLength(upper, count);
        Shapes.requireWithin(entries, columns);
        try (NativeArrays arrays = new NativeArrays()) {
            api.check(
                    "Highs_addRows",
                    changing(),
                    count,
                    arrays.of(lower, count),
                    arrays.of(upper, count),
                    entries.entries(),
                    arrays.of(entries.starts(), count),
                    arrays.of(entries.indices(), entries.entries()),
                    arrays.of(entries.values(), entries.entries()));
        }
        rows += count;
    }

    @Override
    public void addColumns(double[] costs, SparseBatch entries) {
        int count = entries.vectors();
        Shapes.requireLength(costs, count);
        Shapes.requireWithin(entries, rows);
        double[] upper = new double[count];
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        try (NativeArrays arrays = new NativeArrays()) {
            api.check(
                    "Highs_addCols",
                    changing(),
                    count,
                    arrays.of(costs, count),
                    arrays.doubles(count).address(),
                    arrays.of(upper, count),
                    entries.entries(),
                    arrays.of(entries.starts(), count),
                    arrays.of(entries.indices(), entries.entries()),
                    arrays.of(entries.values(), entries.entries()));
        }
        columns += count;
    }

    @Override
    public void deleteRows(int[] doomed) {
        delete("Highs_deleteRowsBySet", doomed, rows);
        rows -= doomed.length;
    }

    @Override
    public void deleteColumns(int[] doomed) {
        delete("Highs_deleteColsBySet", doomed, columns);
        columns -= doomed.length;
    }

    private void delete(String function, int[] doomed, int size) {
        Shapes.requireRising(doomed, size);
        if (doomed.length > 0) {
            try (NativeArrays arrays = new NativeArrays()) {
                api.check(function, changing(), doomed.length, arrays.of(doomed, doomed.length));
            }
        }
    }

    @Override
    public void setCosts(int[] changed, double[] costs) {
        int count = changed.length;
        Shapes.requireRising(changed, columns);
        Shapes.requireLength(costs, count);
        if (count > 0) {
            try (NativeArrays arrays = new NativeArrays()) {
                api.check(
                        "Highs_changeColsCostBySet",
                        changing(),
                        count,
                        arrays.of(changed, count),
                        arrays.of(costs, count));
            }
        }
    }

    @Override
    public Outcome solve(Simplex simplex, double seconds, BooleanSupplier cancelled) {
        solved = false;
        pivots = 0;
        Outcome outcome;
        if (columns == 0) {
            // HiGHS calls a model without columns empty, whatever its rows demand.
            addColumns(new double[1], SparseBatch.empty(1));
            try {
                outcome = solve(simplex, seconds, cancelled);
            } finally {
                deleteColumns(new int[] {0});
            }
        } else {
            outcome = solveOrRecover(simplex, seconds, cancelled);
        }
        solved = outcome == Outcome.OPTIMAL;
        return outcome;
    }

    /** The quick, unscaled solve is trusted for an optimum. Any other verdict is sought again, scaled and cold. */
    private Outcome solveOrRecover(Simplex simplex, double seconds, BooleanSupplier cancelled) {
        long start = System.nanoTime();
        int status = run(simplex, start, seconds, cancelled);
        Outcome outcome = outcomeOf(status);
        if (outcome == Outcome.OPTIMAL || outcome == Outcome.STOPPED) {
            return outcome;
        }
        set("simplex_scale_strategy", "2");
        try {
            for (Simplex retry : new Simplex[] {simplex == Simplex.DUAL ? Simplex.PRIMAL : Simplex.DUAL, simplex}) {
                api.check("Highs_clearSolver", highs);
                Outcome retried = outcomeOf(run(retry, start, seconds, cancelled));
                if (retried != null) {
                    return retried;
                }
            }
        } finally {
            set("simplex_scale_strategy", "0");
        }
        if (outcome == null) {
            throw new LpException(
                    "HiGHS failed on an LP of " + rows + " rows and " + columns + " columns (model status " + status
                            + "), also from scratch with either simplex. Check the scale of costs and coefficients.");
        }
        return outcome;
    }

    private int run(Simplex simplex, long start, double seconds, BooleanSupplier cancelled) {
        set("simplex_strategy", simplex == Simplex.PRIMAL ? "4" : "1");
        int status = TIME_LIMIT;
        for (int leg = 0; leg < 2 && status == TIME_LIMIT; leg++) {
            double left = seconds - (System.nanoTime() - start) * 1e-9;
            if (left <= 0 || cancelled.getAsBoolean()) {
                break;
            }
            // The limit applies to a clock that adds up over runs.
            api.check("Highs_zeroAllClocks", highs);
            double limit = leg == 0 ? Math.min(left, UNWATCHED_SECONDS) : left;
            set("time_limit", Long.toString((long) (limit * 1e6)).concat("e-6"));
            int call = leg == 0 ? (int) api.call("Highs_run", highs) : HighsInterrupt.run(api, highs, cancelled);
            status = call < 0 ? SOLVE_ERROR : (int) api.call("Highs_getModelStatus", highs);
            pivots += Math.max(0, (int) api.call("Highs_getSimplexIterationCount", highs));
        }
        return status;
    }

    private static @Nullable Outcome outcomeOf(int status) {
        return switch (status) {
            case OPTIMAL -> Outcome.OPTIMAL;
            case INFEASIBLE -> Outcome.INFEASIBLE;
            case UNBOUNDED -> Outcome.UNBOUNDED;
            case TIME_LIMIT, INTERRUPT -> Outcome.STOPPED;
            default -> null;
        };
    }

    @Override
    public LpSolution solution() {
        if (!solved) {
            throw new IllegalStateException("The LP has not been solved to optimality since its last change.");
        }
        return columns == 0 ? LpSolution.withoutColumns(rows) : read();
    }

    private LpSolution read() {
        try (NativeArrays arrays = new NativeArrays()) {
            MemorySegment objective = arrays.doubles(1);
            MemorySegment values = arrays.doubles(columns);
            MemorySegment reducedCosts = arrays.doubles(columns);
            MemorySegment duals = arrays.doubles(rows);
            MemorySegment columnStatus = arrays.ints(columns);
            MemorySegment rowStatus = arrays.ints(rows);
            api.check("Highs_getDoubleInfoValue", highs, arrays.of("objective_function_value"), objective.address());
            api.check("Highs_getSolution", highs, values.address(), reducedCosts.address(), 0, duals.address());
            api.check("Highs_getBasis", highs, columnStatus.address(), rowStatus.address());
            return new LpSolution(
                    objective.toArray(JAVA_DOUBLE)[0],
                    values.toArray(JAVA_DOUBLE),
                    reducedCosts.toArray(JAVA_DOUBLE),
                    duals.toArray(JAVA_DOUBLE),
                    basic(columnStatus.toArray(JAVA_INT)),
                    basic(rowStatus.toArray(JAVA_INT)),
                    pivots);
        }
    }

    private static boolean[] basic(int[] statuses) {
        boolean[] basic = new boolean[statuses.length];
        for (int k = 0; k < basic.length; k++) {
            basic[k] = statuses[k] == BASIC;
        }
        return basic;
    }

    void set(String option, String value) {
        try (NativeArrays arrays = new NativeArrays()) {
            api.check("Highs_setStringOptionValue", changing(), arrays.of(option), arrays.of(value));
        }
    }

    /** The native instance, for a call that voids the solution. */
    private long changing() {
        if (highs == 0) {
            throw new IllegalStateException("The LP is closed.");
        }
        solved = false;
        return highs;
    }

    @Override
    public void close() {
        if (highs != 0) {
            api.call("Highs_destroy", changing());
            highs = 0;
        }
    }
}

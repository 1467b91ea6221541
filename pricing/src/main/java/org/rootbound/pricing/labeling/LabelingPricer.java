package org.rootbound.pricing.labeling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootbound.model.ResourceGraph;
import org.rootbound.pricing.Effort;
import org.rootbound.pricing.Limits;
import org.rootbound.pricing.Priced;
import org.rootbound.pricing.Pricer;
import org.rootbound.pricing.Prices;
import org.rootbound.pricing.Team;
import org.rootbound.pricing.labeling.Join.Found;
import org.rootbound.pricing.labeling.Rules.Grain;

/**
 * Prices a resource graph by bidirectional labeling over buckets. The heuristics are the same search on each vertex's
 * cheapest arcs, with coarser dominance. The exact search runs on a {@link Relaxation} until its best path is allowed.
 */
public final class LabelingPricer implements Pricer {
    /** The Vector API crawls until it is compiled, which pays only once searches have done this much work. */
    private static final long WORK_BEFORE_VECTORS = Long.getLong("wbv", 20_000_000);

    /** How many of the cheapest paths that break a rule teach the relaxation in one search. */
    private static final int LESSONS = Integer.getInteger("lessons", 10);

    private static final int QUICK_ARCS = Integer.getInteger("qa", 8);
    private static final int THOROUGH_ARCS = Integer.getInteger("ta", 16);
    private static final boolean TRACE = Boolean.getBoolean("trace");

    private final ResourceGraph graph;
    private final Axes axes;
    private final Account account;
    private final Workspace[] workspaces;
    private final Relaxation relaxation;
    private final Search forward;
    private final Search backward;
    private final Join join;
    private final double[] enteringCutOffs;
    private final double[] leavingCutOffs;
    private long workUntilVectors;

    /** A pricer that turns to the vector kernel once the work is worth it, unless {@code rootbound.scalar} is true. */
    public LabelingPricer(ResourceGraph graph, Team team, Limits limits) {
        this(graph, team, limits, false);
        workUntilVectors = Boolean.getBoolean("rootbound.scalar") ? Long.MAX_VALUE : WORK_BEFORE_VECTORS;
    }

    /** A pricer that uses one kernel throughout. */
    public LabelingPricer(ResourceGraph graph, Team team, Limits limits, boolean vectorised) {
        this.graph = graph;
        axes = Axes.of(graph);
        account = new Account(limits.budget());
        workspaces = new Workspace[team.size()];
        Arrays.setAll(workspaces, _ -> new Workspace(account, limits));
        relaxation = new Relaxation(graph, axes);
        Rules rules = rules(relaxation.fullLayout(), CounterLayout.NONE, true, Grain.EXACT);
        forward = new Search(new Buckets(graph, true, axes), rules, team, workspaces);
        backward = new Search(new Buckets(graph, false, axes.mirrored()), rules, team, workspaces);
        join = new Join(graph, forward, backward, team, workspaces);
        enteringCutOffs = new double[graph.vertices()];
        leavingCutOffs = new double[graph.vertices()];
        workUntilVectors = vectorised ? 0 : Long.MAX_VALUE;
    }

    @Override
    public Priced price(Prices prices, Effort effort, double threshold, int most) {
        CounterLayout counters = new CounterLayout(prices.counters(), graph.decisions());
        int arcsEach =
                switch (effort) {
                    case QUICK -> QUICK_ARCS;
                    case THOROUGH -> THOROUGH_ARCS;
                    case EXACT, OPTIMAL -> Integer.MAX_VALUE;
                };
        selectArcs(withWholeWraps(prices), arcsEach);
        if (effort == Effort.QUICK) {
            List<Found> found =
                    search(rules(relaxation.fullLayout(), counters, true, grain(effort)), threshold, most, false);
            return new Priced(found.stream().map(Found::path).toList(), Double.NEGATIVE_INFINITY);
        }
        return priceRelaxed(counters, effort, threshold, most);
    }

    private Priced priceRelaxed(CounterLayout counters, Effort effort, double threshold, int most) {
        boolean exact = effort != Effort.THOROUGH;
        while (true) {
            NgLayout ng = relaxation.activeLayout();
            boolean withLoad = relaxation.withLoad();
            int mode = Integer.getInteger("bounded", 1);
            boolean bounded =
                    (exact || Boolean.getBoolean("tbound")) && (mode == 2 || (mode == 1 && counters.words > 0));
            if (bounded) {
                computeBounds(
                        rules(
                                ng,
                                CounterLayout.NONE,
                                Boolean.getBoolean("bl") ? withLoad : !axes.loadMayRest(),
                                Grain.EXACT),
                        threshold);
            }
            List<Found> found = search(
                    rules(ng, counters, withLoad, grain(effort)), threshold, 3 * Math.max(most, LESSONS), bounded);
            double least = found.isEmpty() ? threshold : found.getFirst().cost();
            List<Found> allowed = new ArrayList<>();
            for (int k = 0; k < found.size(); k++) {
                if (relaxation.allows(
                        found.get(k).path(), k < LESSONS && allowed.size() < Integer.getInteger("la", 5))) {
                    allowed.add(found.get(k));
                }
            }
            if (found.isEmpty()
                    || (!allowed.isEmpty()
                            && (effort != Effort.OPTIMAL || allowed.getFirst().cost() == least))) {
                List<int[]> paths = allowed.stream()
                        .sorted(Comparator.comparingInt(Found::rank))
                        .limit(most)
                        .sorted(Comparator.comparingDouble(Found::cost))
                        .map(Found::path)
                        .toList();
                return new Priced(paths, exact ? least : Double.NEGATIVE_INFINITY);
            }
        }
    }

    /** Runs an easier search through all slabs each way, for what a completion costs at least. */
    private void computeBounds(Rules easier, double threshold) {
        long t0 = System.nanoTime();
        backward.forgetBounds();
        runThrough(backward, easier, threshold);
        forward.boundBy(backward);
        runThrough(forward, easier, threshold);
        backward.boundBy(forward);
        if (TRACE)
            System.err.printf(
                    "   bounds f %d b %d %.1f ms%n",
                    forward.labels(), backward.labels(), (System.nanoTime() - t0) / 1e6);
    }

    private void runThrough(Search search, Rules rules, double threshold) {
        search.start(rules, threshold);
        while (search.slab < axes.slabs()) {
            advance(search);
        }
    }

    /** The direction with fewer labels takes the next slab, so the midpoint falls where the work is even. */
    private List<Found> search(Rules rules, double threshold, int most, boolean bounded) {
        long t0 = System.nanoTime();
        if (!bounded) {
            forward.forgetBounds();
            backward.forgetBounds();
        }
        forward.start(rules, threshold);
        backward.start(rules, threshold);
        while (forward.slab + backward.slab < axes.slabs()) {
            advance(forward.labels() <= backward.labels() ? forward : backward);
        }
        long t1 = System.nanoTime();
        forward.boundBy(backward);
        forward.cross();
        long t2 = System.nanoTime();
        List<Found> found = join.paths(most);
        if (TRACE)
            System.err.printf(
                    "   %s load %b slabs %d+%d labels %d+%d work %d: %.1f cross %.1f join %.1f ms; found %d best %.3f%n",
                    rules.grain().equals(Grain.EXACT) ? "exact" : rules.grain().withMemory() ? "thorough" : "quick",
                    relaxation.withLoad(),
                    forward.slab,
                    backward.slab,
                    forward.labels(),
                    backward.labels(),
                    forward.work() + backward.work(),
                    (t1 - t0) / 1e6,
                    (t2 - t1) / 1e6,
                    (System.nanoTime() - t2) / 1e6,
                    found.size(),
                    found.isEmpty() ? 0 : found.getFirst().cost() - threshold);
        return found;
    }

    private void advance(Search search) {
        if (workUntilVectors <= 0) {
            workUntilVectors = Long.MAX_VALUE;
            Scan scan = Scan.fastest();
            for (Workspace workspace : workspaces) {
                workspace.scan = scan;
            }
        }
        long before = search.work();
        search.advance();
        workUntilVectors -= search.work() - before;
    }

    private Rules rules(NgLayout ng, CounterLayout counters, boolean withLoad, Grain grain) {
        return new Rules(ng, counters, axes.further().size(), withLoad, grain);
    }

    private Grain grain(Effort effort) {
        if (effort.compareTo(Effort.EXACT) >= 0) {
            return Grain.EXACT;
        }
        boolean quick = effort == Effort.QUICK;
        int loadBins = !relaxation.withLoad() ? 0 : quick ? Integer.getInteger("qb", 8) : Integer.getInteger("tb", 32);
        int loadMask = loadBins == 0 ? 0 : -Integer.highestOneBit(axes.load().range() / loadBins + 1);
        return quick
                ? new Grain(Integer.getInteger("qt", 0), loadMask, false, Integer.getInteger("qs", 8))
                : new Grain(-1, loadMask, true, Integer.getInteger("ts", 16));
    }

    private void selectArcs(double[] costs, int arcsEach) {
        forward.arcs.cutOffs(costs, arcsEach, enteringCutOffs);
        backward.arcs.cutOffs(costs, arcsEach, leavingCutOffs);
        forward.arcs.select(costs, enteringCutOffs, leavingCutOffs);
        backward.arcs.select(costs, leavingCutOffs, enteringCutOffs);
    }

    /** The arcs' costs, with the wraps that an arc makes whatever the count. */
    private static double[] withWholeWraps(Prices prices) {
        if (prices.counters().isEmpty()) {
            return prices.decisions();
        }
        double[] costs = prices.decisions().clone();
        for (Prices.Charge charge : prices.counters()) {
            for (int arc : charge.counter().decisions()) {
                int wraps = charge.counter().numerator(arc) / charge.counter().denominator();
                costs[arc] += wraps * charge.amount();
            }
        }
        return costs;
    }

    @Override
    public long @Nullable [][] states(int[] path) {
        return relaxation.states(path);
    }

    @Override
    public void close() {
        account.releaseAll();
    }
}

package org.rootbound.pricing.explicit;

import java.util.Arrays;
import org.rootbound.dag.Dag;
import org.rootbound.dag.Fan;
import org.rootbound.dag.Ledger;
import org.rootbound.dag.Levels;
import org.rootbound.pricing.Limits;
import org.rootbound.pricing.Team;

/** Evaluates whole levels for a {@link Sweep}: large ones in parallel, and through a {@link Shortlist} if it pays. */
final class FullPass {
    private static final int ARCS_A_TASK = 1 << 15;
    /** A group's list repays its making from about this many nodes a level. */
    private static final int NODES_A_LIST = 16;

    private final Dag dag;
    private final Slots slots;
    private final Sweep sweep;
    private final double[] costs;
    private final Team team;
    private final Limits limits;
    private final Ledger ledger;
    private final Fan[] fans;
    private final double[] floors;
    /** By worker and group: the least value that the worker has found in this pass. */
    private final double[][] least;

    private Shortlist[] shortlists = {};
    private long level;

    FullPass(Dag dag, Slots slots, Sweep sweep, double[] costs, Team team, Limits limits, Ledger ledger) {
        this.dag = dag;
        this.slots = slots;
        this.sweep = sweep;
        this.costs = costs;
        this.team = team;
        this.limits = limits;
        this.ledger = ledger;
        fans = new Fan[team.size()];
        Arrays.setAll(fans, _ -> dag.fan());
        floors = ledger.doubles(slots.groups());
        least = new double[team.size()][];
        Arrays.setAll(least, _ -> ledger.doubles(slots.groups()));
    }

    /**
     * Evaluates every level from a rank up, and returns the number of nodes.
     *
     * @param plainCosts whether every arc costs just what its slot does
     */
    long run(int fromRank, boolean plainCosts) {
        Levels levels = dag.levels();
        if (fromRank >= levels.count()) {
            return 0;
        }
        for (double[] values : least) {
            Arrays.fill(values, Double.POSITIVE_INFINITY);
        }
        least[0][slots.terminalGroup] = 0;
        long count = 0;
        for (int rank = 1; rank < levels.count(); rank++) {
            int[] nodes = levels.nodes(rank);
            int size = levels.size(rank);
            if (rank < fromRank) {
                for (int k = 0; k < size; k++) {
                    note(least[0], dag.group(nodes[k]), sweep.value[nodes[k]]);
                }
            } else {
                evaluate(nodes, size, plainCosts && floors.length > 1 && size / NODES_A_LIST >= floors.length);
                count += size;
            }
        }
        return count;
    }

    private void evaluate(int[] nodes, int size, boolean listed) {
        if (listed) {
            prepareLists();
        }
        int meanDegree = (int) (dag.arcs() / dag.nodes()) + 1;
        int block = Math.max(1, ARCS_A_TASK / meanDegree);
        if (size <= block) {
            dag.tick(size * meanDegree);
            evaluate(0, nodes, 0, size, listed);
        } else {
            team.run(Math.ceilDiv(size, block), (task, worker) -> {
                limits.check();
                fans[worker] = fans[worker].renewed();
                evaluate(worker, nodes, task * block, Math.min(size, (task + 1) * block), listed);
            });
        }
    }

    private void prepareLists() {
        if (shortlists.length == 0) {
            Shortlist[] made = new Shortlist[fans.length];
            Arrays.setAll(made, _ -> new Shortlist(slots, sweep, costs, floors, ledger));
            shortlists = made;
        }
        level++;
        Arrays.fill(floors, Double.POSITIVE_INFINITY);
        for (double[] values : least) {
            for (int group = 0; group < floors.length; group++) {
                note(floors, group, values[group]);
            }
        }
    }

    private void evaluate(int worker, int[] nodes, int from, int to, boolean listed) {
        Fan fan = fans[worker];
        int k = listed ? shortlists[worker].evaluate(dag.probe(), fan, nodes, from, to, level, least[worker]) : from;
        for (; k < to; k++) {
            sweep.scan(fan, nodes[k]);
            note(least[worker], fan.group(), sweep.value[nodes[k]]);
        }
    }

    static void note(double[] least, int group, double value) {
        if (value < least[group]) {
            least[group] = value;
        }
    }
}

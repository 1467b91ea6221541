package org.rootbound.pricing.labeling;

import java.util.concurrent.atomic.AtomicLongArray;
import org.rootbound.pricing.Team;

/**
 * A parallel loop in which each worker starts on the same share of the tasks every time, and then steals from the far
 * end of the others'. A vertex's labels thus stay in one core's cache from wave to wave.
 */
final class Lanes {
    /** Longs between two lanes' ranges, so that they share no cache line. */
    private static final int STRIDE = 16;

    private final Team team;
    private final Team.Task body;
    private final Team.Task drain = this::drain;
    /** By lane: its first task, and then the end of its tasks, in one word. */
    private final AtomicLongArray ranges;

    Lanes(Team team, Team.Task body) {
        this.team = team;
        this.body = body;
        ranges = new AtomicLongArray((team.size() + 1) * STRIDE);
    }

    void run(int tasks) {
        int lanes = team.size();
        for (int lane = 0; lane < lanes; lane++) {
            ranges.set(
                    (lane + 1) * STRIDE, (((long) tasks * lane / lanes) << 32) | ((long) tasks * (lane + 1) / lanes));
        }
        team.run(lanes, drain);
    }

    private void drain(int unused, int worker) {
        for (int k = 0; k < team.size(); k++) {
            int at = ((worker + k) % team.size() + 1) * STRIDE;
            for (long range = ranges.get(at); (int) (range >> 32) < (int) range; range = ranges.get(at)) {
                if (ranges.compareAndSet(at, range, k == 0 ? range + (1L << 32) : range - 1)) {
                    body.run(k == 0 ? (int) (range >> 32) : (int) range - 1, worker);
                }
            }
        }
    }
}

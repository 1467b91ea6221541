package org.rootbound.pricing.explicit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The distinct paths that one pricing call has found below its threshold. */
final class Found {
    private record Path(int[] decisions, double cost) {}

    final double threshold;
    final int most;

    private final List<Path> paths = new ArrayList<>();
    private final Set<IntArrayList> seen = new HashSet<>();

    Found(double threshold, int most) {
        this.threshold = threshold;
        this.most = most;
    }

    int size() {
        return paths.size();
    }

    boolean isFull() {
        return paths.size() >= most;
    }

    void offer(int[] decisions, double cost) {
        if (cost < threshold && seen.add(IntArrayList.wrap(decisions))) {
            paths.add(new Path(decisions, cost));
        }
    }

    /** The cheapest paths, in order. */
    List<int[]> cheapest() {
        return paths.stream()
                .sorted(Comparator.comparingDouble(Path::cost))
                .limit(most)
                .map(Path::decisions)
                .toList();
    }
}

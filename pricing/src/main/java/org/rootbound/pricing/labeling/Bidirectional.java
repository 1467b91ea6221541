package org.rootbound.pricing.labeling;

import java.util.function.Consumer;
import org.rootbound.model.ResourceGraph;
import org.rootbound.pricing.Team;

/** A forward and a backward search along the same axes. */
final class Bidirectional {
    final Search forward;
    final Search backward;
    private final int slabs;
    private final Consumer<Search> advance;

    /** Creates both; {@code advance} completes the next slab of either. */
    Bidirectional(
            ResourceGraph graph, Axes axes, Rules rules, Team team, Workspace[] workspaces, Consumer<Search> advance) {
        forward = new Search(new Buckets(graph, true, axes), rules, team, workspaces);
        backward = new Search(new Buckets(graph, false, axes.mirrored()), rules, team, workspaces);
        slabs = axes.slabs();
        this.advance = advance;
    }

    void forgetBounds() {
        forward.forgetBounds();
        backward.forgetBounds();
    }

    /** The direction with fewer labels takes the next slab, so the two meet where the work is even. */
    void meet(Rules rules, double threshold) {
        forward.start(rules, threshold);
        backward.start(rules, threshold);
        while (forward.slab + backward.slab < slabs) {
            advance.accept(forward.labels() <= backward.labels() ? forward : backward);
        }
        forward.boundBy(backward);
        forward.cross();
    }

    /** Runs each direction through all slabs, which gives the other its completion bounds under these rules. */
    void runThrough(Rules rules, double threshold) {
        runThrough(backward, rules, threshold);
        forward.boundBy(backward);
        runThrough(forward, rules, threshold);
        backward.boundBy(forward);
    }

    private void runThrough(Search search, Rules rules, double threshold) {
        search.start(rules, threshold);
        while (search.slab < slabs) {
            advance.accept(search);
        }
    }
}

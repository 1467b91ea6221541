package org.rootbound.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.rootbound.pricing.Effort;
import org.rootbound.pricing.Limits;
import org.rootbound.pricing.Priced;
import org.rootbound.pricing.Pricer;
import org.rootbound.pricing.Prices;
import org.rootbound.pricing.Team;
import org.rootbound.pricing.labeling.LabelingPricer;

/** One exact pricing call, by a pricer that has been called before, as in the loop. */
public class Labeling extends Kernel {
    /** Just below zero, so that the paths of the master's own solution do not count. */
    static final double THRESHOLD = -1e-6;

    @Param({"vector", "scalar"})
    public String kernel = "";

    @Param({"1", "2"})
    public int threads;

    @Param
    public Recording.Stage stage = Recording.Stage.FINAL;

    private Team team;
    private Pricer pricer;
    private Prices prices;

    @Setup
    @Initializer
    public void open() {
        team = new Team(threads);
        pricer = new LabelingPricer(Recording.LABELING.graph(), team, Limits.none(), kernel.equals("vector"));
        prices = Recording.LABELING.prices(stage);
    }

    @Benchmark
    public Priced exact() {
        return pricer.price(prices, Effort.OPTIMAL, THRESHOLD, 100);
    }

    @TearDown
    public void close() {
        pricer.close();
        team.close();
    }
}

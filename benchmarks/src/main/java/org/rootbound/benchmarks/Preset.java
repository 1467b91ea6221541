package org.rootbound.benchmarks;

import java.util.Arrays;
import java.util.regex.Pattern;

/** The experiments of Yamín, van Hoeve and Ralphs on Solomon's instances. */
public enum Preset {
    /** Full against restricted masters, on the unmerged DAG. */
    FULL_MASTER("R1", "customers=15 ng=6 master=dw,af static=false,true no-merge=true"),
    /** Dantzig-Wolfe against arc flow. */
    MASTERS("(R|C|RC)[12]", "customers=25,50 ng=6,12 master=dw,af"),
    /** The same with subset-row cuts. */
    SUBSET_ROW("(R|C|RC)[12]", "customers=25,50 ng=6,12 master=dw,af cuts=subset-row"),
    /** Implicit against explicit pricing. */
    PRICERS("(R|C|RC)1", "customers=25,50 ng=0 master=dw,af pricer=labeling,dag no-coarse-start=true"),
    /** Decremental state-space relaxation against column elimination. */
    STRENGTHENING("(R|C|RC)1", "customers=25,50 ng=0 master=dw,af strengthen=dssr,ce");

    private final Pattern names;
    private final String axes;

    Preset(String groups, String axes) {
        names = Pattern.compile(groups + "\\d\\d", Pattern.CASE_INSENSITIVE);
        this.axes = axes;
    }

    /** The experiment's settings. The warm start is off, since it would do much of either master's work. */
    public Grid grid() {
        Grid grid = new Grid();
        Arrays.stream(axes.split(" ")).forEach(grid::set);
        return grid.set("no-warm-start=true");
    }

    /** Whether the experiment uses this run's instance. */
    public boolean covers(Run run) {
        return names.matcher(run.name()).matches();
    }
}

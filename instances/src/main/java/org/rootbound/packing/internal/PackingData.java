package org.rootbound.packing.internal;

import org.rootbound.Block;
import org.rootbound.Problem;
import org.rootbound.model.ResourceGraph;
import org.rootbound.packing.Packing;
import org.rootbound.routing.NgSets;
import org.rootbound.text.Decimals;

/**
 * A packing instance in integers. Merging items of equal size keeps the bound: a pattern with k copies of a type
 * stands for an even mix of all the ways to choose them.
 */
public final class PackingData implements Packing {
    private final String name;
    private final long unit;
    private final long width;
    private final long[] sizes;
    private final long[] demands;

    /**
     * Takes over the arrays.
     *
     * @param unit the billionths of the file's unit that each step of width and size stands for
     * @param sizes positive and falling
     */
    public PackingData(String name, long unit, long width, long[] sizes, long[] demands) {
        this.name = name;
        this.unit = unit;
        this.width = width;
        this.sizes = sizes;
        this.demands = demands;
    }

    public static PackingData of(Packing packing) {
        return (PackingData) packing;
    }

    @Override
    public String name() {
        return name;
    }

    public int types() {
        return sizes.length;
    }

    public long width() {
        return width;
    }

    public long size(int type) {
        return sizes[type];
    }

    public long demand(int type) {
        return demands[type];
    }

    /** The most copies of a type that a pattern may hold. */
    public int maxCopies(int type) {
        return (int) Math.min(demands[type], width / sizes[type]);
    }

    /** The material bound rounded down, which every fractional solution meets. Oversized items are left out. */
    public long minBins() {
        long bins = 0;
        long rest = 0;
        for (int type = 0; type < types(); type++) {
            rest += sizes[type] > width ? 0 : sizes[type] * demands[type];
            bins += rest / width;
            rest %= width;
        }
        return bins;
    }

    /** The bins that first-fit decreasing uses, which no optimal solution passes. Oversized items are left out. */
    public long maxBins() {
        long[] left = demands.clone();
        int[] copies = new int[types()];
        long bins = 0;
        while (true) {
            long room = width;
            long repeats = Long.MAX_VALUE;
            for (int type = 0; type < types(); type++) {
                copies[type] = sizes[type] > room ? 0 : (int) Math.min(left[type], room / sizes[type]);
                if (copies[type] > 0) {
                    room -= copies[type] * sizes[type];
                    repeats = Math.min(repeats, left[type] / copies[type]);
                }
            }
            if (room == width) {
                return bins;
            }
            for (int type = 0; type < types(); type++) {
                left[type] -= repeats * copies[type];
            }
            bins += repeats;
        }
    }

    @Override
    public Problem formulate(NgSets ngSets) {
        return formulate();
    }

    @Override
    public Problem formulate() {
        Problem.Builder problem = Problem.minimize();
        ResourceGraph.Builder chain = ResourceGraph.builder(types() + 1, 0, types(), 1);
        for (int type = 0; type < types(); type++) {
            problem.atLeast((double) demands[type]);
            chain.window(0, type + 1, 0, (int) width);
            for (int copies = 0; copies <= maxCopies(type); copies++) {
                chain.arc(type, type + 1, (int) (copies * sizes[type]));
            }
        }
        Block.Builder bins = problem.block(chain.build()).paths(minBins(), maxBins());
        int arc = 0;
        for (int type = 0; type < types(); type++) {
            for (int copies = 0; copies <= maxCopies(type); copies++, arc++) {
                bins.cost(arc, type == 0 ? 1 : 0);
                if (copies > 0) {
                    bins.coefficient(arc, type, copies);
                }
            }
        }
        if (sizes[0] > width) {
            problem.knownInfeasible("an item of size " + Decimals.show(sizes[0] * unit)
                    + " does not fit in a bin of width " + Decimals.show(width * unit));
        }
        return problem.build();
    }
}

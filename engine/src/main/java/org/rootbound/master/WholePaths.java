package org.rootbound.master;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import org.rootbound.master.Column.Segment;

/** The Dantzig-Wolfe form: a path is a column. */
final class WholePaths implements Form {
    @Override
    public List<Segment> columnsFor(List<Path> paths) {
        return paths.stream().map(Segment::whole).toList();
    }

    @Override
    public void retain(Collection<Segment> columns) {}

    @Override
    public boolean isSuperseded(Segment column) {
        return false;
    }

    @Override
    public boolean dependsOnStates() {
        return false;
    }

    @Override
    public List<WeightedPath> paths(List<Segment> columns, double[] values) {
        List<WeightedPath> paths = new ArrayList<>();
        for (int k = 0; k < values.length; k++) {
            paths.add(new WeightedPath(columns.get(k).path(), values[k]));
        }
        return paths;
    }

    @Override
    public OptionalDouble recombination() {
        return OptionalDouble.empty();
    }
}

package org.rootbound.master;

import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import org.rootbound.master.Column.Segment;

/** How paths become columns: the one difference between the Dantzig-Wolfe and the arc-flow master. */
sealed interface Form permits WholePaths, ArcFlow {
    /** The columns that the master needs in order to hold these paths. It may have some of them already. */
    List<Segment> columnsFor(List<Path> paths);

    /** Tells the form that these are all the columns left. */
    void retain(Collection<Segment> columns);

    /** Whether other columns now stand for this one, which can go once it has left the basis. */
    boolean isSuperseded(Segment column);

    /** Whether columns must be made anew when the states along paths change. */
    boolean dependsOnStates();

    /** The paths of a solution, given as its positive columns. */
    List<WeightedPath> paths(List<Segment> columns, double[] values);

    /** The paths that the priced ones can form, over their number. */
    OptionalDouble recombination();
}

package org.rootbound.routing;

import java.nio.file.Path;
import org.rootbound.cuts.Separator;
import org.rootbound.instances.InputException;
import org.rootbound.instances.Instance;
import org.rootbound.routing.internal.RoutingData;

/**
 * A vehicle routing instance: one depot, one capacity, and maybe time windows, a fleet size and a route length limit.
 *
 * <p>Its problem has one block, a resource graph in which vertex 0 is the depot as source, 1 to n are the customers,
 * and n + 1 is the depot as sink. Row i - 1 asks for one visit to customer i.
 *
 * {@snippet :
 * Problem problem = Routing.read(Path.of("R101.txt")).firstCustomers(50).formulate(NgSets.nearest(6));
 * }
 */
public sealed interface Routing extends Instance permits RoutingData {
    /** Reads a Solomon or VRPLIB file, or throws {@link InputException}. */
    static Routing read(Path file) {
        if (Instance.read(file) instanceof Routing routing) {
            return routing;
        }
        throw new InputException(file.toString(), 0, "this is a packing instance, not a routing one.");
    }

    int customers();

    /** Keeps the depot and the first customers, or throws {@link InputException} if there are too few. */
    Routing firstCustomers(int count);

    /** The rule for distances: the file's convention, unless it was replaced. */
    Rounding rounding();

    /** Replaces the rule for distances, or throws {@link InputException} if times would overflow under it. */
    Routing withRounding(Rounding rounding);

    /** Separates rounded capacity inequalities for a problem that this instance formulated. It keeps no state. */
    Separator capacityCuts();
}

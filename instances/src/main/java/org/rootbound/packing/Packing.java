package org.rootbound.packing;

import java.nio.file.Path;
import org.rootbound.Problem;
import org.rootbound.instances.InputException;
import org.rootbound.instances.Instance;
import org.rootbound.packing.internal.PackingData;

/**
 * A bin packing or cutting stock instance. Items of equal size are one type, and types are in order of falling size.
 *
 * <p>Its problem has a covering row for each type and one block: a chain in which the arcs from vertex t to t + 1
 * take 0, 1, 2 and more copies of type t, and no more than are demanded.
 */
public sealed interface Packing extends Instance permits PackingData {
    /** Reads a BPPLIB file, or throws {@link InputException}. */
    static Packing read(Path file) {
        if (Instance.read(file) instanceof Packing packing) {
            return packing;
        }
        throw new InputException(file.toString(), 0, "this is a routing instance, not a packing one.");
    }

    /** The problem whose root bound is the Gilmore-Gomory bound on the number of bins. */
    Problem formulate();
}

package org.rootbound.pricing.labeling;

/** The dominance kernel. {@link VectorScan} and the scalar twin {@link Front#next} give the same answers. */
interface Scan {
    /** Fewer entries than this are quicker one at a time. */
    int SHORTEST = 4;

    Scan SCALAR = Front::next;

    /**
     * The first entry, at or after {@code from}, that is no worse than a label in cost, weighted cost, time, load and
     * memory; the front's size if there is none.
     */
    int next(Front front, int from, double cost, double weighted, long key, long memory);

    /** The vector kernel where the JVM was started with its module and has vectors of four longs, else the twin. */
    static Scan fastest() {
        // A resource, not a module: the launcher may have put the classes on the boot class path.
        boolean present = ClassLoader.getSystemResource("jdk/incubator/vector/LongVector.class") != null;
        return present && VectorScan.pays() ? new VectorScan() : SCALAR;
    }
}

package org.rootbound.master;

/** A row of the LP, whose number changes as others are deleted. */
final class Row {
    /** Its place in the LP, or -1 while it has none. */
    int number = -1;
    /** For a flow row, how many columns have an entry in it. */
    int uses;
}

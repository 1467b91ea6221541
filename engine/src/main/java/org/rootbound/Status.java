package org.rootbound;

/** How a solve ended. */
public enum Status {
    /** Exact pricing found no improving path, and no artificial variable is in use. */
    OPTIMAL,
    TIME_LIMIT,
    MEMORY_LIMIT,
    /** The caller cancelled the solve or interrupted its thread. */
    INTERRUPTED,
    INFEASIBLE
}

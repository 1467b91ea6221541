package org.rootbound;

import org.rootbound.lp.LpException;

/** The LP solver is missing, cannot be loaded, or failed on a master. The message says what to do. */
public abstract sealed class LpSolverException extends RuntimeException permits LpException {
    private static final long serialVersionUID = 1;

    protected LpSolverException(String message) {
        super(message);
    }

    protected LpSolverException(String message, Throwable cause) {
        super(message, cause);
    }
}

package org.rootbound;

/** The LP solver is missing, cannot be loaded, or failed on a master. The message says what to do. */
public class LpSolverException extends RuntimeException {
    private static final long serialVersionUID = 1;

    protected LpSolverException(String message) {
        super(message);
    }

    protected LpSolverException(String message, Throwable cause) {
        super(message, cause);
    }
}

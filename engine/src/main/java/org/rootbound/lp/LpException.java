package org.rootbound.lp;

import org.rootbound.LpSolverException;

/** An LP back end could not be loaded, or failed. Library users catch its exported supertype. */
public final class LpException extends LpSolverException {
    private static final long serialVersionUID = 1;

    public LpException(String message) {
        super(message);
    }

    public LpException(String message, Throwable cause) {
        super(message, cause);
    }
}

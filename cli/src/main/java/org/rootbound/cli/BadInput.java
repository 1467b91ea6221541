package org.rootbound.cli;

/** A fault in the user's flags or files. Its message is the whole line to print. */
final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1;

    BadInput(String message) {
        super(message);
    }
}

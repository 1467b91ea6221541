package org.rootbound.instances;

/** A file that cannot be used. The message is one line: the file, the line where there is one, and the cause. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /**
     * Makes the message. Control characters in it are replaced, since it quotes the file.
     *
     * @param line the line at fault, counted from 1, or 0 for the file as a whole
     */
    public InputException(String file, int line, String cause) {
        super((file + (line > 0 ? ":" + line : "") + ": " + cause).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?"));
    }
}

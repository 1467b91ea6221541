package org.rootbound.certificate;

/**
 * What the verifier found.
 *
 * @param message a sentence for the user, with the bound or the reason
 */
public record Verdict(Kind kind, String message) {
    /** The possible findings. */
    public enum Kind {
        /** The duals prove the claimed bound. */
        PROVEN,
        /** The certificate belongs to the instance, but its run had no bound to claim. */
        NO_CLAIM,
        REJECTED,
        /** The proof is past the verifier's limits. */
        UNDECIDED
    }
}

package org.rootbound.benchmarks;

/** A fault in what the user gave or set up, with a message that says which. */
public final class CampaignException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public CampaignException(String message) {
        super(message);
    }
}

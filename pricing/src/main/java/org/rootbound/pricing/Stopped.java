package org.rootbound.pricing;

/** Unwinds a computation whose time is up or whose caller has cancelled it. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why it stopped. */
    public enum Reason {
        TIME_LIMIT,
        CANCELLED,
        /** One call passed the allowance that {@link Limits#allow} gave it; the run itself may go on. */
        ALLOWANCE
    }

    private final Reason reason;

    public Stopped(Reason reason) {
        super(reason.name(), null, false, false);
        this.reason = reason;
    }

    /** Lets this go on unwinding, unless only one call's allowance ran out. */
    public void rethrowUnlessAllowance() {
        if (reason != Reason.ALLOWANCE) {
            throw this;
        }
    }

    public Reason reason() {
        return reason;
    }
}

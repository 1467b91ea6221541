package org.rootbound.dag;

/** A structure outgrew its {@link ByteBudget}. */
public final class BudgetExceededException extends RuntimeException {
    private static final long serialVersionUID = 1;

    BudgetExceededException(String purpose) {
        super(purpose + " outgrew the memory limit");
    }
}

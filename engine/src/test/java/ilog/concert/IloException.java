package ilog.concert;

/** A test-only stand-in for the type of this name in CPLEX. */
public class IloException extends Exception {
    private static final long serialVersionUID = 1;

    public IloException(String message) {
        super(message);
    }
}

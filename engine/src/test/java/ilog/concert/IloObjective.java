package ilog.concert;

/** A test-only stand-in for the type of this name in CPLEX. */
public interface IloObjective {}

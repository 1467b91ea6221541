package ilog.concert;

/** A test-only stand-in for the type of this name in CPLEX. */
public interface IloLPMatrix {
    int addRows(double[] lower, double[] upper, int[][] indices, double[][] values) throws IloException;

    int addCols(IloNumVar[] variables, int[][] indices, double[][] values) throws IloException;

    void removeRows(int[] rows);

    void removeCols(int[] columns);

    IloNumVar[] getNumVars();

    IloRange[] getRanges();
}

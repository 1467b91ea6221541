package ilog.cplex;

import ilog.concert.IloException;
import ilog.concert.IloLPMatrix;
import ilog.concert.IloNumVar;
import ilog.concert.IloRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The stand-in's matrix. As in CPLEX, columns come without costs, no index may repeat, and removal renumbers. */
final class Matrix implements IloLPMatrix {
    final List<Row> rows = new ArrayList<>();
    final List<IloNumVar> columns = new ArrayList<>();

    static final class Row implements IloRange {
        final double lower;
        final double upper;
        final Map<IloNumVar, Double> entries = new HashMap<>();

        Row(double lower, double upper) {
            this.lower = lower;
            this.upper = upper;
        }

        void put(IloNumVar variable, double value) throws IloException {
            if (entries.put(variable, value) != null) {
                throw new IloException("CPLEX Error  1222: Duplicate entry or entries.");
            }
        }
    }

    @Override
    public int addRows(double[] lower, double[] upper, int[][] indices, double[][] values) throws IloException {
        for (int i = 0; i < lower.length; i++) {
            rows.add(new Row(lower[i], upper[i]));
            for (int k = 0; k < indices[i].length; k++) {
                rows.getLast().put(columns.get(indices[i][k]), values[i][k]);
            }
        }
        return rows.size() - lower.length;
    }

    @Override
    public int addCols(IloNumVar[] variables, int[][] indices, double[][] values) throws IloException {
        for (int j = 0; j < variables.length; j++) {
            columns.add(variables[j]);
            for (int k = 0; k < indices[j].length; k++) {
                rows.get(indices[j][k]).put(variables[j], values[j][k]);
            }
        }
        return columns.size() - variables.length;
    }

    @Override
    public void removeRows(int[] doomed) {
        rows.removeAll(Arrays.stream(doomed).mapToObj(rows::get).toList());
    }

    @Override
    public void removeCols(int[] doomed) {
        List<IloNumVar> variables = Arrays.stream(doomed).mapToObj(columns::get).toList();
        columns.removeAll(variables);
        rows.forEach(row -> variables.forEach(row.entries::remove));
    }

    @Override
    public IloNumVar[] getNumVars() {
        return columns.toArray(IloNumVar[]::new);
    }

    @Override
    public IloRange[] getRanges() {
        return rows.toArray(IloRange[]::new);
    }
}

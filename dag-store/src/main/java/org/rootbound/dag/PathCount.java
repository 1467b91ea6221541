package org.rootbound.dag;

import java.math.BigInteger;

/** Counts a DAG's paths exactly, with no object for a node: each pass finds the next 32 bits of every node's count. */
public final class PathCount {
    private PathCount() {}

    public static BigInteger of(Dag dag, ByteBudget budget) {
        try (Ledger ledger = new Ledger(budget)) {
            int[] digits = ledger.ints(dag.idLimit());
            int[] carries = ledger.ints(dag.idLimit());
            BigInteger count = BigInteger.ZERO;
            boolean carried = true;
            for (int shift = 0; carried; shift += Integer.SIZE) {
                digits[Dag.TERMINAL] = shift == 0 ? 1 : 0;
                carried = nextDigits(dag, digits, carries);
                count = count.or(BigInteger.valueOf(Integer.toUnsignedLong(digits[dag.root()]))
                        .shiftLeft(shift));
            }
            return count;
        }
    }

    private static boolean nextDigits(Dag dag, int[] digits, int[] carries) {
        Fan fan = dag.fan();
        Levels levels = dag.levels();
        boolean carried = false;
        for (int rank = 1; rank < levels.count(); rank++) {
            for (int k = 0; k < levels.size(rank); k++) {
                int node = levels.nodes(rank)[k];
                int degree = fan.load(node);
                long sum = carries[node];
                for (int arc = 0; arc < degree; arc++) {
                    sum += Integer.toUnsignedLong(digits[fan.head(arc)]);
                }
                digits[node] = (int) sum;
                carries[node] = (int) (sum >>> Integer.SIZE);
                carried |= carries[node] != 0;
                dag.tick(degree);
            }
        }
        return carried;
    }
}

package io.stoker.solve.highs;

import java.util.function.BooleanSupplier;

/** A linear program that is changed and solved again from its last basis. Open, use and close it on one thread. */
public interface Lp extends AutoCloseable {
    /** Adds a column with these entries, each row at most once, and returns its index. */
    int addColumn(double cost, double lower, double upper, int[] rows, double[] values);

    /** Adds a row with these entries, each column at most once, and returns its index. */
    int addRow(double lower, double upper, int[] columns, double[] values);

    void setColumnBounds(int column, double lower, double upper);

    void setColumnCost(int column, double cost);

    void setRowBounds(int row, double lower, double upper);

    /** Solves on the calling thread. Pass infinity for a solve that does not depend on the clock. */
    default Outcome solve(double seconds) {
        return solve(seconds, () -> false);
    }

    /** Also stops when the condition holds. It is asked about once an iteration, and must not throw. */
    Outcome solve(double seconds, BooleanSupplier stop);

    double objective();

    /** The last solve's level of each column. */
    double[] values();

    /** The last solve's dual of each row: a column's reduced cost is its cost less its entries times these. */
    double[] duals();

    /** The simplex iterations of the last solve. */
    int iterations();

    @Override
    void close();
}

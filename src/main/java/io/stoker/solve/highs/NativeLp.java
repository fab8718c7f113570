package io.stoker.solve.highs;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** An {@link Lp} held by one HiGHS instance. */
final class NativeLp implements Lp {
    private static final int PRIMAL_OR_DUAL_AS_THE_BASIS_SUITS = 0;

    private final HighsInstance highs;
    private final HighsApi api;
    private final boolean contradictory;
    private final double scale;
    /** Held for as long as HiGHS may call it. */
    private final HighsApi.Listener interrupt;

    private BooleanSupplier stop = () -> false;
    private boolean stopped;
    private boolean refused;
    private int columns;
    private int rows;

    NativeLp(HighsApi api, Program program) {
        this.api = api;
        contradictory = program.contradictory;
        columns = program.columns;
        rows = program.rows;
        scale = program.objectiveScale();
        highs = new HighsInstance(api);
        interrupt = (type, message, dataOut, dataIn, userData) -> {
            stopped = stopped || stop.getAsBoolean();
            dataIn.setInt(0, stopped ? 1 : 0);
        };
        api.setCallback(highs.handle(), interrupt, null);
        api.startCallback(highs.handle(), HighsApi.ON_SIMPLEX_INTERRUPT);
        highs.set("simplex_strategy", PRIMAL_OR_DUAL_AS_THE_BASIS_SUITS);
        // HiGHS drops the rows of a model that is passed with no columns, so those are added one by one.
        if (!highs.pass(columns == 0 ? new Program() : program, scale, false)) {
            refused = true;
        }
        for (int r = 0; columns == 0 && r < rows; r++) {
            api.addRow(highs.handle(), program.rowLower[r], program.rowUpper[r], 0, new int[1], new double[1]);
        }
    }

    @Override
    public int addColumn(double cost, double lower, double upper, int[] index, double[] values) {
        HighsInstance.check(
                api.addCol(highs.handle(), cost * scale, lower, upper, count(index, values), index, values),
                "a column");
        return columns++;
    }

    @Override
    public int addRow(double lower, double upper, int[] index, double[] values) {
        HighsInstance.check(api.addRow(highs.handle(), lower, upper, count(index, values), index, values), "a row");
        return rows++;
    }

    @Override
    public void setColumnBounds(int column, double lower, double upper) {
        HighsInstance.check(api.changeColBounds(highs.handle(), column, lower, upper), "a column's bounds");
    }

    @Override
    public void setColumnCost(int column, double cost) {
        HighsInstance.check(api.changeColCost(highs.handle(), column, cost * scale), "a column's cost");
    }

    @Override
    public void setRowBounds(int row, double lower, double upper) {
        HighsInstance.check(api.changeRowBounds(highs.handle(), row, lower, upper), "a row's bounds");
    }

    @Override
    public Outcome solve(double seconds, BooleanSupplier condition) {
        stop = condition;
        stopped = false;
        if (contradictory || refused) {
            return contradictory ? Outcome.INFEASIBLE : Outcome.STOPPED;
        }
        // The limit is on a clock that runs on from one solve to the next.
        double limit = api.getRunTime(highs.handle()) + Math.max(0, seconds);
        highs.set("time_limit", limit);
        Outcome outcome = highs.run();
        if (outcome == Outcome.STOPPED && !stopped && api.getRunTime(highs.handle()) < limit) {
            // Numerical trouble with the old basis: start afresh, once.
            api.clearSolver(highs.handle());
            outcome = highs.run();
        }
        return outcome;
    }

    @Override
    public double objective() {
        return api.getObjectiveValue(highs.handle()) / scale;
    }

    @Override
    public double[] values() {
        return highs.values(columns);
    }

    @Override
    public double[] duals() {
        double[] duals = new double[rows];
        api.getSolution(highs.handle(), null, null, null, duals);
        return Arrays.stream(duals).map(dual -> dual / scale).toArray();
    }

    @Override
    public int iterations() {
        return Math.max(0, highs.intInfo("simplex_iteration_count"));
    }

    @Override
    public void close() {
        highs.close();
    }

    private static int count(int[] index, double[] values) {
        if (index.length != values.length) {
            throw new IllegalArgumentException("There must be one value for each index.");
        }
        return index.length;
    }
}

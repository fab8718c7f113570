package io.stoker.solve.highs;

import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** One silent, single-threaded HiGHS object. HiGHS keeps state per thread, so it lives and dies on one. */
final class HighsInstance implements AutoCloseable {
    final HighsApi api;

    private final Thread owner = Thread.currentThread();
    private @Nullable Pointer handle;

    HighsInstance(HighsApi api) {
        this.api = api;
        handle = api.create();
        set("output_flag", false);
        set("threads", 1);
    }

    /** The native object. Misuse throws here, where in HiGHS it would crash the process. */
    Pointer handle() {
        if (handle == null || Thread.currentThread() != owner) {
            throw new IllegalStateException(
                    "A HiGHS instance is used only on the thread that opened it, until closed.");
        }
        return handle;
    }

    /** Loads a program with its objective multiplied by {@code scale}. False if HiGHS refuses its numbers. */
    boolean pass(Program program, double scale, boolean integers) {
        double[] cost = new double[program.columns + 1];
        for (int c = 0; c < program.columns; c++) {
            cost[c] = program.cost[c] * scale;
        }
        return api.passMip(
                        handle(),
                        program.columns,
                        program.rows,
                        program.start[program.rows],
                        HighsApi.ROW_WISE,
                        HighsApi.MINIMISE,
                        program.offset * scale,
                        cost,
                        program.lower,
                        program.upper,
                        program.rowLower,
                        program.rowUpper,
                        program.start,
                        program.index,
                        program.value,
                        integers ? program.integral : new int[program.columns + 1])
                != HighsApi.ERROR;
    }

    void set(String option, boolean value) {
        check(api.setBoolOptionValue(handle(), option, value ? 1 : 0), option);
    }

    void set(String option, int value) {
        check(api.setIntOptionValue(handle(), option, value), option);
    }

    void set(String option, double value) {
        check(api.setDoubleOptionValue(handle(), option, value), option);
    }

    void set(String option, String value) {
        check(api.setStringOptionValue(handle(), option, value), option);
    }

    Outcome run() {
        api.run(handle());
        return switch (api.getModelStatus(handle())) {
            case HighsApi.MODEL_OPTIMAL -> Outcome.OPTIMAL;
            case HighsApi.MODEL_INFEASIBLE -> Outcome.INFEASIBLE;
            default -> Outcome.STOPPED;
        };
    }

    int intInfo(String name) {
        int[] value = {0};
        api.getIntInfoValue(handle(), name, value);
        return value[0];
    }

    double doubleInfo(String name) {
        double[] value = {Double.NaN};
        api.getDoubleInfoValue(handle(), name, value);
        return value[0];
    }

    double[] values(int columns) {
        double[] values = new double[columns];
        api.getSolution(handle(), values, null, null, null);
        return values;
    }

    static void check(int status, String what) {
        if (status == HighsApi.ERROR) {
            throw new IllegalArgumentException("HiGHS refused " + what + ".");
        }
    }

    @Override
    public void close() {
        if (handle != null) {
            api.destroy(handle());
            handle = null;
        }
    }
}

package io.stoker.solve.highs;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The functions of highs_c_api.h that Stoker calls, each named without its {@code Highs_} prefix. */
interface HighsApi extends Library {
    int ERROR = -1;
    int ROW_WISE = 2;
    int MINIMISE = 1;
    int FEASIBLE_SOLUTION = 2;

    int MODEL_OPTIMAL = 7;
    int MODEL_INFEASIBLE = 8;

    int ON_SIMPLEX_INTERRUPT = 1;
    int ON_IMPROVING_SOLUTION = 4;
    int ON_MIP_INTERRUPT = 6;

    /** HighsCCallbackType. */
    interface Listener extends Callback {
        void invoke(int type, Pointer message, Pointer dataOut, Pointer dataIn, Pointer userData);
    }

    int versionMajor();

    int versionMinor();

    int versionPatch();

    int getSizeofHighsInt(@Nullable Pointer highs);

    Pointer create();

    void destroy(Pointer highs);

    int setBoolOptionValue(Pointer highs, String option, int value);

    int setIntOptionValue(Pointer highs, String option, int value);

    int setDoubleOptionValue(Pointer highs, String option, double value);

    int setStringOptionValue(Pointer highs, String option, String value);

    int passMip(
            Pointer highs,
            int columns,
            int rows,
            int entries,
            int format,
            int sense,
            double offset,
            double[] cost,
            double[] lower,
            double[] upper,
            double[] rowLower,
            double[] rowUpper,
            int[] start,
            int[] index,
            double[] value,
            int[] integrality);

    int addCol(Pointer highs, double cost, double lower, double upper, int entries, int[] index, double[] value);

    int addRow(Pointer highs, double lower, double upper, int entries, int[] index, double[] value);

    int changeColBounds(Pointer highs, int column, double lower, double upper);

    int changeColCost(Pointer highs, int column, double cost);

    int changeRowBounds(Pointer highs, int row, double lower, double upper);

    int setSparseSolution(Pointer highs, int entries, int[] index, double[] value);

    int setCallback(Pointer highs, Listener listener, @Nullable Pointer userData);

    int startCallback(Pointer highs, int type);

    Pointer getCallbackDataOutItem(Pointer dataOut, String item);

    int run(Pointer highs);

    int clearSolver(Pointer highs);

    double getRunTime(Pointer highs);

    int getModelStatus(Pointer highs);

    double getObjectiveValue(Pointer highs);

    int getIntInfoValue(Pointer highs, String info, int[] value);

    int getDoubleInfoValue(Pointer highs, String info, double[] value);

    int getSolution(
            Pointer highs,
            double @Nullable [] columnValue,
            double @Nullable [] columnDual,
            double @Nullable [] rowValue,
            double @Nullable [] rowDual);
}

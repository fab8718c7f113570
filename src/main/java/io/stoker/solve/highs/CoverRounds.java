package io.stoker.solve.highs;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/** Solves the relaxation, adds the start-up covers that it breaks, and repeats. The covers that bind are kept. */
final class CoverRounds {
    private static final int MOST_ROUNDS = 30;
    /** A larger relaxation takes longer than any solve has, and HiGHS could not be stopped while it presolves. */
    private static final int MOST_ENTRIES = 500_000;

    private CoverRounds() {}

    /** Returns the last relaxation's value: infinity if it has no solution, negative infinity if none was solved. */
    static double tighten(PlantModel model, double cutoff, BooleanSupplier stop, DoubleConsumer onBound) {
        Program program = model.program();
        double bound = -Program.INFINITY;
        if (program.columns == 0 || program.entries > MOST_ENTRIES) {
            return bound;
        }
        int plain = program.rows;
        try (Lp lp = Engine.highs().open(program)) {
            double[] duals = new double[0];
            for (int round = 0; round < MOST_ROUNDS && bound < cutoff; round++) {
                // Whether there is a solution at all is left to the search, whose tolerance is the wider.
                if (lp.solve(Program.INFINITY, stop) != Outcome.OPTIMAL) {
                    break;
                }
                bound = lp.objective();
                onBound.accept(bound);
                duals = lp.duals();
                int first = program.rows;
                model.separate(lp.values());
                for (int r = first; r < program.rows; r++) {
                    lp.addRow(
                            program.rowLower[r],
                            program.rowUpper[r],
                            Arrays.copyOfRange(program.index, program.start[r], program.start[r + 1]),
                            Arrays.copyOfRange(program.value, program.start[r], program.start[r + 1]));
                }
                if (program.rows == first) {
                    break;
                }
            }
            double[] last = duals;
            program.dropRows(plain, r -> r < last.length && last[r] == 0);
        }
        return bound;
    }
}

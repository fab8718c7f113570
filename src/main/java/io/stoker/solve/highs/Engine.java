package io.stoker.solve.highs;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** All that Stoker asks of HiGHS. Another binding has only this and {@link Lp} to implement. */
public interface Engine {
    /**
     * The HiGHS that ships with Stoker, or the one that the setting {@code stoker.highs.library} names.
     *
     * @throws HighsUnavailableException if it cannot be loaded
     */
    static Engine highs() {
        return NativeEngine.shared();
    }

    String version();

    /**
     * Solves on one core. Returns on time, with the best solution so far, even when HiGHS is slow to stop; the run's
     * listeners are never called after that. Interrupting the calling thread stops the run too.
     */
    Result solve(Program program, Run run);

    /** The program's relaxation, kept in HiGHS between solves. */
    Lp open(Program program);

    /** Waits until runs that were left behind at their deadline have ended, so that the cores are free again. */
    void awaitIdle() throws InterruptedException;

    /**
     * The end of a run.
     *
     * @param bound no solution costs less; never above the cutoff
     */
    record Result(Outcome outcome, double bound, double objective, double @Nullable [] solution) {}

    /** The limits and listeners of one run. The listeners and the stop condition may be called from another thread. */
    final class Run {
        final Budget budget;
        double gap;
        long seed;
        double cutoff = Program.INFINITY;
        double @Nullable [] start;
        boolean lean;
        BooleanSupplier stop = () -> false;
        Consumer<double[]> onSolution = solution -> {};
        DoubleConsumer onBound = bound -> {};

        public Run(Budget budget) {
            this.budget = budget;
        }

        public Run gap(double fraction) {
            gap = fraction;
            return this;
        }

        public Run seed(long value) {
            seed = value;
            return this;
        }

        /** Looks only for solutions that cost less than this. */
        public Run cutoff(double objective) {
            cutoff = objective;
            return this;
        }

        /** A warm start, by column. Only the integer columns are read. */
        public Run start(double @Nullable [] levels) {
            start = levels;
            return this;
        }

        /** Leaves out the parts of HiGHS that do not pay when a good solution is already known. */
        public Run lean(boolean value) {
            lean = value;
            return this;
        }

        public Run stopWhen(BooleanSupplier condition) {
            stop = condition;
            return this;
        }

        public Run onSolution(Consumer<double[]> listener) {
            onSolution = listener;
            return this;
        }

        public Run onBound(DoubleConsumer listener) {
            onBound = listener;
            return this;
        }
    }
}

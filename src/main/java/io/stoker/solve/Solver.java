package io.stoker.solve;

import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.solve.core.Limits;
import io.stoker.solve.core.Progress;
import java.util.function.Consumer;

/** Problem in, schedule and bound out. Safe to call from many threads. */
public final class Solver {
    private Solver() {}

    public static Schedule solve(Problem problem, Limits limits) {
        return solve(problem, Method.AUTO, limits, progress -> {});
    }

    /**
     * Always returns a schedule that keeps the line rules. {@code problem.previous()} is the warm start, and stands
     * unless a plan is strictly better. Interrupting the calling thread ends the solve with the best plan so far.
     *
     * @param listener called from the solver's threads whenever the schedule or the bound improves
     * @throws BadInputException if the method cannot honour a rule of this problem
     */
    public static Schedule solve(Problem problem, Method method, Limits limits, Consumer<Progress> listener) {
        throw new UnsupportedOperationException("The solver is not built yet.");
    }

    /**
     * What keeping the published plan would come to: every published week that the rules still allow stays, and the
     * weeks past its end are planned. Quick and repeatable; no bound is stated.
     */
    public static Schedule keep(Problem problem) {
        throw new UnsupportedOperationException("The solver is not built yet.");
    }

    /**
     * Prices a plan made elsewhere.
     *
     * @throws BadInputException naming each line rule that it breaks
     */
    public static Schedule price(Problem problem, Plan plan) {
        throw new UnsupportedOperationException("The solver is not built yet.");
    }
}

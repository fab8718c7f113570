package io.stoker.analysis;

import io.stoker.model.Evaluator;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.model.Score;
import io.stoker.model.ShortfallBound;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.problem.StatedProblem;
import io.stoker.solve.Solver;
import java.util.List;

/**
 * What is known so far of one start week, or of having no stop. Solves only add to it.
 *
 * @param best the best plan found
 * @param bound no plan that keeps the limits and the targets has a lower {@link PricedPlan#objective}; 0 if unknown
 * @param least no plan has less of a shortfall
 */
record MaintenanceTrial(SolveRequest request, PricedPlan best, double bound, Score least) {
    private static final Score NO_SHORTFALL = new Score(0, 0, 0);
    private static final Score SOME_SHORTFALL = new Score(0, Evaluator.TOLERANCE, 0);

    /** Starts from any plan of these weeks, mended where it is not legal here. */
    static MaintenanceTrial of(SolveRequest request, Plan plan) {
        PricedPlan priced = PricedPlan.of(request, plan);
        if (!priced.evaluation().faults().isEmpty()) {
            Problem keeping = request.problem().withPrevious(plan.lines(), List.of());
            priced = PricedPlan.of(request, Solver.keep(keeping).plan());
        }
        return new MaintenanceTrial(request, priced, 0, NO_SHORTFALL);
    }

    /** Takes what is proved of a problem that allows every plan that this one does. */
    MaintenanceTrial boundedBy(MaintenanceTrial looser) {
        return new MaintenanceTrial(request, best, looser.bound, looser.least);
    }

    /** For a plan that was found with more weeks fixed, since a fixed week overrides the line's rules. */
    MaintenanceTrial offeredMended(Plan plan) {
        return offered(of(request, plan).best.plan());
    }

    boolean mustFallShort() {
        return !least.keepsLimits() && !mayFallShortLess();
    }

    boolean mayFallShortLess() {
        return least.isBetterThan(best.score(0));
    }

    /** Takes a plan from anywhere, if it is legal here and better. */
    MaintenanceTrial offered(Plan plan) {
        PricedPlan other = PricedPlan.of(request, plan);
        return other.evaluation().faults().isEmpty() && other.isBetterThan(best)
                ? new MaintenanceTrial(request, other, bound, least)
                : this;
    }

    /**
     * What to solve next. Terms for closing stock change how shortfalls rank, so the least one is sought without them.
     * Values do not cause a shortfall, so they stay until there is proof of one; targets may.
     */
    Problem problem() {
        boolean plain = mayFallShortLess()
                && !(least.keepsLimits() && request.endStock().isEmpty());
        return plain ? request.problem() : StatedProblem.of(request);
    }

    /** Takes what a solve of {@code solved} has proved. */
    MaintenanceTrial proved(Problem solved, Schedule schedule) {
        boolean ownLimits = solved.plant().equals(request.problem().plant());
        Double lower = schedule.lowerBound();
        double higher = bound;
        if (lower != null) {
            // Within the limits, a stated problem's cost is the objective plus a constant.
            double constant = ownLimits
                    ? 0
                    : schedule.cost().total()
                            - PricedPlan.of(request, schedule.plan()).objective();
            higher = Math.max(bound, lower - constant);
        }
        ShortfallBound shortfall = schedule.shortfallBound();
        Score more = shortfall == null ? NO_SHORTFALL : new Score(shortfall.backlog(), shortfall.outsideLimits(), 0);
        if (!ownLimits && !more.keepsLimits()) {
            more = request.endStock().isEmpty() ? SOME_SHORTFALL : NO_SHORTFALL;
        }
        return new MaintenanceTrial(request, best, higher, least.isBetterThan(more) ? more : least);
    }

    /** Whether the bound on cost speaks of plans like the best one. */
    boolean isBounded() {
        return bound > 0 && best.score(0).keepsLimits() && best.targetsMissed() == 0;
    }

    boolean isOptimal() {
        return best.score(0).keepsLimits() && best.targetsMissed() == 0 && best.objective() - bound <= rounding();
    }

    /** The solver's bounds are worked out in whole numbers, and may miss an optimum by about this much. */
    double rounding() {
        return 0.005 + 1e-7 * best.objective();
    }
}

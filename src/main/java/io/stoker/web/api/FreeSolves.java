package io.stoker.web.api;

import io.stoker.analysis.FreshPlan;
import io.stoker.analysis.Strategy;
import io.stoker.kafka.view.RecentCache;
import io.stoker.model.Schedule;
import io.stoker.rolling.Replan;
import jakarta.inject.Singleton;
import java.util.List;

/** A revision solved again without its change costs: afresh, and under each policy. The fresh plan is the best mix. */
@Singleton
final class FreeSolves {
    private static final double FRESH_SECONDS = 3;
    private static final double STRATEGY_SECONDS = 1.5;
    /** Line-weeks and product-weeks, at about 50 bytes each. */
    private static final int CACHED_CELLS = 200_000;

    private final SpareSolver solver;
    private final SolvedOnce<Schedule> fresh = new SolvedOnce<>(new RecentCache<>(CACHED_CELLS, FreeSolves::cells));
    private final SolvedOnce<List<Strategy>> strategies = new SolvedOnce<>(new RecentCache<>(
            CACHED_CELLS, found -> found.size() * cells(found.get(0).schedule())));

    FreeSolves(SpareSolver solver) {
        this.solver = solver;
    }

    FreshPlan freshPlan(Replan replan) {
        Schedule schedule =
                fresh.get(replan, () -> solver.inTurn(() -> solver.solve(FreshPlan.problemOf(replan), FRESH_SECONDS)));
        return new FreshPlan(replan.problem(), replan.schedule(), schedule);
    }

    List<Strategy> strategies(Replan replan) {
        return strategies.get(replan, () -> {
            Schedule start = freshPlan(replan).fresh();
            List<Strategy> found = solver.inTurn(() -> Strategy.compare(
                    FreshPlan.problemOf(replan), start.plan(), problem -> solver.solve(problem, STRATEGY_SECONDS)));
            fresh.replace(replan, found.get(0).schedule());
            return found;
        });
    }

    private static int cells(Schedule schedule) {
        return schedule.weeks()
                * (schedule.lines().size() + schedule.inventory().size());
    }
}

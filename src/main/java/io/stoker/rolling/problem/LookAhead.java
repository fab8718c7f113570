package io.stoker.rolling.problem;

import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.model.Score;
import io.stoker.rolling.ClosingValue;
import io.stoker.rolling.Heat;
import io.stoker.rolling.Solution;
import io.stoker.rolling.SolveRequest;
import io.stoker.solve.Solver;
import io.stoker.solve.core.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tries a plan's end against the weeks after the horizon, which are planned but never published.
 *
 * <p>No problem sees what follows its last week, so a shutdown that lasts until then looks cheap, and a heat-up or a
 * backlog that does looks dear. Where a plan has such an end, a longer problem is solved. If that does better than the
 * plan can when it is carried on, the horizon is solved again, to end as the longer plan passes through: with its stock,
 * and with its lines as ready. That gives a bound for the problem that is published.
 */
final class LookAhead {
    /** The part of the time limit that the first solve may take. It seldom does, since it stops at the plant's gap. */
    private static final double FIRST_SHARE = 0.7;

    /** No solve gets less, or a slow start would leave the rest with none. */
    private static final double LEAST_SHARE = 0.02;

    private final long began = System.nanoTime();
    private final SolveRequest request;
    private final SolveRequest.Ahead ahead;
    private final Limits limits;
    private final Problem base;
    private final boolean slow;

    LookAhead(SolveRequest request, SolveRequest.Ahead ahead, Limits limits) {
        this.request = request;
        this.ahead = ahead;
        this.limits = limits;
        base = request.problem();
        slow = WeeksAhead.hasSlowLine(base.plant(), base.weeks());
    }

    Solution solve() {
        Solution first = ReplanSolver.solve(request, part(FIRST_SHARE), null);
        Solution other = isInDoubt(first.schedule().plan()) ? improved(first) : null;
        if (other == null) {
            return first;
        }
        Schedule schedule = other.schedule();
        return other.withSchedule(
                schedule.withProof(schedule.status(), schedule.lowerBound(), schedule.method(), secondsTaken()));
    }

    private boolean isInDoubt(Plan plan) {
        if (ahead.sameStock() && plan.equals(Objects.requireNonNullElse(request.start(), new Plan(base.previous())))) {
            return false;
        }
        Evaluation own = Evaluator.evaluate(base, plan);
        return slow
                || base.plant().lines().stream().anyMatch(line -> stopsForGood(line, plan.of(line.id())))
                || base.plant().products().stream()
                        .anyMatch(product -> product.backlogCost() != null
                                && HorizonEnd.closing(own, product.id()) < -Evaluator.TOLERANCE);
    }

    private boolean stopsForGood(Line line, List<LineWeek> weeks) {
        LineWeek before = base.stateBefore(line.id());
        return Heat.of(weeks.get(weeks.size() - 1)) != Heat.HOT
                && (before == null
                        || Stream.concat(Stream.of(before), weeks.stream())
                                .anyMatch(week -> Heat.of(week) == Heat.HOT));
    }

    /** Null if the first plan stands. What stock is worth is the settings' to say, so the longer plan is asked for as much. */
    private @Nullable Solution improved(Solution first) {
        Plan plan = first.schedule().plan();
        Map<String, Double> targets = new HashMap<>();
        Map<String, ClosingValue> values = new HashMap<>();
        Map<String, ClosingValue> asked = Objects.requireNonNullElse(request.endValue(), Map.of());
        HorizonEnd.raised(base, first.problem()).forEach((product, stock) -> {
            ClosingValue value = asked.get(product);
            if (value == null) {
                targets.put(product, stock);
            } else {
                values.put(product, new ClosingValue(stock, value.price()));
            }
        });
        SolveRequest longer = request.asking(
                HorizonEnd.valuing(longer(targets), values, base.weeks() - 1), Map.of(), ahead.endValue());
        Plan guide = ReplanSolver.solve(longer, part(0.5), null).schedule().plan();
        Handover handover = new Handover(base, guide);
        Evaluation own = Evaluator.evaluate(base, plan);
        boolean ready = handover.isMetBy(plan);
        if ((ready && !slow) || shortfall(own).isBetterThan(shortfall(handover.evaluation()))) {
            return null;
        }
        Problem stated = HorizonEnd.valuing(longer.problem(), ahead.endValue());
        Score carriedOn = carriedOn(stated, plan);
        double margin = ready ? limits.gap() * own.cost().total() : 0;
        Score toBeat = new Score(carriedOn.backlog(), carriedOn.outsideLimits(), carriedOn.cost() - margin);
        if (!Evaluator.evaluate(stated, guide).score().isBetterThan(toBeat)) {
            return null;
        }
        Solution other = handingOver(handover, ahead.sameStock() ? targets : handover.stock());
        Plan chosen = other.schedule().plan();
        // The longer plan may spend idle weeks sooner than the horizon allows, and owe its lead to that.
        boolean stands = Evaluator.evaluate(base, chosen).faults().isEmpty()
                && (handover.isLegal() || carriedOn(stated, chosen).isBetterThan(toBeat));
        return stands ? other : null;
    }

    /** Closing stock is often enough. Weeks are fixed only if a plan then still gains by leaving a line less ready. */
    private Solution handingOver(Handover handover, Map<String, Double> stock) {
        Plan known = handover.isLegal() ? handover.plan() : null;
        Solution free = ReplanSolver.solve(request.asking(base, stock, null), part(0.5), known);
        Plan plan = free.schedule().plan();
        if (handover.isMetBy(plan)) {
            return free;
        }
        Schedule near = known == null || slow ? null : withinGap(free, known);
        if (near != null) {
            return free.withSchedule(near);
        }
        Problem fixed = ReplanSolver.narrowed(base, handover.fixedAgainst(plan));
        Solution held = ReplanSolver.solve(request.asking(fixed, stock, null), part(0.6), known);
        if (!handover.isMetBy(held.schedule().plan())) {
            // Another line has taken the place of one that was fixed.
            fixed = ReplanSolver.narrowed(
                    base, handover.fixedForAll(plan, held.schedule().plan()));
            held = ReplanSolver.solve(request.asking(fixed, stock, null), part(0.9), known);
        }
        return new Solution(held.problem(), held.schedule(), free.kept(), List.of(handover.note(fixed, plan)));
    }

    /** This plan in place of the solution's, if the bound proves it good enough and the published one is no better. */
    private @Nullable Schedule withinGap(Solution solution, Plan plan) {
        Double bound = solution.schedule().lowerBound();
        Score score = Evaluator.evaluate(solution.problem(), plan).score();
        Schedule kept = solution.kept();
        if (bound == null
                || !score.keepsLimits()
                || Schedule.gap(score.cost(), bound) > limits.gap()
                || (kept != null
                        && !kept.plan().equals(plan)
                        && !score.isBetterThan(Evaluator.evaluate(solution.problem(), kept.plan())
                                .score()))) {
            return null;
        }
        return ReplanSolver.proved(
                Solver.price(solution.problem(), plan),
                bound,
                solution.schedule().method(),
                0);
    }

    /** The best that a plan comes to over the longer problem, with only the weeks after it free. */
    private Score carriedOn(Problem longer, Plan plan) {
        List<FixedWeek> fixed = new ArrayList<>(ahead.problem().fixed());
        plan.lines().forEach((line, weeks) -> {
            for (int t = 0; t < weeks.size(); t++) {
                fixed.add(FixedWeek.of(line, base.week(t), weeks.get(t)));
            }
        });
        Problem rest = longer.withFixed(fixed);
        // The fixed weeks and the far values are most of the cost, so the plant's gap would be reached too soon.
        Plan whole = Solver.solve(rest, part(0.2).withGap(limits.gap() / 4)).plan();
        return Evaluator.evaluate(rest, whole).score();
    }

    /** The request's problem, carried on, with these targets in the horizon's last week. */
    private Problem longer(Map<String, Double> targets) {
        Problem later = ahead.problem();
        List<Line> lines = base.plant().lines().stream()
                .map(line -> line.withIdleLimits(line.maxConsecutiveIdleWeeks(), stretched(line.maxIdleWeeks())))
                .toList();
        Plant plant = later.plant()
                .withLines(lines)
                .withMaxIdleWeeks(stretched(base.plant().maxIdleWeeks()));
        Problem problem = new Problem(
                plant,
                base.firstWeek(),
                later.weeks(),
                base.inventory(),
                base.history(),
                later.demand(),
                Stream.concat(
                                base.fixed().stream().filter(pin -> pin.week().isBefore(base.week(base.weeks()))),
                                later.fixed().stream())
                        .toList(),
                base.previous(),
                base.changeCost());
        return HorizonEnd.owingBacklog(HorizonEnd.leaving(problem, targets, base.weeks() - 1));
    }

    /** An idle limit holds for each problem's worth of weeks. */
    private @Nullable Integer stretched(@Nullable Integer limit) {
        return limit == null
                ? null
                : (int) Math.ceil((double) limit * ahead.problem().weeks() / base.weeks());
    }

    private static Score shortfall(Evaluation plan) {
        Score score = plan.score();
        return new Score(score.backlog(), score.outsideLimits(), 0);
    }

    /** A share of the time that is left. Work that a solve did not need cannot be told, so a work limit is for each. */
    private Limits part(double share) {
        double seconds = Math.max(LEAST_SHARE * limits.seconds(), share * (limits.seconds() - secondsTaken()));
        return new Limits(seconds, limits.gap(), limits.threads(), limits.seed(), limits.work());
    }

    private double secondsTaken() {
        return (System.nanoTime() - began) / 1e9;
    }
}

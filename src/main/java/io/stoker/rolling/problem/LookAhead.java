package io.stoker.rolling.problem;

import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.model.Score;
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
import java.util.function.ToDoubleBiFunction;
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
    /** The part of the time limit that the first solve may take, and the same where a look ahead is sure or likely. */
    private static final double FIRST_SHARE = 0.75;

    private static final double FIRST_SHARE_IN_DOUBT = 0.4;

    /** No solve gets less, or a slow start would leave the rest with none. */
    private static final double LEAST_SHARE = 0.04;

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
        boolean likely = slow || ahead.guided() || stopsForGood(new Plan(base.previous()));
        Solution first = ReplanSolver.solve(request, part(likely ? FIRST_SHARE_IN_DOUBT : FIRST_SHARE), null);
        Plan plan = first.schedule().plan();
        Solution other = ahead.guided() ? upheld(first) : null;
        if (other == null && isInDoubt(plan)) {
            other = improved(first);
        }
        if (other == null) {
            return first.withGuided(ahead.guided() && plan.lines().equals(base.previous()));
        }
        Schedule schedule = other.schedule();
        return other.withGuided(true)
                .withSchedule(schedule.withProof(
                        schedule.status(), schedule.lowerBound(), schedule.method(), secondsTaken()));
    }

    /**
     * A plan that a longer one led to is not the best for the horizon alone, so any event would undo it. Until a week closes
     * it gives way only to one that is better in the long run. Null if it does.
     */
    private @Nullable Solution upheld(Solution first) {
        Plan plan = first.schedule().plan();
        Plan published = new Plan(base.previous());
        Schedule kept = first.kept();
        if (request.start() != null || kept == null || !kept.plan().equals(published) || plan.equals(published)) {
            return null;
        }
        Evaluation own = Evaluator.evaluate(base, plan);
        Problem stated = ValuedProblem.asTargets(longer(targets(first)), ahead.endValue());
        Plan old = carriedOn(stated, published);
        double margin =
                Math.max(limits.gap(), Limits.DEFAULT.gap()) * own.cost().total();
        if (score(stated, carriedOn(stated, plan), margin).isBetterThan(score(stated, old, 0))) {
            return null;
        }
        Handover handover = new Handover(base, old);
        Solution other = handingOver(handover, handover.stock(), plan);
        return mayReplace(other, own) ? other : null;
    }

    private boolean isInDoubt(Plan plan) {
        // The published plan's end has been tried already. Only a slow line cannot wait for the next close.
        if ((ahead.sameStock() || !slow)
                && plan.equals(Objects.requireNonNullElse(request.start(), new Plan(base.previous())))) {
            return false;
        }
        Evaluation own = Evaluator.evaluate(base, plan);
        return slow
                || stopsForGood(plan)
                || base.plant().products().stream()
                        .anyMatch(product -> product.backlogCost() != null
                                && HorizonEnd.closing(own, product.id()) < -Evaluator.TOLERANCE);
    }

    /** Whether some line shuts down, and is not hot again by the plan's end. */
    private boolean stopsForGood(Plan plan) {
        return plan.lines().entrySet().stream().anyMatch(line -> {
            List<Heat> heats = Stream.concat(
                            Stream.ofNullable(base.stateBefore(line.getKey())), line.getValue().stream())
                    .map(Heat::of)
                    .toList();
            return heats.contains(Heat.HOT) && heats.get(heats.size() - 1) != Heat.HOT;
        });
    }

    /** Null if the first plan stands. */
    private @Nullable Solution improved(Solution first) {
        Plan plan = first.schedule().plan();
        Evaluation own = Evaluator.evaluate(base, plan);
        Map<String, Double> targets = targets(first);
        SolveRequest longer = request.asking(holdingAsMuch(longer(targets), own), Map.of(), ahead.endValue());
        Plan guide = ReplanSolver.solve(longer, part(0.4), null).schedule().plan();
        Handover handover = new Handover(base, guide);
        boolean ready = handover.isMetBy(plan);
        if ((ready && !slow) || shortfall(own).isBetterThan(shortfall(handover.evaluation()))) {
            return null;
        }
        Problem stated = ValuedProblem.asTargets(longer.problem(), ahead.endValue());
        Score toBeat = score(
                stated,
                carriedOn(stated, plan),
                ready ? -limits.gap() * own.cost().total() : 0);
        if (!score(stated, guide, 0).isBetterThan(toBeat)) {
            return null;
        }
        Solution other = handingOver(handover, ahead.sameStock() ? targets : handover.stock(), plan);
        Plan chosen = other.schedule().plan();
        // The second solve can put a cost off too, or lack idle weeks that the longer plan spent. Only a slow line is
        // worth that.
        boolean leads = (slow && handover.isLegal())
                || chosen.equals(handover.plan())
                || score(stated, carriedOn(stated, chosen), 0).isBetterThan(toBeat);
        return leads && mayReplace(other, own) ? other : null;
    }

    /** The request's targets, as far as the first solve could meet them. */
    private Map<String, Double> targets(Solution first) {
        Map<String, Double> targets = new HashMap<>(HorizonEnd.raised(base, first.problem()));
        targets.keySet().retainAll(request.endStock().keySet());
        return targets;
    }

    /** The weeks after the horizon are no reason to break a rule or a limit inside it. */
    private boolean mayReplace(Solution other, Evaluation first) {
        Evaluation its = Evaluator.evaluate(base, other.schedule().plan());
        return its.faults().isEmpty() && !shortfall(first).isBetterThan(shortfall(its));
    }

    /**
     * Closing stock is often enough. Weeks are fixed only if a plan then still gains by leaving a line less ready. Stopping
     * a slow line gains so much that it takes a proof to rule that out.
     */
    private Solution handingOver(Handover handover, Map<String, Double> stock, Plan first) {
        Plan known = handover.isLegal() ? handover.plan() : null;
        Solution free = ReplanSolver.solve(request.asking(base, stock, null), part(0.6), known);
        Plan plan = free.schedule().plan();
        if (handover.isMetBy(plan)) {
            if (!slow || handover.isMetBy(first) || ReplanSolver.isProved(free.schedule(), limits)) {
                return free;
            }
            plan = first;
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
        return new Solution(held.problem(), held.schedule(), free.kept()).withNote(handover.note(fixed, plan));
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

    /** The plan, and the best that the longer problem's other weeks can do after it. */
    private Plan carriedOn(Problem longer, Plan plan) {
        List<FixedWeek> fixed = new ArrayList<>(ahead.problem().fixed());
        plan.lines().forEach((line, weeks) -> {
            for (int t = 0; t < weeks.size(); t++) {
                fixed.add(FixedWeek.of(line, base.week(t), weeks.get(t)));
            }
        });
        // The fixed weeks and the far values are most of the cost, so the plant's gap would be reached too soon.
        return Solver.solve(longer.withFixed(fixed), part(0.2).withGap(limits.gap() / 4))
                .plan();
    }

    private static Score score(Problem problem, Plan plan, double added) {
        Score score = Evaluator.evaluate(problem, plan).score();
        return new Score(score.backlog(), score.outsideLimits(), score.cost() + added);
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
        return ValuedProblem.owingBacklog(HorizonEnd.leaving(problem, targets, base.weeks() - 1));
    }

    /**
     * Prices stock below the first plan's, up to mid-horizon and at the horizon's end. What stock to leave is for the
     * settings to say. And output that a longer plan puts off saves only its holding, and is missed if the
     * forecast is too low.
     */
    private Problem holdingAsMuch(Problem longer, Evaluation first) {
        ToDoubleBiFunction<String, Integer> stock = (product, t) ->
                Objects.requireNonNull(first.inventory().get(product)).get(t);
        int last = base.weeks() - 1;
        Problem near = ValuedProblem.targeting(longer, ahead.endValue(), 0, last / 2, stock);
        return ValuedProblem.targeting(
                near, Objects.requireNonNullElse(request.endValue(), Map.of()), last, last, stock);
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

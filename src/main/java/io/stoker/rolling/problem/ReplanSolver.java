package io.stoker.rolling.problem;

import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.FixedWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Schedule;
import io.stoker.model.Score;
import io.stoker.model.Week;
import io.stoker.rolling.ClosingValue;
import io.stoker.rolling.Solution;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.SolveResult;
import io.stoker.solve.Solver;
import io.stoker.solve.core.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A worker's solve of one request: it leaves the stock that {@link HorizonEnd} asks for, and prices the old plan. Targets
 * and values are a wish. They are lowered to what can be reached, and dropped when the plant's own limits are at stake.
 */
public final class ReplanSolver {
    /** The part of a solve's limit that may go on finding out whether the limits and targets can be met. */
    private static final double PROBE_SHARE = 0.25;

    private static final double KEEP_SHARE = 0.1;
    private static final int MOST_KEEP_WORK = 30;

    /** How many times the work of keeping a plan may go on the weeks that it had to change. */
    private static final int MEND_TIMES = 5;

    /** A proposal's decisions stay unless others save more than this share of the cost. */
    private static final double TRIFLE = 0.001;

    private final Limits limits;
    private final SolveRequest.@Nullable Proposed proposed;
    private final @Nullable Plan start;
    private final List<Plan> found = new ArrayList<>();
    private final Problem base;
    private Map<String, ClosingValue> values;
    private Map<String, Double> targets;
    private double shareLeft = 1;
    private double seconds;

    private ReplanSolver(SolveRequest request, Limits limits) {
        this.limits = limits;
        start = request.start();
        proposed = request.proposed();
        base = request.problem();
        targets = request.endStock();
        values = Objects.requireNonNullElse(request.endValue(), Map.of());
    }

    /** The worker's whole job. An exception in the solver becomes a failed result. */
    public static SolveResult answer(SolveRequest request, Limits limits) {
        try {
            return new SolveResult(request.plantId(), request.id(), solve(request, limits), null);
        } catch (RuntimeException e) {
            return request.failed(e.toString());
        }
    }

    public static Solution solve(SolveRequest request, Limits limits) {
        if (request.keeping()) {
            return new ReplanSolver(request, limits).mend();
        }
        SolveRequest.Ahead ahead = request.ahead();
        Solution solution =
                ahead == null ? solve(request, limits, null) : new LookAhead(request, ahead, limits).solve();
        return HardMinimum.note(request.problem(), solution, quick(limits))
                .map(solution::withNote)
                .orElse(solution);
    }

    /**
     * Solves the request's own weeks.
     *
     * @param known a legal plan that meets the targets, or null
     */
    static Solution solve(SolveRequest request, Limits limits, @Nullable Plan known) {
        return new ReplanSolver(request, limits).solve(known);
    }

    private Solution solve(@Nullable Plan known) {
        Problem problem = stated();
        Schedule kept = keep(problem);
        if (known != null) {
            found.add(known);
        }
        boolean sure = (targets.isEmpty() && values.isEmpty()) || known != null || (kept != null && !fallsShort(kept));
        Limits stop = limits.withGap(limits.gap() * ownShare(kept));
        Schedule solved = search(problem, stop, sure ? 1 : PROBE_SHARE);
        if (!sure && fallsShort(solved)) {
            lowerTo(solved);
            problem = stated();
            kept = keep(problem);
            solved = search(problem, limits, shareLeft);
        } else if (!sure && !isProved(solved, stop)) {
            solved = search(problem, stop, shareLeft);
        }
        return publishable(problem, solved, steadied(problem, best(problem, kept), kept), kept);
    }

    /** The published plan wherever the rules let it stand, and the best that a short search finds for the other weeks. */
    private Solution mend() {
        Problem problem = stated();
        Schedule kept = Solver.keep(problem, quick(limits));
        List<FixedWeek> unchanged = new ArrayList<>();
        problem.previous()
                .forEach((line, weeks) -> IntStream.range(0, weeks.size())
                        .filter(t -> weeks.get(t).equals(kept.plan().of(line).get(t)))
                        .forEach(t -> unchanged.add(FixedWeek.of(line, problem.week(t), weeks.get(t)))));
        search(narrowed(problem, unchanged), quick(limits), MEND_TIMES);
        Plan plan = best(problem, kept);
        targets = reached(targets, Evaluator.evaluate(base, plan));
        Problem reachable = stated();
        return publishable(reachable, Solver.price(reachable, plan), plan, kept);
    }

    /**
     * The best plan, or one with the waiting proposal's decisions if that is about as good. Two kilns that are alike would
     * otherwise take turns at shutting down with each order, and no approval would ever be for the latest proposal.
     */
    private Plan steadied(Problem problem, Plan best, @Nullable Schedule kept) {
        if (proposed == null
                || proposed.asked().stream()
                        .allMatch(pin -> pin.allows(
                                best.of(pin.line()).get(problem.firstWeek().until(pin.week()))))) {
            return best;
        }
        Problem near =
                narrowed(problem, proposed.asked()).withPrevious(proposed.plan().lines(), problem.changeCost());
        Plan steady = Solver.solve(near, part(limits, PROBE_SHARE)).plan();
        Evaluation other = Evaluator.evaluate(problem, steady);
        Score least = Evaluator.evaluate(problem, best).score();
        double trifle = TRIFLE * Evaluator.evaluate(base, best).cost().total();
        boolean stands = other.faults().isEmpty()
                && other.score().isBetterThan(new Score(least.backlog(), least.outsideLimits(), least.cost() + trifle))
                && (kept == null
                        || other.score()
                                .isBetterThan(
                                        Evaluator.evaluate(problem, kept.plan()).score()));
        return stands ? steady : best;
    }

    /** With these weeks fixed too, but for those that the problem has fixed otherwise. */
    static Problem narrowed(Problem problem, List<FixedWeek> more) {
        Map<List<Object>, FixedWeek> pins = new LinkedHashMap<>();
        Stream.concat(problem.fixed().stream(), more.stream())
                .forEach(pin -> pins.merge(
                        List.of(pin.line(), pin.week()),
                        pin,
                        (own, added) -> Objects.requireNonNullElse(ImposedWeeks.both(own, added), own)));
        return problem.withFixed(List.copyOf(pins.values()));
    }

    private Problem stated() {
        return ValuedProblem.of(HorizonEnd.leaving(base, targets), values);
    }

    private static boolean fallsShort(Schedule schedule) {
        return schedule.status() == Schedule.Status.SHORTFALL;
    }

    private Schedule search(Problem problem, Limits stop, double share) {
        Schedule schedule = Solver.solve(
                start == null ? problem : problem.withPrevious(start.lines(), List.of()), part(stop, share));
        shareLeft -= share;
        seconds += schedule.seconds();
        found.add(schedule.plan());
        return schedule;
    }

    private static Limits part(Limits whole, double share) {
        return new Limits(whole.seconds() * share, whole.gap(), whole.threads(), whole.seed(), (long)
                Math.ceil(whole.work() * share));
    }

    /** The published plan, with only the weeks after its end planned anew. */
    private @Nullable Schedule keep(Problem problem) {
        return problem.previous().isEmpty() ? null : Solver.keep(problem, quick(limits));
    }

    /** A work limit makes the answer repeatable. */
    private static Limits quick(Limits limits) {
        double work = limits.work() > 0 ? (double) limits.work() : 1000 * limits.seconds();
        return Limits.ofWork((long) Math.ceil(Math.min(MOST_KEEP_WORK, KEEP_SHARE * work)));
    }

    /**
     * The values add a constant to the cost that the solver sees, which would make the plant's gap look reached too soon.
     * This estimates, on the low side, the share of that cost which is real, so that the gap can be scaled by it.
     */
    private double ownShare(@Nullable Schedule kept) {
        if (values.isEmpty()) {
            return 1;
        }
        double own =
                kept == null ? 0 : Evaluator.evaluate(base, kept.plan()).cost().total();
        return own == 0 ? 0.5 : own / (own + ValuedProblem.mostAdded(base, values));
    }

    static boolean isProved(Schedule schedule, Limits stop) {
        Double gap = schedule.gap();
        return schedule.status() == Schedule.Status.OPTIMAL || (gap != null && gap <= stop.gap());
    }

    /**
     * Lowers what is asked for at the horizon's end to what the probe, a first short solve, could leave. Values become
     * targets, since a problem with values ranks shortfalls in another order than the plant's own.
     *
     * <p>The plant's own limits come first. If the probe breaks one, the targets are dropped, because meeting them could
     * make that breach worse. They stay only if all are met and the breach is over by mid-horizon, as after one week of
     * high demand.
     */
    private void lowerTo(Schedule probe) {
        Evaluation own = Evaluator.evaluate(base, probe.plan());
        Map<String, Double> wanted = new HashMap<>(targets);
        values.forEach((product, value) -> wanted.put(product, value.level()));
        Map<String, Double> reached = reached(wanted, own);
        Week middle = base.week(base.weeks() / 2);
        boolean passing = reached.entrySet().containsAll(targets.entrySet())
                && own.breaches().stream()
                        .allMatch(breach -> breach.priced() || breach.week().isBefore(middle));
        targets = passing || own.score().keepsLimits() ? reached : Map.of();
        values = Map.of();
    }

    /** The kept plan stands unless another is strictly better. */
    private Plan best(Problem problem, @Nullable Schedule kept) {
        Plan best = kept == null ? found.get(found.size() - 1) : kept.plan();
        Score least = Evaluator.evaluate(problem, best).score();
        for (int k = found.size() - 1; k >= 0; k--) {
            Evaluation other = Evaluator.evaluate(problem, found.get(k));
            if (other.faults().isEmpty() && other.score().isBetterThan(least)) {
                best = found.get(k);
                least = other.score();
            }
        }
        return best;
    }

    /**
     * The solution as it is published. A value on closing stock, or a priced target that the plan misses, would show as a
     * cost that nobody pays. So each is replaced by a target of exactly the stock that the plan leaves.
     *
     * <p>That takes the same amount off the cost of every plan that leaves this much, and no more off any other plan
     * within the limits. So the chosen plan is still the best one found, and its bound falls by that amount too.
     */
    private Solution publishable(Problem stated, Schedule solved, Plan plan, @Nullable Schedule kept) {
        Map<String, Double> soft = new HashMap<>();
        for (Product product : base.plant().products()) {
            Double target = targets.get(product.id());
            if (target != null && product.belowMinCost() != null) {
                soft.put(product.id(), target);
            }
        }
        values.forEach((product, value) -> soft.put(product, value.level()));
        Evaluation own = Evaluator.evaluate(base, plan);
        Map<String, Double> left = new HashMap<>(targets);
        left.putAll(reached(soft, own));
        Problem problem = HorizonEnd.leaving(base, left);
        boolean same = values.isEmpty() && left.equals(targets);
        Schedule chosen = same && plan.equals(solved.plan()) ? solved : Solver.price(problem, plan);
        Double bound = solved.lowerBound();
        if (bound != null && !same) {
            double gain = Evaluator.evaluate(stated, plan).cost().total()
                    - chosen.cost().total();
            bound = Math.max(0, bound - gain - roundedAway(own, left));
        }
        return new Solution(
                problem,
                proved(chosen, bound, solved.method(), seconds),
                kept == null ? null : Solver.price(base, kept.plan()));
    }

    /** With the status that this bound proves. */
    static Schedule proved(Schedule schedule, @Nullable Double bound, String method, double seconds) {
        Schedule.Status status = schedule.status();
        if (status != Schedule.Status.SHORTFALL) {
            boolean optimal = bound != null && Schedule.gap(schedule.cost().total(), bound) <= Schedule.OPTIMAL_GAP;
            status = optimal ? Schedule.Status.OPTIMAL : Schedule.Status.FEASIBLE;
        }
        return schedule.withProof(status, bound, method, seconds);
    }

    /** The value of the stock between a rounded target and what the plan leaves, which another plan could do without. */
    private double roundedAway(Evaluation own, Map<String, Double> left) {
        double sum = 0;
        for (Map.Entry<String, ClosingValue> entry : values.entrySet()) {
            double stock = Math.min(entry.getValue().level(), HorizonEnd.closing(own, entry.getKey()));
            sum += entry.getValue().price() * Math.max(0, stock - left.getOrDefault(entry.getKey(), 0.0));
        }
        return sum;
    }

    private static Map<String, Double> reached(Map<String, Double> wanted, Evaluation plan) {
        Map<String, Double> reached = new HashMap<>(wanted);
        reached.replaceAll((product, level) -> Math.min(level, HorizonEnd.round(HorizonEnd.closing(plan, product))));
        return reached;
    }
}

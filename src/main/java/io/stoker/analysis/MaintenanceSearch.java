package io.stoker.analysis;

import io.stoker.analysis.MaintenanceCosts.Verdict;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineStatus;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.model.Week;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.problem.StatedProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans the plant with no stop, and then for each start week, within one time limit. Twenty short solves of the whole
 * horizon would differ by luck more than the weeks differ by cost. So a start is priced by planning only the weeks around
 * it anew: first in the plan with no stop, then in its neighbours' plans. Whole solves, which alone prove a bound, go to
 * the best few and to the weeks that stand out. One thread runs the search; any may ask for what it has found.
 */
public final class MaintenanceSearch {
    /** With a JVM's start, an answer comes within 15 s. */
    public static final double USUAL_SECONDS = 12;

    /** Each is a share of the time that is left when its pass begins. A published plan has had its search already. */
    private static final double NO_STOP_SHARE = 0.28;

    private static final double PUBLISHED_SHARE = 0.12;
    private static final double FIRST_SHARE = 0.4;
    private static final double LEADER_SHARE = 0.3;
    private static final double NEIGHBOUR_SHARE = 0.6;
    private static final double OUTLIER_SHARE = 0.6;
    private static final int BEST_FEW = 3;
    private static final double LEAST_SECONDS = 0.02;

    /** The weeks that are planned anew before a stop, and after its heat-up. */
    private record Reach(int before, int after) {}

    private static final Reach BUILDING_UP = new Reach(10, 8);
    private static final Reach CATCHING_UP = new Reach(5, 14);

    /** @param share of the time limit that is used, from 0 to 1 */
    public record Step(double share, String text) {}

    private final MaintenanceStop stop;
    private final BiFunction<Problem, Double, Schedule> solver;
    private final Consumer<Step> listener;
    private final double seconds;
    private final long startNanos = System.nanoTime();
    private final Map<Week, MaintenanceTrial> trials = new ConcurrentHashMap<>();
    private volatile @Nullable MaintenanceTrial without;

    /**
     * The clock starts now.
     *
     * @param solver solves a problem within so many seconds, with no early stop short of a proof
     */
    public MaintenanceSearch(
            MaintenanceStop stop,
            double seconds,
            BiFunction<Problem, Double, Schedule> solver,
            Consumer<Step> listener) {
        this.stop = stop;
        this.seconds = seconds;
        this.solver = solver;
        this.listener = listener;
    }

    public void run() {
        planWithNoStop();
        List<Week> open = new ArrayList<>(stop.starts());
        open.removeAll(stop.ruledOut().keySet());
        // If the time runs out, the weeks in which the line has least to do have been seen.
        Plan plan = noStop().best().plan();
        open.sort(Comparator.comparingLong(week -> stop.cellsIn(plan, week).stream()
                .filter(cell -> cell.status() == LineStatus.PRODUCING)
                .count()));
        pass("Trying", open, FIRST_SHARE, this::first);
        if (!hasTime()) {
            return;
        }
        Week leader = found().best().week();
        pass("Checking", inDoubt().filter(leader::equals).toList(), LEADER_SHARE, this::whole);
        // Outwards from the leader, so that what its solve found is handed on from week to week.
        List<Week> outwards = inDoubt()
                .sorted(Comparator.comparingInt(week -> Math.abs(leader.until(week))))
                .toList();
        pass("Improving", outwards, NEIGHBOUR_SHARE, this::fromNeighbours);
        pass("Checking", inDoubt().filter(this::standsOut).toList(), OUTLIER_SHARE, this::whole);
        settleBestFew();
    }

    /** What has been found so far; empty until a start week has a plan. */
    public Optional<MaintenanceCosts> costs() {
        return trials.isEmpty() ? Optional.empty() : Optional.of(found());
    }

    /** Every figure rests on this plan, so it gets a second solve if it has a shortfall that may be needless. */
    private void planWithNoStop() {
        tell("Planning with no stop");
        SolveRequest request = stop.request(null);
        Problem problem = StatedProblem.of(request);
        Schedule schedule = solve(problem, (problem.previous().isEmpty() ? NO_STOP_SHARE : PUBLISHED_SHARE) * seconds);
        without = MaintenanceTrial.of(request, schedule.plan()).proved(problem, schedule);
        if (noStop().mayFallShortLess() && hasTime()) {
            without = whole(noStop(), NO_STOP_SHARE * secondsLeft());
        }
    }

    /** A week that is proved early leaves time over, so they are taken one by one, each time the best still in doubt. */
    private void settleBestFew() {
        List<Week> settled = new ArrayList<>();
        while (hasTime()) {
            List<Week> weeks = inDoubt().filter(week -> !settled.contains(week)).toList();
            if (weeks.isEmpty()) {
                return;
            }
            int toCome = Math.min(weeks.size(), Math.max(1, BEST_FEW - settled.size()));
            pass("Checking", weeks.subList(0, 1), 1.0 / toCome, this::whole);
            settled.add(weeks.get(0));
        }
    }

    /** A solve that ends early, or late, changes the time of those after it. */
    private void pass(String verb, List<Week> weeks, double share, BiFunction<Week, Double, MaintenanceTrial> solve) {
        double keptBack = (1 - share) * secondsLeft();
        for (int k = 0; k < weeks.size() && hasTime(); k++) {
            Week week = weeks.get(k);
            tell(verb + " a start in " + week + (weeks.size() > 1 ? " (" + (k + 1) + " of " + weeks.size() + ")" : ""));
            MaintenanceTrial trial = solve.apply(week, (secondsLeft() - keptBack) / (weeks.size() - k));
            trials.put(week, trial);
            share(trial.best().plan());
        }
    }

    private MaintenanceTrial first(Week week, double limit) {
        SolveRequest request = stop.request(week);
        Plan start = noStop().best().plan();
        MaintenanceTrial trial = MaintenanceTrial.of(request, start);
        if (stop.onlyRestricts(noStop().request().problem(), request.problem())) {
            trial = trial.boundedBy(noStop());
        }
        for (PricedPlan near : plansNear(week)) {
            trial = trial.offered(near.plan());
        }
        return trial.isOptimal() ? trial : around(week, trial, start, BUILDING_UP, limit);
    }

    private MaintenanceTrial fromNeighbours(Week week, double limit) {
        PricedPlan start = plansNear(week).stream()
                .reduce((best, next) -> next.isBetterThan(best) ? next : best)
                .orElseThrow();
        return around(week, trial(week), start.plan(), CATCHING_UP, limit);
    }

    private List<PricedPlan> plansNear(Week week) {
        return Stream.of(week, week.plus(1), week.plus(-1))
                .map(trials::get)
                .filter(Objects::nonNull)
                .map(MaintenanceTrial::best)
                .toList();
    }

    /** Solves with all weeks but those around the stop fixed as {@code start} has them. */
    private MaintenanceTrial around(Week week, MaintenanceTrial trial, Plan start, Reach reach, double limit) {
        Problem problem = StatedProblem.of(trial.request());
        int first = problem.firstWeek().until(week);
        int from = first - reach.before();
        int end = first + stop.weeks() + stop.line().heatUpWeeks() + reach.after();
        if (from <= 0 && end >= problem.weeks()) {
            return whole(trial, limit);
        }
        List<FixedWeek> fixed = new ArrayList<>();
        for (Line line : problem.plant().lines()) {
            Map<Integer, FixedWeek> pins = problem.fixedOf(line.id());
            for (int t = 0; t < problem.weeks(); t++) {
                if (t < from || t >= end) {
                    pins.putIfAbsent(
                            t,
                            FixedWeek.of(
                                    line.id(),
                                    problem.week(t),
                                    start.of(line.id()).get(t)));
                }
            }
            fixed.addAll(pins.values());
        }
        Plan plan = solve(startingFrom(problem.withFixed(fixed), start), limit).plan();
        return trial.offeredMended(plan);
    }

    private MaintenanceTrial whole(Week week, double limit) {
        return whole(trial(week), limit);
    }

    private MaintenanceTrial whole(MaintenanceTrial trial, double limit) {
        Problem problem = trial.problem();
        Schedule schedule = solve(startingFrom(problem, trial.best().plan()), limit);
        return trial.offered(schedule.plan()).proved(problem, schedule);
    }

    /** The solver starts from the plan that changes are priced against, so where they have a price, that plan stays. */
    private static Problem startingFrom(Problem problem, Plan start) {
        boolean priced =
                !problem.previous().isEmpty() && problem.changeCost().stream().anyMatch(price -> price > 0);
        return priced ? problem : problem.withPrevious(start.lines(), List.of());
    }

    private Schedule solve(Problem problem, double limit) {
        return solver.apply(problem, Math.max(LEAST_SECONDS, limit));
    }

    /** A plan serves every start whose weeks it has cold, and is a plan with no stop too. */
    private void share(Plan plan) {
        without = noStop().offered(plan);
        trials.replaceAll((week, trial) -> stop.isColdIn(plan, week) ? trial.offered(plan) : trial);
    }

    /** The weeks whose figure more search could change, best first. One that is worse for its shortfall needs no more. */
    private Stream<Week> inDoubt() {
        MaintenanceCosts costs = found();
        return costs.ranking().stream()
                .filter(week -> !trial(week).isOptimal())
                .filter(week ->
                        costs.verdict(week) != Verdict.WORSE || !trial(week).mustFallShort())
                .sorted(Comparator.comparing(week -> costs.verdict(week) == Verdict.WORSE));
    }

    /** Whether a short solve should either prove the week worse or find it a far better plan. */
    private boolean standsOut(Week week) {
        MaintenanceTrial trial = trial(week);
        double above =
                trial.best().objective() - trial(found().best().week()).best().objective();
        return trial.mayFallShortLess() || above > 2 * (noStop().best().objective() - noStop().bound());
    }

    private MaintenanceCosts found() {
        return new MaintenanceCosts(stop, noStop(), Map.copyOf(trials));
    }

    private MaintenanceTrial noStop() {
        return Objects.requireNonNull(without);
    }

    private MaintenanceTrial trial(Week week) {
        return Objects.requireNonNull(trials.get(week));
    }

    private void tell(String text) {
        listener.accept(new Step(Math.min(1, 1 - secondsLeft() / seconds), text));
    }

    private boolean hasTime() {
        return secondsLeft() > LEAST_SECONDS;
    }

    private double secondsLeft() {
        return seconds - (System.nanoTime() - startNanos) * 1e-9;
    }
}

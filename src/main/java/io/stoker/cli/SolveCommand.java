package io.stoker.cli;

import io.stoker.format.text.Terminal;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.model.Problem;
import io.stoker.model.Week;
import io.stoker.rolling.Solution;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.problem.HorizonEnd;
import io.stoker.rolling.problem.ReplanProblem;
import io.stoker.rolling.problem.ReplanSolver;
import io.stoker.solve.Method;
import io.stoker.solve.Solver;
import io.stoker.solve.core.Limits;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = {"Plans one problem and prints the schedule.", "Starts neither Kafka nor HTTP."},
        footer = {
            "",
            "Exit status: 0 within the hard limits, 3 for a shortfall (the schedule is still written), 2 for bad"
                    + " input. Ctrl-C writes the best schedule so far.",
            "",
            "Examples:",
            "  stoker solve problem.json",
            "  stoker solve problem.json --time-limit 30 --gap 0 --out schedule.json",
            "  stoker solve plant.xlsx --demand forecast.csv --out schedule.xlsx"
        })
final class SolveCommand implements Callable<Integer> {
    private static final int MAX_THREADS = 256;
    private static final double FREE_START_UP_SECONDS = 0.15;

    @Spec
    private CommandSpec spec;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Default: 5.")
    private @Nullable Double seconds;

    @Option(
            names = "--gap",
            paramLabel = "FRACTION",
            description = "Stop once the cost is proved this close to the best possible. Default: 0.005.")
    private double gap = Limits.DEFAULT.gap();

    @Option(names = "--method", paramLabel = "NAME", description = "auto (default), highs, cuts or lagrangian.")
    private Method method = Method.AUTO;

    @Option(names = "--threads", paramLabel = "N", description = "Default: the cores, up to 4; with --work-limit, 1.")
    private @Nullable Integer threads;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the search. Default: 0.")
    private long seed;

    @Option(
            names = "--work-limit",
            paramLabel = "UNITS",
            description = "Stop by work done, not by the clock, so that a run can be repeated exactly. A unit is"
                    + " about a millisecond.")
    private @Nullable Long work;

    @Option(
            names = "--horizon-end",
            paramLabel = "RULE",
            description = "value or target: leave stock and lines for the weeks after the last, as the service does."
                    + " Default: those weeks do not count.")
    private Settings.@Nullable HorizonEnd horizonEnd;

    @Mixin
    private ScheduleOutput output;

    @Mixin
    private ProblemInput input;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        Limits limits = limits();
        output.check(input.files());
        Problem problem = input.read(err);
        try (StopSignal signal = new StopSignal()) {
            Solution solution = solve(problem, lessStartUp(limits), err);
            signal.disarm();
            int status = output.write(
                    solution.problem(), solution.schedule(), input.options().zone(), err);
            notes(problem, solution).forEach(note -> err.println(Terminal.safe(note)));
            return status;
        }
    }

    private Solution solve(Problem problem, Limits limits, PrintWriter err) {
        if (horizonEnd != null) {
            Settings settings = horizonEnd == Settings.HorizonEnd.VALUE
                    ? Settings.DEFAULT
                    : Settings.DEFAULT.withEndCover(Settings.DEFAULT.endCoverWeeks());
            return ReplanSolver.solve(ReplanProblem.requestFor(problem, settings), limits);
        }
        try (ProgressLine progress = new ProgressLine(err, Terminal.standardError())) {
            return new Solution(problem, Solver.solve(problem, method, limits, progress), null);
        }
    }

    /** A problem file may be a replan's, or have an end of its own, so only a planner's tables get the warning. */
    private List<String> notes(Problem problem, Solution solution) {
        List<String> notes = new ArrayList<>(solution.notes());
        Week last = problem.week(problem.weeks() - 1);
        Set<String> raised = HorizonEnd.raised(problem, solution.problem()).keySet();
        if (!raised.isEmpty()) {
            notes.add("For the weeks after the last, the minimum of " + Wording.list(raised) + " is raised in " + last
                    + ". The bound is for plans that leave as much.");
        }
        List<String> usedUp = horizonEnd == null && input.isFromTables()
                ? HorizonEnd.usedUp(problem, solution.schedule().plan())
                : List.of();
        if (!usedUp.isEmpty()) {
            notes.add("This plan lives off its stock: it runs " + Wording.list(usedUp) + " down by " + last
                    + ", since no later week counts. To plan for those weeks as the service does, give --horizon-end value,"
                    + " which leaves the stock that is worth making, or --horizon-end target, which keeps it up.");
        }
        return notes;
    }

    /** Users time the whole command, so a slow start or a large file comes out of the limit, up to half of it. */
    private static Limits lessStartUp(Limits limits) {
        double late = Math.max(0, StartUp.seconds() - FREE_START_UP_SECONDS);
        double left = Math.max(limits.seconds() / 2, limits.seconds() - late);
        return new Limits(left, limits.gap(), limits.threads(), limits.seed(), limits.work());
    }

    private Limits limits() {
        List<Fault> faults = new ArrayList<>();
        if (seconds != null && !(seconds > 0)) {
            faults.add(new Fault("--time-limit", "must be more than 0 seconds, not " + seconds + "."));
        }
        if (!(gap >= 0 && gap <= 1)) {
            faults.add(new Fault("--gap", "must be a fraction from 0 to 1, not " + gap + ". 0.005 is half a percent."));
        }
        if (threads != null && (threads < 1 || threads > MAX_THREADS)) {
            faults.add(new Fault("--threads", "must be from 1 to " + MAX_THREADS + ", not " + threads + "."));
        }
        if (work != null && work < 1) {
            faults.add(new Fault("--work-limit", "must be at least 1, not " + work + "."));
        }
        if (horizonEnd != null && method != Method.AUTO) {
            faults.add(new Fault("--horizon-end", "works only with --method auto, not " + method.label() + "."));
        }
        if (!faults.isEmpty()) {
            throw new BadInputException(faults);
        }
        Limits usual = work == null ? Limits.DEFAULT : Limits.ofWork(work);
        return new Limits(
                seconds == null ? usual.seconds() : seconds,
                gap,
                threads == null ? usual.threads() : threads,
                seed,
                usual.work());
    }
}

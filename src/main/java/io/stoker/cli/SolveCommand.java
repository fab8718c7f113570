package io.stoker.cli;

import io.stoker.format.text.Terminal;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.solve.Method;
import io.stoker.solve.Solver;
import io.stoker.solve.core.Limits;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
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
            Schedule schedule;
            try (ProgressLine progress = new ProgressLine(err, Terminal.standardError())) {
                schedule = Solver.solve(problem, method, lessStartUp(limits), progress);
            }
            signal.disarm();
            return output.write(problem, schedule, input.options().zone(), err);
        }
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

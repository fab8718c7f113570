package io.stoker.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.analysis.AnalysisJson;
import io.stoker.analysis.AnalysisReport;
import io.stoker.analysis.Baseline;
import io.stoker.analysis.Decision;
import io.stoker.analysis.FreshPlan;
import io.stoker.analysis.MaintenanceCosts;
import io.stoker.analysis.MaintenanceSearch;
import io.stoker.analysis.Scenario;
import io.stoker.analysis.Strategy;
import io.stoker.analysis.TradeOffs;
import io.stoker.analysis.WhatIf;
import io.stoker.format.json.Json;
import io.stoker.format.json.ScheduleJson;
import io.stoker.format.text.ScheduleReport;
import io.stoker.format.text.Terminal;
import io.stoker.model.BadInputException;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.rolling.Solution;
import io.stoker.rolling.problem.ReplanSolver;
import io.stoker.solve.Solver;
import io.stoker.solve.core.Limits;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "analyse",
        aliases = "analyze",
        description = "Weighs idling against shutting down, in money, tries what-ifs, and places a maintenance stop.",
        footer = {
            "",
            "Examples:",
            "  stoker analyse problem.json",
            "  stoker analyse problem.json --schedule ours.json --format json",
            "  stoker analyse problem.json --horizons",
            "  stoker analyse problem.json --maintenance K2 --weeks 3 --earliest 2027-W05",
            "  echo '{\"demand\": [{\"factor\": 0.8}]}' | stoker analyse problem.json --what-if -"
        })
final class AnalyseCommand implements Callable<Integer> {
    private static final double USUAL_SECONDS = 2;

    private enum Format {
        TABLE,
        JSON
    }

    @Spec
    private CommandSpec spec;

    @Option(names = "--schedule", paramLabel = "FILE", description = "Analyse this schedule. Default: solve for one.")
    private @Nullable Path scheduleFile;

    @Option(
            names = "--what-if",
            paramLabel = "FILE",
            description = "Changes to demand, prices, costs, outages or the horizon, as JSON; - is standard input.")
    private @Nullable Path whatIfFile;

    @Option(names = "--horizons", description = "Also plan 13, 26 and 52 weeks, side by side.")
    private boolean horizons;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "For each solve. Default: 2. With --maintenance, for them all. Default: 12.")
    private @Nullable Double timeLimit;

    @Mixin
    private MaintenanceOptions maintenance;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default) or json.")
    private Format format = Format.TABLE;

    @Mixin
    private ProblemInput input;

    @Override
    public Integer call() {
        if (timeLimit != null && !(timeLimit > 0)) {
            throw new BadInputException("--time-limit", "must be more than 0 seconds, not " + timeLimit + ".");
        }
        Problem problem = input.read(spec.commandLine().getErr());
        if (maintenance.isAsked()) {
            return placeStop(problem);
        }
        Scenario scenario = scenario(problem);
        Schedule first = scheduleFile == null ? solve(problem) : given(problem, scheduleFile);
        List<Strategy> strategies = Strategy.compare(problem, first.plan(), this::solve);
        // The best mix has had more search; it is the same problem unless change costs were left out of it.
        Schedule schedule = scheduleFile == null && problem.changeCost().isEmpty()
                ? strategies.get(0).schedule()
                : first;
        TradeOffs tradeOffs = TradeOffs.of(problem, schedule);
        List<Decision> decisions = Decision.coming(problem, schedule.plan());
        FreshPlan afresh = problem.changeCost().isEmpty()
                ? null
                : new FreshPlan(problem, schedule, strategies.get(0).schedule());
        WhatIf whatIf = scenario == null ? null : whatIf(problem, schedule, scenario);

        PrintWriter out = spec.commandLine().getOut();
        if (format == Format.JSON) {
            ObjectNode node = Json.object().put("plantId", schedule.plantId());
            node.setAll(AnalysisJson.write(tradeOffs));
            node.set("strategies", AnalysisJson.write(problem, strategies));
            node.set("schedule", ScheduleJson.write(schedule));
            node.set("decisions", AnalysisJson.decisions(decisions));
            if (afresh != null) {
                node.set("freshPlan", AnalysisJson.write(afresh));
            }
            if (whatIf != null) {
                node.set("whatIf", AnalysisJson.write(whatIf));
            }
            out.println(Json.pretty(node));
        } else {
            Terminal terminal = Terminal.standardOutput();
            out.print(ScheduleReport.write(problem, schedule, terminal));
            out.print(AnalysisReport.write(decisions, afresh, terminal));
            out.print(AnalysisReport.write(problem, tradeOffs, strategies, terminal));
            if (whatIf != null) {
                out.print(AnalysisReport.write(whatIf, terminal));
            }
        }
        out.flush();
        return 0;
    }

    /** The other analyses are left out, since each takes solves of its own. */
    private int placeStop(Problem problem) {
        if (whatIfFile != null || horizons) {
            throw new BadInputException("--maintenance", "cannot be used with --what-if or --horizons.");
        }
        Plan published = scheduleFile == null
                ? new Plan(problem.previous())
                : given(problem, scheduleFile).plan();
        MaintenanceCosts costs = maintenance.search(
                Baseline.of(problem, published),
                Objects.requireNonNullElse(timeLimit, MaintenanceSearch.USUAL_SECONDS),
                spec.commandLine().getErr());
        PrintWriter out = spec.commandLine().getOut();
        if (format == Format.JSON) {
            out.println(Json.pretty(
                    Json.object().put("plantId", problem.plant().id()).setAll(AnalysisJson.write(costs))));
        } else {
            out.print(AnalysisReport.write(costs, Terminal.standardOutput()));
        }
        out.flush();
        return 0;
    }

    private static Schedule given(Problem problem, Path file) {
        return UserFiles.read(file, bytes -> Solver.price(problem, ScheduleJson.readPlan(Json.parse(bytes), problem)));
    }

    /** Read before any solve, so that a fault in it is reported at once. */
    private @Nullable Scenario scenario(Problem problem) {
        Function<JsonNode, Scenario> read = document -> {
            if (horizons && document instanceof ObjectNode object) {
                object.put("compareHorizons", true);
            }
            return Scenario.read(document, Baseline.of(problem, new Plan(Map.of())));
        };
        if (whatIfFile != null) {
            return UserFiles.read(whatIfFile, bytes -> read.apply(Json.parse(bytes)));
        }
        return horizons ? read.apply(Json.object()) : null;
    }

    private WhatIf whatIf(Problem problem, Schedule schedule, Scenario scenario) {
        Limits limits = limits(Objects.requireNonNullElse(scenario.solveSeconds(), seconds()));
        return WhatIf.run(
                Baseline.of(problem, schedule.plan()),
                new Solution(problem, schedule, null),
                scenario,
                request -> ReplanSolver.solve(request, limits));
    }

    private Schedule solve(Problem problem) {
        return Solver.solve(problem, limits(seconds()));
    }

    private double seconds() {
        return Objects.requireNonNullElse(timeLimit, USUAL_SECONDS);
    }

    /** No early stop: the differences between policies are often smaller than the usual gap. */
    private static Limits limits(double seconds) {
        return Limits.ofSeconds(seconds);
    }
}

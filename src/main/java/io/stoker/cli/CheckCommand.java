package io.stoker.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.JsonFile;
import io.stoker.format.json.ScheduleJson;
import io.stoker.format.table.PlanTable;
import io.stoker.model.Fault;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.solve.Solver;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = "Prices a planner's own schedule, and checks it against every rule.",
        footer = {
            "",
            "Exit status: 0 within the hard limits, 3 for a shortfall, 2 for bad input or a broken line rule.",
            "",
            "Examples:",
            "  stoker check problem.json schedule.json",
            "  stoker check plant.xlsx edited-schedule.xlsx --out priced.xlsx"
        })
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ScheduleOutput output;

    @Mixin
    private ProblemInput input;

    @Parameters(index = "1", paramLabel = "SCHEDULE", description = "A schedule as JSON, CSV or a workbook.")
    private Path file;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        output.check(Stream.concat(input.files().stream(), Stream.of(file)).toList());
        Problem problem = input.read(err);
        Schedule schedule = UserFiles.read(file, bytes -> Solver.price(problem, plan(bytes, problem, err)));
        return output.write(problem, schedule, input.options().zone(), err);
    }

    private Plan plan(byte[] bytes, Problem problem, PrintWriter err) {
        Consumer<Fault> notices = UserFiles.notices(file, err);
        if (!JsonFile.isObject(bytes)) {
            return PlanTable.read(bytes, problem, input.options(), notices);
        }
        JsonNode document = JsonFile.parse(bytes, input.options().encoding(), notices);
        return ScheduleJson.readPlan(JsonFile.respelled("plan", document, notices), problem);
    }
}

package io.stoker.analysis;

import io.stoker.model.Cost;
import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.Line;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The figures by which schedules are set side by side.
 *
 * @param cost without the price of changing published weeks, which nobody pays
 * @param closingStock summed over products; a plan that ends with less has made less, and looks cheaper for it
 */
public record Outline(Cost cost, double output, double closingStock, int idleWeeks, int downWeeks, int shutdowns) {
    /** The first {@code weeks} weeks of a plan for this problem. */
    public static Outline of(Problem problem, Plan plan, int weeks) {
        Map<String, List<LineWeek>> cut = new LinkedHashMap<>();
        double output = 0;
        int idle = 0;
        int down = 0;
        int shutdowns = 0;
        for (Line line : problem.plant().lines()) {
            List<LineWeek> history = problem.historyOf(line.id());
            LineWeek before = history.isEmpty() ? null : history.get(history.size() - 1);
            List<LineWeek> row = plan.of(line.id()).subList(0, weeks);
            for (LineWeek week : row) {
                output += line.output(week);
                idle += week.status() == LineStatus.IDLE ? 1 : 0;
                down += week.status() == LineStatus.DOWN ? 1 : 0;
                shutdowns += week.status() == LineStatus.DOWN && before != null && !before.equals(week) ? 1 : 0;
                before = week;
            }
            cut.put(line.id(), row);
        }
        Problem shorter = Problem.of(problem.plant(), problem.firstWeek(), weeks)
                .withInventory(problem.inventory())
                .withHistory(problem.history())
                .withDemand(problem.demand());
        Evaluation evaluation = Evaluator.evaluate(shorter, new Plan(cut));
        double closing = evaluation.inventory().values().stream()
                .mapToDouble(levels -> levels.get(weeks - 1))
                .sum();
        return new Outline(evaluation.cost(), output, closing, idle, down, shutdowns);
    }

    public static Outline of(Problem problem, Schedule schedule) {
        return of(problem, schedule.plan(), schedule.weeks());
    }
}

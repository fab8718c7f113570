package io.stoker.solve;

import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Score;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The optimum of a tiny problem by trying every plan, with nothing but the evaluator. */
public final class Enumeration {
    private Enumeration() {}

    public static Score optimum(Problem problem) {
        List<Map<String, List<LineWeek>>> plans = List.of(Map.of());
        for (Line line : problem.plant().lines()) {
            List<Map<String, List<LineWeek>>> longer = new ArrayList<>();
            for (List<LineWeek> row : legalRows(problem, line)) {
                for (Map<String, List<LineWeek>> plan : plans) {
                    longer.add(new HashMap<>(plan));
                    longer.get(longer.size() - 1).put(line.id(), row);
                }
            }
            plans = longer;
        }
        return plans.stream()
                .map(plan -> Evaluator.evaluate(problem, new Plan(plan)))
                .filter(evaluation -> evaluation.faults().isEmpty())
                .map(Evaluation::score)
                .reduce((best, score) -> score.isBetterThan(best) ? score : best)
                .orElseThrow();
    }

    private static List<List<LineWeek>> legalRows(Problem problem, Line line) {
        List<LineWeek> cells = new ArrayList<>(List.of(LineWeek.DOWN));
        line.products()
                .forEach(row -> cells.addAll(List.of(LineWeek.idle(row.product()), LineWeek.producing(row.product()))));
        List<List<LineWeek>> rows = List.of(List.of());
        for (int t = 0; t < problem.weeks(); t++) {
            rows = rows.stream()
                    .flatMap(row -> cells.stream()
                            .map(cell ->
                                    Stream.concat(row.stream(), Stream.of(cell)).toList()))
                    .toList();
        }
        Problem alone = problem.withPlant(Plant.of("alone", List.of(), List.of(line)));
        return rows.stream()
                .filter(row -> Evaluator.evaluate(alone, new Plan(Map.of(line.id(), row)))
                        .faults()
                        .isEmpty())
                .toList();
    }
}

package io.stoker.analysis.replay;

import io.stoker.model.Cost;
import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A policy's executed schedule, priced once against the demand and the prices that really came.
 *
 * @param stockUsed the value of opening stock less that of closing stock
 * @param serviceLevel the share of demand that was met in its own week
 * @param weeksOutsideLimits product-weeks that ended with stock below its minimum or above its maximum
 * @param stock total stock at the end of each week
 */
public record Outcome(
        String id,
        String name,
        Policy.Run run,
        Cost cost,
        double stockUsed,
        double serviceLevel,
        long weeksOutsideLimits,
        int shutdowns,
        List<Double> stock) {

    public double realisedCost() {
        return cost.total() + stockUsed;
    }

    static Outcome of(Scenario scenario, Policy policy, Policy.Run run) {
        Problem past = scenario.past();
        Evaluation evaluation = Evaluator.evaluate(past.withPlant(scenario.priced(past.plant())), run.executed());
        double stockUsed = 0;
        double demand = 0;
        double late = 0;
        double[] total = new double[past.weeks()];
        for (Map.Entry<String, List<Double>> series : evaluation.inventory().entrySet()) {
            String product = series.getKey();
            List<Double> levels = series.getValue();
            stockUsed += scenario.stockValue(product) * (past.inventoryOf(product) - levels.get(past.weeks() - 1));
            for (int t = 0; t < past.weeks(); t++) {
                demand += past.demandOf(product, t);
                late += Math.min(past.demandOf(product, t), Math.max(0, -levels.get(t)));
                total[t] += levels.get(t);
            }
        }
        long outside = evaluation.breaches().stream()
                .map(breach -> List.of(breach.product(), breach.week()))
                .distinct()
                .count();
        int shutdowns = past.plant().lines().stream()
                .mapToInt(line ->
                        shutdowns(past.historyOf(line.id()), run.executed().of(line.id())))
                .sum();
        return new Outcome(
                policy.id(),
                policy.name(),
                run,
                evaluation.cost().paid(),
                stockUsed,
                demand == 0 ? 1 : 1 - late / demand,
                outside,
                shutdowns,
                Arrays.stream(total).boxed().toList());
    }

    private static int shutdowns(List<LineWeek> history, List<LineWeek> weeks) {
        int count = 0;
        boolean hot = !history.isEmpty() && history.get(history.size() - 1).status() != LineStatus.DOWN;
        for (LineWeek week : weeks) {
            count += hot && week.status() == LineStatus.DOWN ? 1 : 0;
            hot = week.status() != LineStatus.DOWN;
        }
        return count;
    }
}

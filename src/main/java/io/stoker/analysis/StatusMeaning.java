package io.stoker.analysis;

import io.stoker.format.text.Figures;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;

/** What a schedule's status claims. Where changes or low stock have a price, the optimal plan need not be the cheapest to run. */
final class StatusMeaning {
    private StatusMeaning() {}

    /** Whether some published week has a price on changing it. */
    static boolean countsChanges(Problem problem) {
        int published = problem.previous().values().stream()
                .mapToInt(weeks -> Math.min(weeks.size(), problem.weeks()))
                .max()
                .orElse(0);
        return problem.changeCost().stream().limit(published).anyMatch(price -> price > 0);
    }

    static String of(Problem problem, Schedule schedule) {
        Double gap = schedule.gap();
        String claim = switch (schedule.status()) {
            case OPTIMAL -> "Optimal: no plan costs less, to within 0.01%";
            case FEASIBLE ->
                gap == null
                        ? "Within the stock limits, with no proof of how far it is from the best plan"
                        : "Within the stock limits, and at most " + Figures.percent(gap) + " from the best plan";
            case SHORTFALL -> "It breaks a stock limit, and is the best plan found";
        };
        String meaning = countsChanges(problem)
                ? claim + ", once the price of changing published weeks is counted. That price keeps the plan steady"
                        + " and nobody pays it, so a plan made afresh may be cheaper to run."
                : claim + ".";
        boolean countsRisk = problem.plant().products().stream()
                .anyMatch(product -> !product.stockTargets().isEmpty());
        return countsRisk
                ? meaning
                        + " The cost includes the price of stock below its targets, which nobody pays, so a plan with less stock may be cheaper to run."
                : meaning;
    }
}

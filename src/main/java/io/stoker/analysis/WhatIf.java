package io.stoker.analysis;

import io.stoker.format.text.Figures;
import io.stoker.model.Schedule;
import io.stoker.model.Shortfall;
import io.stoker.rolling.Change;
import io.stoker.rolling.Solution;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.event.Settings;
import io.stoker.solve.core.Limits;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A scenario solved and set against the current plan. Nothing is published.
 *
 * @param current the plan as it is, with the problem that it was made for
 * @param horizons the scenario at 13, 26 and 52 weeks, if it asked for them
 */
public record WhatIf(Solution current, Solution scenario, List<Solution> horizons, List<String> notes) {
    public static WhatIf run(
            Baseline base, Solution current, Scenario scenario, Function<SolveRequest, Solution> solver) {
        Map<Integer, Solution> byWeeks = new HashMap<>();
        Set<String> notes = new LinkedHashSet<>();
        for (int weeks : horizonsOf(scenario)) {
            byWeeks.put(weeks, solver.apply(base.request(scenario, weeks)));
            notes.addAll(base.notes(scenario, weeks));
        }
        scenario.warnings().forEach(warning -> notes.add(warning.toString()));
        doubt(current.schedule()).ifPresent(notes::add);
        return new WhatIf(
                current,
                Objects.requireNonNull(byWeeks.get(scenario.horizonWeeks())),
                scenario.compareHorizons()
                        ? Settings.HORIZONS.stream().map(byWeeks::get).toList()
                        : List.of(),
                List.copyOf(notes));
    }

    /** The horizons that must be solved. */
    public static Set<Integer> horizonsOf(Scenario scenario) {
        Set<Integer> horizons = new LinkedHashSet<>(List.of(scenario.horizonWeeks()));
        if (scenario.compareHorizons()) {
            horizons.addAll(Settings.HORIZONS);
        }
        return horizons;
    }

    /** Costs are compared over the weeks that both plans have. */
    public int comparedWeeks() {
        return Math.min(current.schedule().weeks(), scenario.schedule().weeks());
    }

    public Outline before() {
        return outline(current, comparedWeeks());
    }

    public Outline after() {
        return outline(scenario, comparedWeeks());
    }

    public List<Change> changes() {
        return Change.between(current.schedule(), scenario.schedule());
    }

    public String summary() {
        double more = after().cost().total() - before().cost().total();
        double stock = after().closingStock() - before().closingStock();
        int changed = changes().size();
        String text = "Over " + Figures.weeks(comparedWeeks()) + " this costs "
                + (Math.abs(more) < 0.005
                        ? "the same as"
                        : Figures.whole(Math.abs(more)) + (more > 0 ? " more than" : " less than"))
                + " the current plan, and changes "
                + (changed == 0 ? "no line-week." : changed + (changed == 1 ? " line-week." : " line-weeks."));
        if (Math.abs(stock) >= 0.5) {
            text += " It ends with " + Figures.whole(Math.abs(stock)) + (stock > 0 ? " more" : " fewer")
                    + " units in stock.";
        }
        List<Shortfall> shortfalls = scenario.schedule().shortfalls();
        return shortfalls.stream()
                .min(Comparator.comparing(Shortfall::week))
                .map(first -> " It breaks a stock limit of " + first.product() + " from " + first.week() + ".")
                .map(text::concat)
                .orElse(text);
    }

    /** A what-if searches on from the current plan, so it may find a saving that has nothing to do with its changes. */
    private static Optional<String> doubt(Schedule current) {
        Double gap = current.gap();
        if (gap == null || gap <= Limits.DEFAULT.gap()) {
            return Optional.empty();
        }
        return Optional.of("The current plan may cost up to "
                + Figures.whole(gap * current.cost().total())
                + " more than the best one, so some of the difference may come from further search alone.");
    }

    static Outline outline(Solution solution, int weeks) {
        return Outline.of(solution.problem(), solution.schedule().plan(), weeks);
    }
}

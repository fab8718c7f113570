package io.stoker.rolling.position;

import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Week;
import io.stoker.rolling.ClosedWeek;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Wording;
import io.stoker.rolling.demand.ForecastCurve;
import io.stoker.rolling.problem.ImposedWeeks;
import io.stoker.rolling.problem.ReplanProblem;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** What a planner should be told about a problem: flags on events that are not used in full, and notes on the rest. */
public final class PlannerNotes {
    private static final int MOST_NOTES = 50;

    private final Outlook outlook;
    private final Plant plant;
    private final Week last;
    private final List<String> products;
    private final List<Flag> flags;
    private final List<String> notes = new ArrayList<>();

    PlannerNotes(Outlook outlook) {
        this.outlook = outlook;
        plant = outlook.plant();
        last = outlook.week().plus(outlook.settings().horizonWeeks() - 1);
        products = plant.products().stream().map(Product::id).toList();
        flags = new ArrayList<>(new ImposedWeeks(outlook).flags());
        notes.addAll(new ReplanProblem(outlook).fixedWeekNotes());
        onPrices();
    }

    public List<Flag> flags() {
        return flags;
    }

    public List<String> notes() {
        List<String> all = new ArrayList<>(notes.stream().limit(MOST_NOTES).toList());
        flags.stream().limit(MOST_NOTES).forEach(flag -> all.add(flag.cause()));
        int more = notes.size() + flags.size() - all.size();
        if (more > 0) {
            all.add("And " + Wording.count(more, "more note") + ".");
        }
        return all;
    }

    public void add(String note) {
        notes.add(0, note);
    }

    void onForecasts(Map<String, ForecastCurve> forecasts) {
        Map<Week, List<String>> ended = new TreeMap<>();
        Map<String, Set<String>> gaps = new TreeMap<>();
        List<String> none = new ArrayList<>();
        for (String product : products) {
            ForecastCurve curve = forecasts.get(product);
            if (curve == null) {
                none.add(product);
                continue;
            }
            if (curve.last().isBefore(last)) {
                ended.computeIfAbsent(curve.last(), key -> new ArrayList<>()).add(product);
            }
            for (Week week = outlook.week(); !week.isAfter(last) && !week.isAfter(curve.last()); week = week.plus(1)) {
                if (curve.isFilled(week) || !curve.isGiven(week)) {
                    gaps.computeIfAbsent(gap(curve, week), key -> new LinkedHashSet<>())
                            .add(product);
                }
            }
        }
        ended.forEach((end, names) -> notes.add("The forecast for " + Wording.list(names) + " ends in " + end
                + ". Later weeks are filled with the mean of its last " + ForecastCurve.FILL_WEEKS + " weeks."));
        gaps.forEach((gap, names) -> notes.add("The forecast for " + Wording.list(names) + gap));
        if (!none.isEmpty() && !outlook.provisional()) {
            notes.add("There is no forecast for " + Wording.list(none) + ", so only orders count.");
        }
    }

    private static String gap(ForecastCurve curve, Week week) {
        if (curve.isGiven(week)) {
            return " covers only some days of " + week + ". The others count at the rate of those.";
        }
        return curve.isFilled(week)
                ? " skips more than " + ForecastCurve.FILL_WEEKS
                        + " weeks in a row. They are filled with the mean of the " + ForecastCurve.FILL_WEEKS
                        + " weeks before them."
                : " skips some weeks before its last. Only orders count in those.";
    }

    void onLastClosed(RollForward.Rolled closed) {
        List<String> assumed = closed.lines().entrySet().stream()
                .filter(line -> line.getValue().source() == ClosedWeek.Source.ASSUMED)
                .map(Map.Entry::getKey)
                .toList();
        if (!assumed.isEmpty()) {
            notes.add(closed.week() + " closed with no actual and no published plan for " + Wording.list(assumed)
                    + ", so each is taken to have carried on as before. An actual corrects that.");
        }
    }

    /** A plan sees a priced minimum only up to its horizon, so a low price never pays for the stock to restore it. */
    private void onPrices() {
        List<String> weak = new ArrayList<>();
        for (Product product : plant.products()) {
            double unitCost = plant.lines().stream()
                    .map(line -> line.making(product.id()))
                    .filter(Objects::nonNull)
                    .mapToDouble(row -> row.unitCost() + plant.priceOf(row.use(), last) / row.rate())
                    .min()
                    .orElse(0);
            Double price = product.belowMinCost();
            if (price != null
                    && outlook.minimumOf(product, outlook.week().until(last)) > 0
                    && price * outlook.settings().horizonWeeks() < unitCost) {
                weak.add(product.id());
            }
        }
        if (!weak.isEmpty()) {
            notes.add(
                    "For " + Wording.list(weak) + ", belowMinCost over the whole horizon is less than the unit cost, so"
                            + " stock may stay below its minimum. Maybe raise it, or lengthen the horizon.");
        }
    }
}

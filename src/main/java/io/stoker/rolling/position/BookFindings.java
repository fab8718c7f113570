package io.stoker.rolling.position;

import io.stoker.format.text.Figures;
import io.stoker.model.Plant;
import io.stoker.model.Week;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Wording;
import io.stoker.rolling.demand.ForecastCurve;
import io.stoker.rolling.demand.ForecastDoubts;
import io.stoker.rolling.demand.ForecastTally;
import io.stoker.rolling.demand.OrderTotals;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.floor.CountTally;
import io.stoker.rolling.floor.LineReport;
import io.stoker.rolling.floor.WeekReport;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Flags what the books hold but the plan cannot use. Each review finds these afresh, so they go when their cause does. */
final class BookFindings {
    /** Looking for a near spelling is slow, and a plant that lacks its items has thousands of unknown names. */
    private static final int MOST_HINTS = 100;

    private final Week current;
    private final Week last;
    private final Plant plant;
    private final Set<String> products = new LinkedHashSet<>();
    private final List<Flag> flags;

    BookFindings(Outlook outlook, List<Flag> flags) {
        this.flags = flags;
        current = outlook.week();
        last = current.plus(outlook.settings().horizonWeeks() - 1);
        plant = outlook.plant();
        plant.products().forEach(product -> products.add(product.id()));
    }

    /** {@code curve} is null if none of the product's figures count. */
    void onForecast(String product, ForecastTally.Sum sum, @Nullable ForecastCurve curve) {
        if (!products.contains(product)) {
            boolean open = sum.units().lacking().values().stream().anyMatch(week -> !week.isBefore(current));
            if (open || (curve != null && curve.hasDemandFrom(current))) {
                unknown(EventKind.FORECAST, product, product, "A forecast is kept but not planned for");
            }
            return;
        }
        sum.units()
                .lacking()
                .keySet()
                .forEach(unit -> lacking(EventKind.FORECAST, product, unit, "A forecast for " + product));
        convertedTwice(EventKind.FORECAST, product, sum.units().convertedTwice(), "A forecast");
        onDoubts(product, sum.doubts());
        if (curve != null && curve.hasDemandFrom(current) && isUnmade(product)) {
            String cause = "There is a forecast for " + product + ", but no line makes it.";
            flags.add(Flag.of(EventKind.FORECAST, Flag.Reason.NOT_MADE, product, cause));
        }
    }

    /** Orders of a closed week are missing from its stock if {@code plantOf} that week lacked the product too. */
    void onOrders(String product, Map<Week, OrderTotals.Totals> byWeek, Function<Week, Plant> plantOf) {
        double open = 0;
        String example = null;
        Set<String> units = new TreeSet<>();
        Set<String> twice = new TreeSet<>();
        for (Map.Entry<Week, OrderTotals.Totals> entry : byWeek.entrySet()) {
            OrderTotals.Totals totals = entry.getValue();
            boolean settled = entry.getKey().isBefore(current)
                    && (products.contains(product)
                            || plantOf.apply(entry.getKey()).product(product) != null);
            double here = Math.abs(totals.unshipped().doubleValue())
                    + (settled ? 0 : Math.abs(totals.leaving().doubleValue()));
            open += here;
            example = example == null && here > 0 ? totals.example() : example;
            twice.addAll(
                    totals.convertedTwice() == null
                            ? Set.of()
                            : totals.convertedTwice().keySet());
            if (totals.uncounted() > 0) {
                units.add(String.valueOf(totals.unit()));
            }
        }
        String which = "Orders for " + (open > 0 ? Figures.brief(open) + " of " : "") + product
                + (example == null ? "" : ", such as " + example + ",");
        if (!products.contains(product)) {
            if (open > 0 || !units.isEmpty()) {
                unknown(EventKind.ORDER, product, product, which + " are kept but not planned for");
            }
            return;
        }
        units.forEach(unit -> lacking(EventKind.ORDER, product, unit, "An order or a shipment of " + product));
        convertedTwice(EventKind.ORDER, product, twice, "An order or a shipment");
        if (open > 0 && isUnmade(product)) {
            String cause = which + " can be met only from stock, since no line makes it.";
            flags.add(Flag.of(EventKind.ORDER, Flag.Reason.NOT_MADE, product, cause));
        }
    }

    /** {@code then} is the plant as it was in that week. */
    void onActual(Week week, WeekReport report, Plant then) {
        if (week.isAfter(current)) {
            String cause = "There is an actual for " + week + ", which has not begun: the current week is " + current
                    + ". Unless it is withdrawn, its lines are fixed in the plan and its figures count once the week comes.";
            flags.add(Flag.of(EventKind.ACTUAL, Flag.Reason.FUTURE_ACTUAL, week.toString(), cause)
                    .settledBy("withdrawn"));
        }
        report.lines().forEach((line, ran) -> {
            List<LineReport.Run> runs = ran.runs().toList();
            runs.stream()
                    .filter(LineReport.Run::convertedTwice)
                    .findFirst()
                    .ifPresent(run -> convertedTwice(
                            EventKind.ACTUAL,
                            String.valueOf(run.state().product()),
                            Set.of(String.valueOf(run.item())),
                            "The output of " + line + " in " + week));
            runs.stream()
                    .map(run -> Wording.misfit(then, line, false, run.state().product()))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(misfit -> flags.add(Flag.of(
                                    EventKind.ACTUAL,
                                    Flag.Reason.UNKNOWN_LINE,
                                    week.toString(),
                                    "The actual for " + line + " in " + week + " is kept but has no price, since "
                                            + misfit)
                            .about(line)));
            runs.stream()
                    .filter(run -> run.unit() != null)
                    .findFirst()
                    .ifPresent(run -> lacking(
                            EventKind.ACTUAL,
                            String.valueOf(run.state().product()),
                            String.valueOf(run.unit()),
                            "The output of " + line + " in " + week));
        });
        report.counts().forEach((product, counts) -> {
            if (counts.get(counts.size() - 1).stock() != 0
                    && !products.contains(product)
                    && then.product(product) == null) {
                unknown(EventKind.ACTUAL, week.toString(), product, "A count in " + week + " is kept but not used");
            }
        });
    }

    void onCountUnits(String product, CountTally.Sum sum) {
        sum.units().lacking().forEach((unit, week) -> lacking(EventKind.ACTUAL, product, unit, "A count in " + week));
        convertedTwice(EventKind.ACTUAL, product, sum.units().convertedTwice(), "A count");
    }

    /** One flag for each kind of doubt about the horizon's weeks. An item that ended in a closed week is still missing from them. */
    private void onDoubts(String product, List<ForecastDoubts.Doubt> doubts) {
        Map<ForecastDoubts.Kind, List<ForecastDoubts.Doubt>> byKind = doubts.stream()
                .filter(doubt -> doubt.kind() == ForecastDoubts.Kind.ITEMS_END
                        ? doubt.week().isBefore(last)
                        : !doubt.week().isBefore(current.plus(-1))
                                && !doubt.week().isAfter(last))
                .collect(Collectors.groupingBy(ForecastDoubts.Doubt::kind, TreeMap::new, Collectors.toList()));
        byKind.forEach((kind, found) -> {
            ForecastDoubts.Doubt latest = found.get(found.size() - 1);
            String span = Wording.span(found.get(0).week(), latest.week());
            Function<String, Flag> flag =
                    cause -> Flag.of(EventKind.FORECAST, Flag.Reason.DOUBTFUL_DEMAND, product, cause)
                            .about(kind);
            flags.add(
                    switch (kind) {
                        case PRODUCT_AND_ITEMS ->
                            flag.apply(product + " has a forecast of its own " + span
                                            + ", and so have its items, such as " + latest.names()
                                            + ". They are added up, so demand may count twice.")
                                    .settledBy("replace");
                        case PRODUCT_AND_PART ->
                            flag.apply(
                                            product + " has a forecast " + span + " that is later than that of "
                                                    + latest.names()
                                                    + ", which was merged into it. They are added up, so demand may count twice.")
                                    .settledBy("replace");
                        case ITEMS_END ->
                            flag.apply("The forecast for " + latest.names() + " ends in " + latest.week()
                                            + ", while other items of " + product
                                            + " go on. It counts as 0 from then, so demand may be too low.")
                                    .settledBy(
                                            "forecast",
                                            "Send the item's later weeks, or a 0 for its next week if it has ended.");
                    });
        });
    }

    private void convertedTwice(EventKind kind, String product, Set<String> items, String what) {
        if (!items.isEmpty()) {
            String cause = what + " has a unit for " + Wording.list(items)
                    + ", whose factor has none. So the quantity is multiplied by both the unit and the factor.";
            flags.add(Flag.of(kind, Flag.Reason.ITEM_UNIT, product, cause)
                    .about(what)
                    .settledBy("unit"));
        }
    }

    private void unknown(EventKind kind, String subject, String product, String what) {
        String cause =
                what + ", since " + Wording.noSuch("product", product, flags.size() < MOST_HINTS ? products : Set.of());
        flags.add(Flag.of(kind, Flag.Reason.UNKNOWN_PRODUCT, subject, cause)
                .about(product)
                .settledBy("items"));
    }

    private void lacking(EventKind kind, String product, String unit, String what) {
        String cause = what + " is kept but not counted, since the units of " + product + " have no \"" + unit + "\".";
        flags.add(Flag.of(kind, Flag.Reason.UNKNOWN_UNIT, product, cause)
                .about(what + unit)
                .settledBy("units"));
    }

    private boolean isUnmade(String product) {
        return plant.lines().stream().allMatch(line -> line.making(product) == null);
    }
}

package io.stoker.rolling.position;

import io.stoker.format.text.Figures;
import io.stoker.model.Line;
import io.stoker.model.LineStatus;
import io.stoker.model.Plant;
import io.stoker.model.Week;
import io.stoker.rolling.ActiveOverride;
import io.stoker.rolling.ClosedWeek;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Wording;
import io.stoker.rolling.demand.ForecastCurve;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.floor.Count;
import io.stoker.rolling.floor.CountTally;
import io.stoker.rolling.state.Names;
import io.stoker.rolling.state.ProductChange;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;

/** Flags where the reports leave a product's stock or a line's state in doubt. Each review finds these afresh. */
final class StockFindings {
    private final Week current;
    private final Plant plant;
    private final Names names;
    private final StockLedger stock;
    private final List<Flag> flags;

    StockFindings(Outlook outlook, Names names, StockLedger stock, List<Flag> flags) {
        this.names = names;
        this.stock = stock;
        this.flags = flags;
        current = outlook.week();
        plant = outlook.plant();
    }

    void onCounts(String product, CountTally.Sum sum) {
        if (sum.lonePart() != null) {
            String cause = "The count of " + product + " in " + sum.lonePart()
                    + " is of only some of the products that were merged into it, so it is not used.";
            flags.add(Flag.of(EventKind.ACTUAL, Flag.Reason.PARTIAL_COUNT, product, cause)
                    .settledBy(
                            "closingInventory",
                            "Count all of them in one event, or count " + product + " as a whole."));
        }
        Map.Entry<Week, List<Count>> last = sum.weeks().lastEntry();
        Count count = last == null ? null : last.getValue().get(last.getValue().size() - 1);
        if (last != null && count != null && count.own() && count.items() > 0) {
            String cause = "The count of " + product + " in " + last.getKey()
                    + " adds one under the product's own id to those of its items.";
            flags.add(Flag.of(EventKind.ACTUAL, Flag.Reason.PARTIAL_COUNT, product, cause)
                    .about(last.getKey())
                    .settledBy("closingInventory", "If the product's count was meant as the total, count it as 0."));
        }
    }

    /** A doubt about a line's output lasts for as long as the stock rests on it, and one about its state for a week. */
    void onLines(RollForward.Rolled week) {
        boolean recent = week.week().until(current) <= 1;
        week.lines().forEach((id, days) -> {
            Line line = Objects.requireNonNull(week.then().plant().line(id));
            if (week.week().isBefore(current)
                    && days.missingDays() > 0
                    && (recent
                            || !line.products().stream()
                                    .allMatch(row -> stock.isCountedSince(row.product(), week.week())))) {
                String cause = week.week() + " closed with " + Wording.count(days.missingDays(), "day") + " that " + id
                        + " was available for and did not report. It is taken to have made nothing on them.";
                flags.add(Flag.of(EventKind.ACTUAL, Flag.Reason.MISSING_DAYS, id, cause)
                        .about(week.week())
                        .settledBy("day"));
            }
            if (recent && days.stopsUndated()) {
                boolean shutDown = Objects.requireNonNull(days.state()).status() == LineStatus.DOWN;
                String cause = id + " ended " + week.week()
                        + " down, but its report does not say since when. By what it made, that is taken as "
                        + (shutDown ? "a shutdown." : "a short stop, and no shutdown.");
                flags.add(Flag.of(EventKind.ACTUAL, Flag.Reason.LINE_IN_DOUBT, id, cause)
                        .about(week.week())
                        .settledBy("day"));
            }
        });
    }

    /** An override changes no closed week. That does no harm where the line reported each of its weeks. */
    void onLateOverride(ActiveOverride override, List<RollForward.Rolled> weeks) {
        long reported = weeks.stream()
                .filter(week ->
                        !week.week().isBefore(override.from()) && !week.week().isAfter(override.to()))
                .map(week -> week.lines().get(override.line()))
                .filter(days -> days != null && days.source() == ClosedWeek.Source.ACTUAL)
                .count();
        if (override.to().isBefore(current) && reported <= override.from().until(override.to())) {
            String cause =
                    Wording.override(override) + ". Its weeks are closed, so it has no effect. Maybe send an actual.";
            flags.add(Flag.of(EventKind.OVERRIDE, Flag.Reason.NO_EFFECT, override.overrideId(), cause));
        }
    }

    /** What a change of master data could not carry over. A count of the product puts its stock beyond doubt. */
    void onChanges(PlantDemand demand) {
        for (ProductChange change : names.changes()) {
            String heir = names.heirOf(change);
            String product = names.stored(change.product(), change.since().version() - 1, current)
                    .product();
            Week week = change.since().week();
            Function<String, Flag> doubt = cause -> Flag.of(EventKind.PLANT, Flag.Reason.STOCK_IN_DOUBT, product, cause)
                    .about(change.kind() + heir + week);
            if (change.kind() == ProductChange.Kind.REBASED
                    && change.scale() == null
                    && !stock.isCountedSince(heir, week)) {
                flags.add(doubt.apply(
                                "The unit of " + change.product() + " was " + change.unit() + " before " + week
                                        + ", and " + heir
                                        + " does not have that among its units. So its stock, and what was sent without a unit, are not converted.")
                        .settledBy("units", "Add \"" + change.unit() + "\" to the product's units."));
            } else if (stock.blindMoves().contains(change)
                    && !(stock.isCountedSince(product, week) && stock.isCountedSince(heir, week))) {
                flags.add(doubt.apply("Items moved from " + product + " to " + heir + " in " + week
                                + ", but not all of the stock of " + product
                                + " was known by item. So what they took along is an estimate.")
                        .settledBy("closingInventory", "Count both products, or count the items in the week before."));
            }
            boolean regrouped =
                    change.kind() == ProductChange.Kind.MERGED || change.kind() == ProductChange.Kind.ITEMS_MOVED;
            ForecastCurve before = demand.curveOf(change.product(), week.plus(-1));
            ForecastCurve after = demand.curveOf(heir, current);
            if (regrouped
                    && before != null
                    && (after == null || after.last().isBefore(week.plus(ForecastCurve.FILL_WEEKS - 1)))
                    && before.at(week.plus(-1)) > 0
                    && before.last().isBefore(week.plus(ForecastCurve.FILL_WEEKS - 1))) {
                String cause = "The forecast for " + heir + " ends too soon after " + week + ", when it took over from "
                        + change.product() + ", so the weeks that are filled in after it lack what it took over.";
                flags.add(Flag.of(EventKind.FORECAST, Flag.Reason.DOUBTFUL_DEMAND, heir, cause)
                        .about(change.product())
                        .settledBy("forecast", "Send its forecast for the weeks ahead."));
            }
        }
    }

    /** @param onceKnown whether the plant ever had a product, or started with stock of it */
    void onStock(Predicate<String> onceKnown) {
        stock.accounts().forEach((product, account) -> {
            if (plant.product(product) == null && account.total() != 0 && onceKnown.test(product)) {
                String cause = Figures.brief(account.total()) + " of " + product
                        + " in stock are not planned with, since no product has that id, or has it among its formerIds.";
                flags.add(Flag.of(EventKind.PLANT, Flag.Reason.STRANDED_STOCK, product, cause)
                        .settledBy("formerIds"));
            }
            Map<String, Week> lost = account.unaccounted();
            if (!lost.isEmpty()) {
                Week first = Collections.min(lost.values());
                List<String> items = lost.keySet().stream()
                        .filter(item -> !item.equals(StockAccount.UNNAMED))
                        .toList();
                String cause = "The count of " + product + " in " + first
                        + (items.isEmpty()
                                ? " is of one item, and found less than half of the stock that was known only for the product. The rest"
                                : " leaves out " + Wording.list(items) + ", whose stock")
                        + " counts as 0 and is unaccounted for, since the count does not say partial.";
                flags.add(Flag.of(EventKind.ACTUAL, Flag.Reason.PARTIAL_COUNT, product, cause)
                        .about(first)
                        .settledBy("partial"));
            }
        });
    }
}

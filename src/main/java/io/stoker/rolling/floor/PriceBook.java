package io.stoker.rolling.floor;

import io.stoker.format.json.Json;
import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Resource;
import io.stoker.model.Week;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.PriceEvent;
import io.stoker.rolling.state.FigureDoubts;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.PlantCalendar;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.Slots;
import io.stoker.rolling.state.TypedStore;
import io.stoker.rolling.state.VersionStamp;
import io.stoker.rolling.state.WeekRangeCheck;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The prices that events have given a plant's resources, one record to a resource. */
public final class PriceBook {
    private static final int MOST_RESOURCES = 200;

    private final PlantState state;
    private final TypedStore<PriceSeries> byResource;

    public PriceBook(PlantState state) {
        this.state = state;
        byResource = state.records(KeyPrefix.PRICES, PriceSeries.class);
    }

    /** Returns what changed, in words, or null. */
    public @Nullable String apply(PriceEvent event, Instant recordedAt) {
        PriceSeries held = byResource.get(event.resource());
        if (held == null && byResource.keys().size() >= MOST_RESOURCES) {
            throw new BadInputException(
                    "resource", "would be one more resource with prices than the limit of " + MOST_RESOURCES + ".");
        }
        PlantCalendar calendar = state.header().calendar();
        PriceSeries series = Objects.requireNonNullElse(held, PriceSeries.none(calendar.week()))
                .settledAt(calendar.week(), calendar.oldest());
        VersionStamp stamp = VersionStamp.ofIssue(event.issuedAt(), recordedAt);
        FigureDoubts doubts = new FigureDoubts(EventKind.PRICE, "price");
        TreeSet<Week> changed = new TreeSet<>();
        double before = priceNow(event.resource(), series);
        place(event).forEach((week, price) -> {
            PriceSeries.Cell old = series.cells().get(week);
            boolean differs = old == null || old.price() != price;
            Flag.Reason doubt = old != null && differs ? stamp.doubt(old.stamp()) : null;
            if (doubt != null) {
                doubts.on(event.resource()).raise(Slots.of(week, Slots.WHOLE_WEEK), doubt);
            }
            if (old == null || stamp.replaces(old.stamp())) {
                series.cells().put(week, new PriceSeries.Cell(price, stamp));
                if (differs) {
                    changed.add(week);
                }
            }
        });
        doubts.report(state.flags());
        if (!changed.isEmpty()) {
            warnIfItHoldsOn(event.resource(), series, before);
        }
        if (!series.cells().isEmpty()) {
            byResource.put(event.resource(), series.settledAt(calendar.week(), calendar.oldest()));
        }
        return changed.isEmpty()
                ? null
                : "New prices for " + event.resource() + " " + Wording.span(changed.first(), changed.last());
    }

    public Prices all() {
        return new Prices(byResource.all());
    }

    private NavigableMap<Week, Double> place(PriceEvent event) {
        PlantCalendar calendar = state.header().calendar();
        NavigableMap<Week, DoubleSummaryStatistics> byWeek = new TreeMap<>();
        for (int k = 0; k < event.prices().size(); k++) {
            PriceEvent.Entry entry = event.prices().get(k);
            Week week = entry.week().in(calendar.zone());
            WeekRangeCheck.requireNear("prices[" + k + "].week", week, calendar);
            byWeek.computeIfAbsent(week, key -> new DoubleSummaryStatistics()).accept(entry.price());
        }
        if (byWeek.values().stream().anyMatch(prices -> prices.getMin() != prices.getMax())) {
            warn(
                    event,
                    Flag.Reason.OTHER,
                    "One event had several prices of " + event.resource() + " for a week; their mean counts.");
        }
        if (!byWeek.headMap(calendar.oldest()).isEmpty()) {
            warn(
                    event,
                    Flag.Reason.NO_EFFECT,
                    "Weeks before " + calendar.oldest() + " are final, so their prices of " + event.resource()
                            + " stay as they were.");
        }
        NavigableMap<Week, Double> placed = new TreeMap<>();
        byWeek.forEach((week, prices) -> placed.put(
                week,
                prices.getMin() == prices.getMax()
                        ? prices.getMin()
                        : Json.rounded(prices.getAverage()).asDouble()));
        return placed;
    }

    /** The open weeks' first price; not a number if the plant lacks the resource. */
    private double priceNow(String resource, PriceSeries series) {
        Week current = state.header().calendar().week();
        Resource own = state.masterData().plant().resource(resource);
        return own == null
                ? Double.NaN
                : series.cells().isEmpty()
                        ? own.priceAt(current)
                        : series.open(own, current).priceAt(current);
    }

    /** The last price holds onward, which someone who corrects an old week seldom means. */
    private void warnIfItHoldsOn(String resource, PriceSeries series, double before) {
        Week current = state.header().calendar().week();
        Week holding = Objects.requireNonNullElse(series.cells().floorKey(current), current);
        double now = priceNow(resource, series);
        Flag flag = Flag.of(
                        EventKind.PRICE,
                        Flag.Reason.OTHER_DATE,
                        resource,
                        "The price of " + resource + " for " + holding
                                + ", which is closed, is the last one and so holds onward. It takes the open weeks' price from "
                                + Figures.brief(before) + " to " + Figures.brief(now) + ".")
                .settledBy(
                        "prices",
                        "If it was only for that week, end it by sending the price of " + holding.plus(1) + " too.");
        boolean undoes = Objects.equals(series.kept().get(current.plus(-1)), now);
        if (holding.until(current) <= 1 || undoes) {
            state.flags().settle(flag);
        } else if (Math.abs(now - before) > 0) {
            state.flags().warn(flag);
        }
    }

    private void warn(PriceEvent event, Flag.Reason reason, String cause) {
        state.flags().warn(Flag.of(EventKind.PRICE, reason, event.resource(), cause));
    }
}

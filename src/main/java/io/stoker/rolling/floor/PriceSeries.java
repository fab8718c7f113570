package io.stoker.rolling.floor;

import io.stoker.model.Resource;
import io.stoker.model.Steps;
import io.stoker.model.Week;
import io.stoker.rolling.state.VersionStamp;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The prices that events have given one resource. From the first on they replace the plant's own, and each holds until
 * the next. A closed week must not follow a later change to the week before it, so each event first notes what the weeks
 * that have closed since the last one were priced at.
 *
 * @param settled the plant's current week when the last event came
 * @param kept for weeks before that, the price that held from an earlier cell; absent where the plant's own did
 */
record PriceSeries(NavigableMap<Week, Cell> cells, Week settled, NavigableMap<Week, Double> kept) {
    record Cell(double price, VersionStamp stamp) {}

    static PriceSeries none(Week current) {
        return new PriceSeries(new TreeMap<>(), current, new TreeMap<>());
    }

    /** A copy to enter an event in, without the weeks before {@code oldest} but for the price that holds in it. */
    PriceSeries settledAt(Week current, Week oldest) {
        NavigableMap<Week, Double> closed = new TreeMap<>(kept.subMap(oldest, current));
        for (Week week = settled.isBefore(oldest) ? oldest : settled; week.isBefore(current); week = week.plus(1)) {
            Map.Entry<Week, Cell> holding = cells.floorEntry(week);
            if (holding != null) {
                closed.put(week, holding.getValue().price());
            }
        }
        Week first = Objects.requireNonNullElse(cells.floorKey(oldest), oldest);
        return new PriceSeries(new TreeMap<>(cells.tailMap(first, true)), current, closed);
    }

    /** The resource with its prices from {@code current} on. */
    Resource open(Resource own, Week current) {
        NavigableMap<Week, Double> prices = new TreeMap<>();
        cells.tailMap(Objects.requireNonNullElse(cells.floorKey(current), current))
                .forEach((week, cell) -> prices.put(week, cell.price()));
        Steps joined = own.price().overriddenBy(prices);
        NavigableMap<Week, Double> ahead = new TreeMap<>(joined.steps().tailMap(current));
        ahead.put(current, joined.at(current));
        return own.withPrice(Steps.reachingBack(ahead));
    }

    /** The resource at a closed week's price. */
    Resource closed(Resource own, Week week) {
        Map.Entry<Week, Cell> holding = cells.floorEntry(week);
        if (holding != null && (holding.getKey().equals(week) || !week.isBefore(settled))) {
            return own.withPrice(Steps.of(holding.getValue().price()));
        }
        Double price = kept.get(week);
        return price == null ? own : own.withPrice(Steps.of(price));
    }
}

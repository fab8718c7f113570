package io.stoker.rolling.position;

import io.stoker.format.json.Json;
import io.stoker.model.Evaluator;
import io.stoker.model.Week;
import io.stoker.rolling.floor.Count;
import io.stoker.rolling.state.Days;
import io.stoker.rolling.state.Slots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The book page on which a planner follows a week's stock: each product's opening, its movements and its closing. */
record StockPage(Week week, boolean closed, List<Row> products) {
    private static final String PREFIX = "stock/";

    /**
     * {@code closing} is {@code opening + transfer + output - shipments - toShip - forecastSales + correction}.
     *
     * @param days null for a week in which nothing has a date of its own
     */
    record Row(
            String product,
            double opening,
            double transfer,
            double output,
            double shipments,
            double toShip,
            double forecastSales,
            double correction,
            double closing,
            @Nullable List<Day> days) {}

    /** @param counted what the day's count said, if it had one */
    record Day(
            String day,
            double output,
            double shipments,
            double forecastSales,
            @Nullable Double counted,
            double correction,
            double closing) {}

    static String nameOf(Week week) {
        return PREFIX + week;
    }

    /** Whether a page is that of a week before this one. */
    static boolean isBefore(String page, Week week) {
        return page.startsWith(PREFIX) && page.compareTo(nameOf(week)) < 0;
    }

    /** The pages of consecutive weeks. Orders that have yet to ship are taken off the stock of every open week from theirs on. */
    static List<StockPage> of(List<RollForward.Rolled> weeks, Week current, PlantDemand demand) {
        Map<String, Double> owed = new HashMap<>();
        List<StockPage> pages = new ArrayList<>();
        for (RollForward.Rolled week : weeks) {
            List<Row> rows = new ArrayList<>();
            week.stock().forEach((product, moved) -> {
                double toShip = demand.netting(product).stillToShip(week.week());
                double before = owed.getOrDefault(product, 0.0);
                owed.put(product, before + toShip);
                rows.add(row(
                        product, week.week(), moved, before, toShip, week.then().scale(product)));
            });
            pages.add(new StockPage(week.week(), week.week().isBefore(current), rows));
        }
        return pages;
    }

    private static Row row(String product, Week week, StockWeek moved, double owed, double toShip, double scale) {
        DoubleUnaryOperator shown = quantity -> Json.rounded(quantity / scale).asDouble();
        boolean dated = moved.counts().stream().anyMatch(Count::dated)
                || Stream.of(moved.output(), moved.shipments(), moved.forecastSales())
                        .anyMatch(days -> Arrays.stream(days)
                                .anyMatch(quantity -> Math.abs(quantity - days[0]) > Evaluator.TOLERANCE));
        return new Row(
                product,
                shown.applyAsDouble(moved.opening() - owed),
                shown.applyAsDouble(moved.transfer()),
                shown.applyAsDouble(Days.sum(moved.output())),
                shown.applyAsDouble(Days.sum(moved.shipments())),
                shown.applyAsDouble(toShip),
                shown.applyAsDouble(Days.sum(moved.forecastSales())),
                shown.applyAsDouble(Days.sum(moved.correction())),
                shown.applyAsDouble(moved.closing() - owed - toShip),
                dated ? days(week, moved, moved.start() - owed, shown) : null);
    }

    private static List<Day> days(Week week, StockWeek moved, double start, DoubleUnaryOperator shown) {
        Map<Integer, Double> counted = new HashMap<>();
        moved.counts().forEach(count -> counted.put(count.day() - 1, shown.applyAsDouble(count.stock())));
        List<Day> days = new ArrayList<>();
        double level = start;
        for (int day = 0; day < Slots.DAYS; day++) {
            level +=
                    moved.output()[day] - moved.shipments()[day] - moved.forecastSales()[day] + moved.correction()[day];
            days.add(new Day(
                    week.monday().plusDays(day).toString(),
                    shown.applyAsDouble(moved.output()[day]),
                    shown.applyAsDouble(moved.shipments()[day]),
                    shown.applyAsDouble(moved.forecastSales()[day]),
                    counted.get(day),
                    shown.applyAsDouble(moved.correction()[day]),
                    shown.applyAsDouble(level)));
        }
        return days;
    }
}

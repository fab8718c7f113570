package io.stoker.rolling.position;

import io.stoker.format.json.Json;
import io.stoker.model.Cost;
import io.stoker.model.Evaluator;
import io.stoker.model.Line;
import io.stoker.model.LineResult;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Resource;
import io.stoker.model.Week;
import io.stoker.rolling.ClosedWeek;
import io.stoker.rolling.demand.Netting;
import io.stoker.rolling.floor.CountTally;
import io.stoker.rolling.floor.LineReport;
import io.stoker.rolling.floor.WeekReport;
import io.stoker.rolling.state.Slots;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Stock and line history, carried forward one closed week at a time and priced by the {@link Evaluator}. */
final class StockRollForward {
    private final Map<String, Double> stock;
    private final Map<String, List<LineWeek>> history = new TreeMap<>();
    private final Function<String, Netting> demand;

    StockRollForward(Opening opening, Function<String, Netting> demand) {
        this.demand = demand;
        stock = new TreeMap<>(opening.inventory());
        opening.history().forEach((line, weeks) -> history.put(line, new ArrayList<>(weeks)));
    }

    /** Actuals for the weeks just before the plant's start correct the history and the stock that it started with. */
    void correctStart(Week start, NavigableMap<Week, WeekReport> earlier) {
        earlier.descendingMap().forEach((week, report) -> {
            int ago = week.until(start);
            report.lines().forEach((line, ran) -> {
                List<LineWeek> weeks = history.computeIfAbsent(line, key -> new ArrayList<>());
                if (ago <= weeks.size()) {
                    weeks.set(weeks.size() - ago, ran.state());
                } else if (ago == weeks.size() + 1) {
                    weeks.add(0, ran.state());
                }
            });
            if (ago == 1) {
                report.counts().forEach((product, count) -> stock.put(product, count.stock()));
            }
        });
        stock.replaceAll((product, level) -> withoutLateOrders(product, start.plus(-1), level));
    }

    /** Every product's stock. One that was removed keeps its stock, unchanged and free, in case it comes back. */
    Map<String, Double> stock() {
        return new TreeMap<>(stock);
    }

    /** Each line's last weeks: {@code atLeast} of them, or as many as its rules look back over. */
    Map<String, List<LineWeek>> history(Plant plant, int atLeast) {
        Map<String, List<LineWeek>> recent = new LinkedHashMap<>();
        for (Line line : plant.lines()) {
            List<LineWeek> weeks = history.getOrDefault(line.id(), List.of());
            int streak = Objects.requireNonNullElse(line.maxConsecutiveIdleWeeks(), 0);
            int needed = Collections.max(
                    List.of(atLeast, line.minDownWeeks(), line.minRunWeeks(), line.heatUpWeeks(), streak));
            if (!weeks.isEmpty()) {
                recent.put(line.id(), List.copyOf(weeks.subList(Math.max(0, weeks.size() - needed), weeks.size())));
            }
        }
        return recent;
    }

    ClosedWeek close(Week week, Plant plant, Map<String, LineWeek> published, WeekReport report) {
        history.keySet().retainAll(plant.lines().stream().map(Line::id).collect(Collectors.toSet()));
        Cost cost = Cost.ZERO;
        List<ClosedWeek.Ran> lines = new ArrayList<>();
        List<Working> working = new ArrayList<>();
        Map<String, Double> used = new HashMap<>();
        for (Line line : plant.lines()) {
            LineWeek before = lastWeekOf(line);
            LineReport actual = report.lines().get(line.id());
            LineWeek planned = published.get(line.id());
            LineWeek ran = actual != null ? actual.state(planned) : planned != null ? planned : before;
            if (ran == null) {
                continue;
            }
            ClosedWeek.Source source = actual != null
                    ? ClosedWeek.Source.ACTUAL
                    : planned != null ? ClosedWeek.Source.PUBLISHED : ClosedWeek.Source.ASSUMED;
            Working work = new Working(line, week, before, actual, actual == null ? ran : null);
            working.add(work);
            Map<String, Double> made = work.outputAfter(0);
            Double own = ran.product() == null ? null : made.remove(ran.product());
            made.values().removeIf(quantity -> quantity == 0);
            LineResult result = Evaluator.lineWeek(line, before, ran, week);
            cost = cost.plus(result.cost());
            result.use().forEach((resource, use) -> used.merge(resource, use, Double::sum));
            lines.add(new ClosedWeek.Ran(
                    line.id(),
                    ran.status(),
                    ran.product(),
                    Objects.requireNonNullElse(own, 0.0),
                    source,
                    rounded(result.cost().total() + plant.priceOf(result.use(), week)),
                    made.isEmpty() ? null : made,
                    ran.heating()));
            history.computeIfAbsent(line.id(), key -> new ArrayList<>()).add(ran);
        }
        List<ClosedWeek.Use> resources = new ArrayList<>();
        for (Resource resource : plant.resources()) {
            double use = used.getOrDefault(resource.id(), 0.0);
            cost = cost.plus(resource.cost(week, use));
            resources.add(ClosedWeek.Use.of(resource, week, use));
        }
        Map<String, Double> made = output(working, 0);
        List<ClosedWeek.Stock> products = new ArrayList<>();
        for (Product product : plant.products()) {
            String id = product.id();
            double opening = stock.getOrDefault(id, 0.0);
            double output = made.getOrDefault(id, 0.0);
            double taken = demand.apply(id).outflow(week);
            CountTally.Count count = report.counts().get(id);
            double closing =
                    count == null ? rounded(opening + output - taken) : closing(id, week, count, working, taken);
            stock.put(id, closing);
            cost = cost.plus(Evaluator.stockCost(product, minimum(product, week), closing));
            products.add(new ClosedWeek.Stock(
                    id,
                    opening,
                    output,
                    Math.max(0, taken),
                    closing,
                    count != null,
                    taken < 0 ? Double.valueOf(-taken) : null));
        }
        // A count of a product that is not defined yet is its opening stock once it is.
        report.counts().forEach((product, count) -> {
            if (plant.product(product) == null) {
                stock.put(product, count.stock());
            }
        });
        return new ClosedWeek(plant.id(), week, lines, products, cost, resources.isEmpty() ? null : resources);
    }

    /**
     * The opening stock from which the open week, run as {@code planned}, ends where its reports say that it will. With
     * 300 in stock, and 200 reported of a line that is planned to make 1,000, that is -500.
     */
    Map<String, Double> openingStock(Week week, Plant plant, Map<String, LineWeek> planned, WeekReport report) {
        List<Working> asPlanned = new ArrayList<>();
        List<Working> asReported = new ArrayList<>();
        for (Line line : plant.lines()) {
            LineWeek cell = planned.get(line.id());
            asPlanned.add(new Working(line, week, lastWeekOf(line), null, cell));
            asReported.add(
                    new Working(line, week, lastWeekOf(line), report.lines().get(line.id()), cell));
        }
        Map<String, Double> expected = output(asPlanned, 0);
        Map<String, Double> made = output(asReported, 0);
        Map<String, Double> opening = new LinkedHashMap<>();
        for (Product product : plant.products()) {
            String id = product.id();
            CountTally.Count count = report.counts().get(id);
            double taken = demand.apply(id).outflow(week);
            double beforeDemand = count == null
                    ? stock.getOrDefault(id, 0.0) + made.getOrDefault(id, 0.0)
                    : closing(id, week, count, asReported, taken) + taken;
            opening.put(id, rounded(beforeDemand - expected.getOrDefault(id, 0.0)));
        }
        return opening;
    }

    /** Cover is of the demand that followed, or that is expected to, so a priced one moves until those weeks close too. */
    private double minimum(Product product, Week week) {
        Netting netting = demand.apply(product.id());
        return product.minimum(
                week, ahead -> Math.max(0, netting.outflow(week.plus(Math.min(ahead, Netting.Span.OPEN_WEEKS)))));
    }

    /** A count is the stock at its day's end. The rest of the week's output and demand follow by days. */
    private double closing(String product, Week week, CountTally.Count count, List<Working> lines, double taken) {
        double counted = withoutLateOrders(product, week, count.stock());
        int day = count.lastDay();
        if (day == Slots.DAYS) {
            return counted;
        }
        double rest = output(lines, day).getOrDefault(product, 0.0) - taken * (Slots.DAYS - day) / Slots.DAYS;
        return rounded(counted + rest);
    }

    /** A negative count is backlog, and the tracked orders that were late then are part of it. They are still demand. */
    private double withoutLateOrders(String product, Week week, double count) {
        return count >= 0 ? count : Math.min(0, count + demand.apply(product).lateAtEndOf(week));
    }

    private @Nullable LineWeek lastWeekOf(Line line) {
        List<LineWeek> past = history.getOrDefault(line.id(), List.of());
        return past.isEmpty() ? null : past.get(past.size() - 1);
    }

    private static Map<String, Double> output(List<Working> lines, int afterDay) {
        Map<String, Double> made = new HashMap<>();
        lines.forEach(
                line -> line.outputAfter(afterDay).forEach((product, part) -> made.merge(product, part, Double::sum)));
        return made;
    }

    private static double rounded(double value) {
        return Json.rounded(value).asDouble();
    }

    /** A line in one week. {@code unreported} is what it does on the days that have no report: null for nothing. */
    private record Working(
            Line line,
            Week week,
            @Nullable LineWeek before,
            @Nullable LineReport report,
            @Nullable LineWeek unreported) {
        Map<String, Double> outputAfter(int day) {
            return (report == null ? new LineReport(Map.of()) : report)
                    .output(
                            day,
                            state -> Evaluator.lineWeek(line, before, state, week)
                                    .output(),
                            unreported);
        }
    }
}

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
import io.stoker.rolling.floor.LineDays;
import io.stoker.rolling.floor.LinePlan;
import io.stoker.rolling.floor.LineReport;
import io.stoker.rolling.floor.WeekReport;
import io.stoker.rolling.state.Days;
import io.stoker.rolling.state.Names;
import io.stoker.rolling.state.ProductChange;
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

/** The plant carried forward one week at a time: what its lines did, what that made of its stock, and what it all cost. */
final class RollForward {
    /**
     * One week's lines and stock, by id.
     *
     * @param rated by product, what the lines' states would make at their rates, which is what a problem assumes
     */
    record Rolled(
            Week week,
            PlantThen then,
            Map<String, LineDays> lines,
            Map<String, StockWeek> stock,
            Map<String, Double> rated) {}

    private final Names names;
    private final PlantDemand demand;
    private final StockLedger stock;
    private final Map<String, List<LineWeek>> history = new TreeMap<>();

    RollForward(Books books, Opening opening, PlantDemand demand, @Nullable ItemSales itemSales) {
        this.demand = demand;
        names = books.state().names();
        stock = new StockLedger(books, opening, demand, itemSales);
        opening.history().forEach((line, weeks) -> history.put(line, new ArrayList<>(weeks)));
    }

    StockLedger stock() {
        return stock;
    }

    /** Actuals for the weeks just before the plant's start correct the history and the stock that it started with. */
    void correctStart(Week start, Plant plant, NavigableMap<Week, WeekReport> earlier) {
        earlier.descendingMap()
                .forEach((week, report) -> report.lines().forEach((id, ran) -> {
                    int ago = week.until(start);
                    Line line = Objects.requireNonNullElse(plant.line(id), Line.of(id));
                    LineWeek state = Objects.requireNonNull(
                            new LineDays(line, week, null, ran, LinePlan.of(null), true).state());
                    List<LineWeek> weeks = history.computeIfAbsent(id, key -> new ArrayList<>());
                    if (ago <= weeks.size()) {
                        weeks.set(weeks.size() - ago, state);
                    } else if (ago == weeks.size() + 1) {
                        weeks.add(0, state);
                    }
                }));
        stock.correctStart(
                start.plus(-1),
                earlier.getOrDefault(start.plus(-1), WeekReport.empty()).counts());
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

    /** Makes the changes of master data that take effect at the week's start. */
    void begin(Week week, Plant plant) {
        stock.regroup(week, plant);
        for (ProductChange change : names.changes()) {
            if (change.kind() == ProductChange.Kind.MERGED
                    && change.since().week().equals(week)) {
                String heir = names.stored(change.heir(), change.since().version(), week)
                        .product();
                history.values()
                        .forEach(weeks -> weeks.replaceAll(
                                cell -> Names.renamed(cell, id -> id.equals(change.product()) ? heir : id)));
            }
        }
    }

    /** Takes the plant through a week that has {@link #begin begun}. */
    Rolled roll(Week week, PlantThen then, Function<String, LinePlan> plans, WeekReport report, boolean closed) {
        Plant plant = then.plant();
        history.keySet().retainAll(plant.lines().stream().map(Line::id).collect(Collectors.toSet()));
        Map<String, LineDays> lines = new LinkedHashMap<>();
        Map<String, List<LineDays.Output>> made = new HashMap<>();
        Map<String, Double> rated = new HashMap<>();
        for (Line line : plant.lines()) {
            LineWeek before = lastWeekOf(line.id());
            LineDays days = new LineDays(
                    line,
                    week,
                    before,
                    report.lines().getOrDefault(line.id(), LineReport.NONE),
                    plans.apply(line.id()),
                    closed);
            LineWeek state = days.state();
            if (state != null) {
                lines.put(line.id(), days);
                days.output(then::scale)
                        .forEach(run -> made.computeIfAbsent(run.product(), key -> new ArrayList<>())
                                .add(run));
                if (state.product() != null) {
                    rated.merge(state.product(), days.result().output() * then.scale(state.product()), Double::sum);
                }
                history.computeIfAbsent(line.id(), key -> new ArrayList<>()).add(state);
            }
        }
        Map<String, StockWeek> moved = new LinkedHashMap<>();
        for (Product product : plant.products()) {
            String id = product.id();
            moved.put(
                    id,
                    stock.roll(
                            id,
                            week,
                            made.getOrDefault(id, List.of()),
                            report.counts().getOrDefault(id, List.of())));
        }
        // A count of a product that is not defined yet is its opening stock once it is. One that is to be made of
        // others gets theirs.
        report.counts().forEach((product, counts) -> {
            if (plant.product(product) == null && names.partsOf(product) == 0) {
                stock.settle(product, week, counts);
            }
        });
        return new Rolled(week, then, lines, moved, rated);
    }

    /** The week for the ledger, priced by the {@link Evaluator}, and in the units that it closed under. */
    ClosedWeek priced(Rolled rolled) {
        Week week = rolled.week();
        PlantThen then = rolled.then();
        Plant plant = then.plant();
        Cost cost = Cost.ZERO;
        List<ClosedWeek.Ran> lines = new ArrayList<>();
        Map<String, Double> used = new HashMap<>();
        for (Map.Entry<String, LineDays> line : rolled.lines().entrySet()) {
            LineResult result = line.getValue().result();
            cost = cost.plus(result.cost());
            result.use().forEach((resource, use) -> used.merge(resource, use, Double::sum));
            lines.add(ran(
                    line.getKey(),
                    line.getValue(),
                    then,
                    rounded(result.cost().total() + plant.priceOf(result.use(), week))));
        }
        List<ClosedWeek.Use> resources = new ArrayList<>();
        for (Resource resource : plant.resources()) {
            double use = used.getOrDefault(resource.id(), 0.0);
            cost = cost.plus(resource.cost(week, use));
            resources.add(ClosedWeek.Use.of(resource, week, use));
        }
        List<ClosedWeek.Stock> products = new ArrayList<>();
        for (Product product : plant.products()) {
            StockWeek moved = Objects.requireNonNull(rolled.stock().get(product.id()));
            double scale = then.scale(product.id());
            Netting netting = demand.netting(product.id());
            double taken = rounded(netting.outflow(week) / scale);
            // Cover is of the demand that followed, or is expected to, so a priced one moves until those weeks close
            // too.
            double minimum = product.minimum(
                    week,
                    ahead ->
                            Math.max(0, netting.expected(week.plus(Math.min(ahead, Netting.Span.OPEN_WEEKS))) / scale));
            double closing = rounded(moved.closing() / scale);
            cost = cost.plus(Evaluator.stockCost(product, minimum, closing));
            products.add(new ClosedWeek.Stock(
                    product.id(),
                    rounded(moved.start() / scale),
                    rounded(Days.sum(moved.output()) / scale),
                    Math.max(0, taken),
                    closing,
                    !moved.counts().isEmpty(),
                    taken < 0 ? Double.valueOf(-taken) : null));
        }
        return new ClosedWeek(plant.id(), week, lines, products, cost, resources.isEmpty() ? null : resources);
    }

    private static ClosedWeek.Ran ran(String line, LineDays days, PlantThen then, double cost) {
        LineWeek state = Objects.requireNonNull(days.state());
        Map<String, Double> made = new TreeMap<>();
        days.output(then::scale).forEach(run -> made.merge(run.product(), run.quantity(), Double::sum));
        made.replaceAll((product, quantity) -> rounded(quantity / then.scale(product)));
        Double own = state.product() == null ? null : made.remove(state.product());
        made.values().removeIf(quantity -> quantity == 0);
        return new ClosedWeek.Ran(
                line,
                state.status(),
                state.product(),
                Objects.requireNonNullElse(own, 0.0),
                days.source(),
                cost,
                made.isEmpty() ? null : made,
                state.heating());
    }

    private @Nullable LineWeek lastWeekOf(String line) {
        List<LineWeek> past = history.getOrDefault(line, List.of());
        return past.isEmpty() ? null : past.get(past.size() - 1);
    }

    private static double rounded(double value) {
        return Json.rounded(value).asDouble();
    }
}

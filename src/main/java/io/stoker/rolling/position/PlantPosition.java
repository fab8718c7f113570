package io.stoker.rolling.position;

import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import io.stoker.rolling.ClosedWeek;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.demand.ForecastCurve;
import io.stoker.rolling.demand.ForecastTally;
import io.stoker.rolling.demand.Netting;
import io.stoker.rolling.demand.OrderTotals;
import io.stoker.rolling.floor.CountTally;
import io.stoker.rolling.floor.Prices;
import io.stoker.rolling.floor.WeekReport;
import io.stoker.rolling.problem.ImposedWeeks;
import io.stoker.rolling.state.MasterDataVersion;
import io.stoker.rolling.state.PlantState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that follows from a plant's books at one moment: its closed weeks, its stock and history, and its demand. */
public final class PlantPosition {
    /** History that a problem shows: enough for the idle window of the longest horizon. */
    private static final int SHOWN_HISTORY = Outlook.WEEKS;

    /** History that is kept before the retained weeks, so that a minimum can be raised to five years and still hold. */
    private static final int KEPT_HISTORY = 208;

    private final Books books;
    private final PlantState state;
    private final MasterDataVersion master;
    private final Week current;
    private final Opening opening;
    private final NavigableMap<Week, ClosedEntry> closed;
    private final Map<Long, MasterDataVersion> masters;
    private final Map<String, ForecastTally.Sum> forecastSums;
    private final Map<String, ForecastCurve> forecasts;
    private final Map<String, Map<Week, OrderTotals.Totals>> orders;
    private final Map<String, CountTally.Sum> counts;
    private final NavigableMap<Week, WeekReport> actuals;
    private final Prices prices;
    private final Netting.Span span;
    private final Map<String, Netting> netted = new HashMap<>();
    private final List<ClosedWeek> closedWeeks = new ArrayList<>();
    private final StockRollForward now;

    /** The opening, the closed weeks and their master data are given under the ids that the plant has now. */
    PlantPosition(
            Books books,
            Opening opening,
            NavigableMap<Week, ClosedEntry> closed,
            Map<Long, MasterDataVersion> masters) {
        this.books = books;
        state = books.state();
        this.opening = opening;
        this.closed = closed;
        this.masters = masters;
        master = state.masterData();
        current = state.header().calendar().week();
        forecastSums = books.forecasts().sums();
        forecasts = ForecastCurve.of(forecastSums);
        orders = books.orders().totals().all();
        counts = books.actuals().countSums();
        actuals = books.actuals().reports(counts);
        prices = books.prices().all();
        Week oldest = state.header().calendar().oldest();
        span = new Netting.Span(
                oldest,
                current,
                IntStream.range(0, oldest.until(current) + Netting.Span.OPEN_WEEKS)
                        .mapToObj(t -> masterOf(oldest.plus(t)).settings())
                        .toList());
        now = rollUntil(current, closedWeeks::add);
    }

    List<ClosedWeek> closedWeeks() {
        return closedWeeks;
    }

    Map<String, ForecastCurve> forecasts() {
        return forecasts;
    }

    NavigableMap<Week, WeekReport> actuals() {
        return actuals;
    }

    Netting netting(String product) {
        return netted.computeIfAbsent(
                product,
                key -> new Netting(
                        span,
                        forecast(key),
                        orders.getOrDefault(key, Map.of()),
                        opening.carried().getOrDefault(key, Netting.Carry.NONE)));
    }

    public Outlook outlook(Outlook.@Nullable Published published) {
        Map<String, Double> stock = now.stock();
        Map<String, Double> inventory = new LinkedHashMap<>();
        master.plant()
                .products()
                .forEach(product -> inventory.put(product.id(), stock.getOrDefault(product.id(), 0.0)));
        Outlook outlook = outlook(published, inventory);
        WeekReport report = actuals.get(current);
        return report == null
                ? outlook
                : outlook(published, now.openingStock(current, master.plant(), firstWeek(outlook), report));
    }

    /** The outlook without the frozen weeks that stand in the way of making good a loss in the current week. */
    public Outlook withRoomForLosses(Outlook outlook) {
        WeekReport report = actuals.get(current);
        Outlook.Published published = outlook.published();
        List<FixedWeek> released = report == null ? List.of() : ReportedLoss.inTheWay(outlook, now.stock(), report);
        return published == null || released.isEmpty() ? outlook : outlook.withPublished(published.releasing(released));
    }

    public PlannerNotes notes(Outlook outlook) {
        PlannerNotes notes = new PlannerNotes(outlook);
        notes.onForecasts(forecasts);
        BookFindings findings = new BookFindings(outlook, notes.flags());
        forecastSums.forEach((product, sum) -> findings.onForecast(product, sum, forecasts.get(product)));
        orders.forEach((product, byWeek) ->
                findings.onOrders(product, byWeek, week -> masterOf(week).plant()));
        actuals.descendingMap()
                .forEach((week, report) ->
                        findings.onActual(week, report, masterOf(week).plant()));
        counts.forEach(findings::onCounts);
        findings.onStock(strandedStock());
        notes.flags().addAll(books.overrides().shortOutages());
        notes.flags().addAll(prices.flags(master.plant(), current));
        if (!closedWeeks.isEmpty()) {
            notes.onLastClosed(closedWeeks.get(closedWeeks.size() - 1));
        }
        return notes;
    }

    /** The opening that stands in for every week before {@code oldest}. */
    Opening openingAt(Week oldest) {
        Map<String, Netting.Carry> carried = new TreeMap<>();
        Set<String> products = new TreeSet<>(orders.keySet());
        products.addAll(opening.carried().keySet());
        for (String product : products) {
            Netting.Carry carry = netting(product).carryOver(oldest);
            if (!carry.equals(Netting.Carry.NONE)) {
                carried.put(product, carry);
            }
        }
        if (oldest.isBefore(opening.week())) {
            return new Opening(opening.week(), opening.inventory(), opening.history(), carried);
        }
        StockRollForward then = rollUntil(oldest, week -> {});
        return new Opening(oldest, then.stock(), then.history(masterOf(oldest).plant(), KEPT_HISTORY), carried);
    }

    private Outlook outlook(Outlook.@Nullable Published published, Map<String, Double> inventory) {
        Map<String, List<Double>> demand = new LinkedHashMap<>();
        master.plant()
                .products()
                .forEach(product -> demand.put(
                        product.id(),
                        netting(product.id())
                                .demand(Math.min(
                                        Netting.Span.OPEN_WEEKS,
                                        Outlook.WEEKS + (int) Math.ceil(product.minCoverWeeks())))));
        Outlook.Published plan = state.names().renamed(published);
        List<FixedWeek> reported = new ArrayList<>();
        actuals.subMap(current, current.plus(Outlook.WEEKS))
                .forEach((week, report) -> report.lines()
                        .forEach((line, ran) -> reported.add(
                                FixedWeek.of(line, week, ran.state(plan == null ? null : plan.at(week, line))))));
        boolean hasDemand = master.plant().products().stream()
                .anyMatch(product -> forecasts.containsKey(product.id()) || orders.containsKey(product.id()));
        return new Outlook(
                prices.open(master.plant(), current),
                master.settings(),
                current,
                inventory,
                now.history(master.plant(), SHOWN_HISTORY),
                demand,
                !state.header().demandKnown() && !hasDemand,
                books.overrides().active(),
                reported,
                plan);
    }

    /** What each line is expected to do in the current week: as published or as before, unless that is ruled out. */
    private Map<String, LineWeek> firstWeek(Outlook outlook) {
        ImposedWeeks imposed = new ImposedWeeks(outlook);
        Map<String, LineWeek> cells = new HashMap<>();
        for (Line line : master.plant().lines()) {
            List<LineWeek> ahead = outlook.published() == null
                    ? List.of()
                    : outlook.published().from(current, line.id());
            List<LineWeek> past = outlook.history().getOrDefault(line.id(), List.of(LineWeek.DOWN));
            LineWeek cell = ahead.isEmpty() ? past.get(past.size() - 1) : ahead.get(0);
            cells.put(line.id(), imposed.expected(line, current, cell));
        }
        return cells;
    }

    /** The stock of products that the plant once had. */
    private Map<String, Double> strandedStock() {
        Map<String, Double> stock = now.stock();
        actuals.getOrDefault(current, WeekReport.empty())
                .counts()
                .forEach((product, count) -> stock.replace(product, count.stock()));
        stock.values().removeIf(level -> level == 0);
        stock.keySet()
                .removeIf(product -> master.plant().product(product) != null
                        || (!opening.inventory().containsKey(product)
                                && masters.values().stream()
                                        .allMatch(then -> then.plant().product(product) == null)));
        return stock;
    }

    private StockRollForward rollUntil(Week until, Consumer<ClosedWeek> each) {
        StockRollForward rolled = new StockRollForward(opening, this::netting);
        if (opening.week().isAfter(span.first())) {
            rolled.correctStart(opening.week(), actuals.headMap(opening.week(), false));
        }
        closed.headMap(until, false)
                .forEach((week, entry) -> each.accept(rolled.close(
                        week,
                        prices.closed(masterOf(week).plant(), week),
                        entry.published(),
                        actuals.getOrDefault(week, WeekReport.empty()))));
        return rolled;
    }

    /** Weeks before the plant's start go with its first week. */
    private MasterDataVersion masterOf(Week week) {
        Map.Entry<Week, ClosedEntry> entry = closed.ceilingEntry(week);
        return entry == null
                ? master
                : Objects.requireNonNull(masters.get(entry.getValue().master()));
    }

    private double[] forecast(String product) {
        double[] forecast = new double[span.settings().size()];
        ForecastCurve curve = forecasts.get(product);
        for (int t = 0; t < forecast.length; t++) {
            Week week = span.first().plus(t);
            ClosedEntry entry = week.isBefore(current) ? closed.get(week) : null;
            Double filled = entry == null ? null : entry.filled().get(product);
            if (curve == null) {
                forecast[t] = Objects.requireNonNullElse(filled, 0.0);
            } else {
                forecast[t] = week.isBefore(current) ? curve.atClosed(week, filled) : curve.at(week);
            }
        }
        return forecast;
    }
}

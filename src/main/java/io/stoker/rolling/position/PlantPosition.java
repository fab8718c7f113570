package io.stoker.rolling.position;

import io.stoker.format.json.Json;
import io.stoker.model.FixedWeek;
import io.stoker.model.LineWeek;
import io.stoker.model.Product;
import io.stoker.model.Week;
import io.stoker.rolling.ActiveOverride;
import io.stoker.rolling.ClosedWeek;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.demand.Netting;
import io.stoker.rolling.floor.CountTally;
import io.stoker.rolling.floor.LinePlan;
import io.stoker.rolling.floor.Prices;
import io.stoker.rolling.floor.WeekReport;
import io.stoker.rolling.state.PlantState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that follows from a plant's books at one moment: its closed weeks, its stock and history, and its demand. */
public final class PlantPosition {
    /** History that a problem shows: enough for the idle window of the longest horizon. */
    private static final int SHOWN_HISTORY = Outlook.WEEKS;

    /** History that is kept before the retained weeks, so that a minimum can be raised to five years and still hold. */
    private static final int KEPT_HISTORY = 208;

    private static final double RESIDUE = 1e-5;

    private final Books books;
    private final PlantState state;
    private final PlantThen today;
    private final Week current;
    private final Opening opening;
    private final NavigableMap<Week, ClosedEntry> closed;
    private final Map<Long, PlantThen> masters;
    private final PlantDemand demand;
    private final Map<String, CountTally.Sum> counts;
    private final NavigableMap<Week, WeekReport> actuals;
    private final Prices prices;
    private final List<RollForward.Rolled> rolled = new ArrayList<>();
    private final RollForward now;
    private final Map<String, Double> stock;
    private final Map<String, List<LineWeek>> history;
    private final Map<String, NavigableMap<Week, Double>> sales = new LinkedHashMap<>();

    /** The opening, the closed weeks and their master data are given under the ids that the plant has now. */
    PlantPosition(Books books, Opening opening, NavigableMap<Week, ClosedEntry> closed, Map<Long, PlantThen> masters) {
        this.books = books;
        this.opening = opening;
        this.closed = closed;
        this.masters = masters;
        state = books.state();
        today = new PlantThen(state.masterData().plant(), state.masterData().settings(), Map.of());
        current = state.header().calendar().week();
        demand = new PlantDemand(books, opening, closed, week -> masterOf(week).settings());
        prices = books.prices().all();
        Map<String, CountTally.Sum> sums = books.actuals().countSums();
        NavigableMap<Week, WeekReport> reports = books.actuals().reports(sums);
        boolean itemised = ItemSales.areNeeded(books, opening, sums, reports.values());
        counts = itemised ? books.actuals().countsByItem() : sums;
        actuals = itemised ? books.actuals().reports(counts) : reports;
        now = rollUntil(current, actuals, itemised, rolled::add);
        boolean fromStart = opening.week().equals(state.header().firstWeek());
        today.plant()
                .products()
                .forEach(product -> sales.put(product.id(), TrueSales.of(product.id(), rolled, fromStart, demand)));
        now.begin(current, today.plant());
        stock = now.stock().totals();
        history = now.history(today.plant(), SHOWN_HISTORY);
    }

    List<ClosedWeek> closedWeeks() {
        return rolled.stream()
                .filter(week -> week.week().isBefore(current))
                .map(now::priced)
                .toList();
    }

    PlantDemand demand() {
        return demand;
    }

    /** For every product, the closed weeks whose {@link TrueSales} are known. */
    Map<String, NavigableMap<Week, Double>> sales() {
        return sales;
    }

    NavigableMap<Week, WeekReport> actuals() {
        return actuals;
    }

    /** Each line's weeks before the current one. */
    public Map<String, List<LineWeek>> history() {
        return history;
    }

    /** The closed weeks, and after {@link #outlook} the current one too. */
    List<RollForward.Rolled> rolled() {
        return rolled;
    }

    /**
     * What the next replan is made from. It takes the plant through the current week, so it may be called only once.
     *
     * <p>A problem knows only whole weeks. So its opening stock is moved until the current week, run as the problem will
     * have it, ends where the reports and counts say that it will. With 300 in stock, and 200 reported of a line that is
     * planned to make 1,000, it opens at -500.
     */
    public Outlook outlook(Outlook.@Nullable Published published) {
        Outlook.Published plan = state.names().renamed(published);
        Map<String, LinePlan> plans = books.overrides().plansOf(current, plan);
        WeekReport report = actuals.getOrDefault(current, WeekReport.empty());
        RollForward.Rolled open =
                now.roll(current, today, line -> plans.getOrDefault(line, LinePlan.of(null)), report, false);
        rolled.add(open);
        List<ActiveOverride> overrides = books.overrides().active();
        ReportedWeeks weeks = new ReportedWeeks(today, history, overrides, plan);
        List<FixedWeek> reported = weeks.fixedIn(current, plans, report);
        actuals.subMap(current.plus(1), current.plus(Outlook.WEEKS))
                .forEach((week, early) ->
                        reported.addAll(weeks.fixedIn(week, books.overrides().plansOf(week, plan), early)));

        Map<String, Double> inventory = new LinkedHashMap<>();
        Map<String, List<Double>> netted = new LinkedHashMap<>();
        for (Product product : today.plant().products()) {
            String id = product.id();
            Netting netting = demand.netting(id);
            double closing = Objects.requireNonNull(open.stock().get(id)).closing();
            double moved = closing
                    + netting.outflow(current)
                    - open.rated().getOrDefault(id, 0.0)
                    - stock.getOrDefault(id, 0.0);
            // Sevenths leave a residue, which must not make the problem look new.
            inventory.put(
                    id,
                    Math.abs(moved) < RESIDUE
                            ? stock.getOrDefault(id, 0.0)
                            : Json.rounded(stock.getOrDefault(id, 0.0) + moved).asDouble());
            netted.put(
                    id,
                    netting.demand(Math.min(
                            Netting.Span.OPEN_WEEKS, Outlook.WEEKS + (int) Math.ceil(product.minCoverWeeks()))));
        }
        boolean hasDemand = today.plant().products().stream().map(Product::id).anyMatch(demand::isKnownFor);
        return new Outlook(
                prices.open(today.plant(), current),
                today.settings(),
                current,
                inventory,
                history,
                netted,
                !state.header().demandKnown() && !hasDemand,
                overrides,
                reported,
                plan,
                null,
                new AccuracyBook(state).uncertainty(this));
    }

    /** The outlook without the frozen weeks that stand in the way of making good a loss in the current week. */
    public Outlook withRoomForLosses(Outlook outlook) {
        WeekReport report = actuals.get(current);
        Outlook.Published published = outlook.published();
        List<FixedWeek> released = report == null ? List.of() : ReportedLoss.inTheWay(outlook, stock, report);
        return published == null || released.isEmpty() ? outlook : outlook.withPublished(published.releasing(released));
    }

    /** After {@link #outlook}, the published plan's later weeks, for people to look at. */
    void rollOn(Outlook.Published plan) {
        for (Week week = current.plus(1); current.until(week) < today.settings().horizonWeeks(); week = week.plus(1)) {
            Week each = week;
            now.begin(week, today.plant());
            rolled.add(now.roll(
                    week,
                    today,
                    line -> LinePlan.of(plan.at(each, line)),
                    actuals.getOrDefault(week, WeekReport.empty()),
                    false));
        }
    }

    public PlannerNotes notes(Outlook outlook) {
        PlannerNotes notes = new PlannerNotes(outlook);
        notes.onForecasts(demand.forecasts());
        BookFindings findings = new BookFindings(outlook, notes.flags());
        demand.forecastSums()
                .forEach((product, sum) ->
                        findings.onForecast(product, sum, demand.forecasts().get(product)));
        demand.orders()
                .forEach((product, byWeek) -> findings.onOrders(
                        product, byWeek, week -> masterOf(week).plant()));
        actuals.descendingMap()
                .forEach((week, report) ->
                        findings.onActual(week, report, masterOf(week).plant()));
        StockFindings ofStock = new StockFindings(outlook, state.names(), now.stock(), notes.flags());
        counts.forEach(findings::onCountUnits);
        counts.forEach(ofStock::onCounts);
        rolled.forEach(ofStock::onLines);
        books.overrides().tooLate().forEach(override -> ofStock.onLateOverride(override, rolled));
        ofStock.onChanges(demand);
        ofStock.onStock(product -> opening.inventory().containsKey(product)
                || masters.values().stream().anyMatch(then -> then.plant().product(product) != null));
        notes.flags().addAll(books.overrides().shortOutages());
        notes.flags().addAll(prices.flags(today.plant(), current));
        rolled.stream().filter(week -> week.week().equals(current.plus(-1))).forEach(notes::onLastClosed);
        return notes;
    }

    /** The opening that stands in for every week before {@code oldest}. {@code held} is the one that is stored. */
    Opening sealed(Opening held, Week oldest) {
        if (oldest.isBefore(opening.week())) {
            // A plant's start stays as it was sent, so that its items and units can still be given another meaning.
            Map<String, Netting.Carry> carried = demand.carriedInto(oldest);
            carried.replaceAll((product, carry) -> carry.times(1
                    / state.names().stored(product, held.master(), held.week()).scale()));
            return new Opening(held.week(), held.inventory(), held.history(), carried, held.items(), held.master());
        }
        boolean hasItems = today.plant().products().stream()
                .anyMatch(product -> !product.items().isEmpty());

        RollForward then = rollUntil(
                oldest,
                hasItems ? books.actuals().reports(books.actuals().countsByItem()) : actuals,
                hasItems,
                week -> {});
        Map<String, Map<String, Double>> items = new TreeMap<>();
        then.stock()
                .accounts()
                .forEach((product, account) -> account.items().forEach((item, level) -> {
                    if (Math.abs(level) > RESIDUE) {
                        items.computeIfAbsent(product, key -> new TreeMap<>())
                                .put(item, Json.rounded(level).asDouble());
                    }
                }));
        return new Opening(
                oldest,
                then.stock().totals(),
                then.history(masterOf(oldest).plant(), KEPT_HISTORY),
                demand.carriedInto(oldest),
                items.isEmpty() ? null : items,
                state.masterData().version());
    }

    private RollForward rollUntil(
            Week until, NavigableMap<Week, WeekReport> reports, boolean itemised, Consumer<RollForward.Rolled> each) {
        RollForward plant = new RollForward(books, opening, demand, itemised ? new ItemSales(books, demand) : null);
        if (opening.week().isAfter(state.header().calendar().oldest())) {
            plant.correctStart(
                    opening.week(), masterOf(opening.week()).plant(), reports.headMap(opening.week(), false));
        }
        closed.headMap(until, false).forEach((week, entry) -> {
            PlantThen then = masterOf(week).with(prices.closed(masterOf(week).plant(), week));
            WeekReport report = reports.getOrDefault(week, WeekReport.empty());
            plant.begin(week, then.plant());
            each.accept(plant.roll(
                    week, then, line -> entry.planOf(line, report.lines().containsKey(line)), report, true));
        });
        return plant;
    }

    /** Weeks before the plant's start go with its first week. */
    private PlantThen masterOf(Week week) {
        Map.Entry<Week, ClosedEntry> entry = closed.ceilingEntry(week);
        return entry == null
                ? today
                : Objects.requireNonNull(masters.get(entry.getValue().master()));
    }
}

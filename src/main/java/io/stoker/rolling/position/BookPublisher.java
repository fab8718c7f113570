package io.stoker.rolling.position;

import io.stoker.format.json.Json;
import io.stoker.format.json.MasterData;
import io.stoker.model.LineStatus;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.demand.ForecastBook;
import io.stoker.rolling.demand.ForecastCurve;
import io.stoker.rolling.demand.HeldOrder;
import io.stoker.rolling.demand.Netting;
import io.stoker.rolling.demand.OrderBook;
import io.stoker.rolling.demand.OrderTotals;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.floor.ActualBook;
import io.stoker.rolling.floor.WeekReport;
import io.stoker.rolling.state.MasterDataVersion;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.Slots;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Publishes the books as {@link BookPage}s, each when it differs from the last one sent. That reads every order, so it
 * has a timer of its own, which is longer the more there are: see {@link PlantHeader#booksChanged}.
 */
public final class BookPublisher {

    private static final int ORDERS_A_PAGE = 1000;

    record Master(long version, Plant plant, Settings settings, Map<String, Week> pricedFrom) {}

    record Demand(String product, List<DemandWeek> weeks) {}

    record DemandWeek(Week week, double forecast, boolean filled, double unconsumed, double orders, double demand) {}

    record Orders(Week week, List<Order> orders) {}

    record Order(
            String orderId,
            @Nullable String orderLine,
            @Nullable Long version,
            String product,
            @Nullable String item,
            double quantity,
            @Nullable String unit,
            @Nullable Double converted,
            @Nullable Double shipped,
            boolean cancelled) {}

    record Actuals(Week week, Instant issuedAt, List<Ran> lines, List<Counted> counts) {}

    record Ran(
            String line,
            @Nullable String day,
            LineStatus status,
            @Nullable Boolean heating,
            @Nullable String product,
            @Nullable Double quantity,
            @Nullable String unit) {}

    public record Counted(String product, @Nullable String day, double quantity, int items) {}

    private final Books books;
    private final PlantState state;

    private final Set<String> inUse = new HashSet<>();

    public BookPublisher(Books books) {
        this.books = books;
        state = books.state();
    }

    public void tick(Supplier<Outlook.@Nullable Published> published) {
        if (!state.header().takeDueBooks(state.now())) {
            return;
        }
        sendMasterData();
        books.refreshSums();
        PlantPosition position = new ClosedWeekBook(books).position();
        for (Product product : state.masterData().plant().products()) {
            send("demand/" + product.id(), demand(product.id(), position));
            // A forecast's page is made with its sum, which is the only time that its items are read.
            if (position.demand().forecasts().containsKey(product.id())) {
                inUse.add(ForecastBook.PAGE + product.id());
                if (!state.outbox().hasSentPage(ForecastBook.PAGE + product.id())) {
                    books.forecasts().series().markStale(product.id());
                }
            }
        }
        books.refreshSums();
        sendActuals(position.actuals());
        sendOrders();
        Outlook outlook = position.outlook(published.get());
        if (outlook.published() != null) {
            position.rollOn(outlook.published());
        }
        StockPage.of(position.rolled(), outlook.week(), position.demand())
                .forEach(page -> send(StockPage.nameOf(page.week()), page));
        state.outbox()
                .releasePages(page ->
                        StockPage.isBefore(page, state.header().calendar().oldest()));
        state.outbox().retainPages(inUse);
    }

    /** A plant event sends this page at once, since an upload that equals it is taken to change nothing. */
    public void sendMasterData() {
        MasterDataVersion data = state.masterData();
        send(
                MasterData.PAGE,
                new Master(
                        data.version(),
                        data.plant(),
                        data.settings(),
                        books.prices().all().firstWeeks()));
    }

    private void send(String page, Record content) {
        inUse.add(page);
        state.outbox().sendPage(page, content);
    }

    private Demand demand(String product, PlantPosition position) {
        Netting netting = position.demand().netting(product);
        ForecastCurve curve = position.demand().forecasts().get(product);
        List<Double> demand = netting.demand(Outlook.WEEKS);
        List<DemandWeek> weeks = new ArrayList<>();
        for (int t = 0; t < demand.size(); t++) {
            Week week = state.header().calendar().week().plus(t);
            weeks.add(new DemandWeek(
                    week,
                    curve == null ? 0 : Json.rounded(curve.at(week)).asDouble(),
                    curve != null && curve.isFilled(week),
                    Json.rounded(netting.unconsumed(week)).asDouble(),
                    Json.rounded(netting.orders(week)).asDouble(),
                    demand.get(t)));
        }
        return new Demand(product, weeks);
    }

    private void sendActuals(NavigableMap<Week, WeekReport> reports) {
        Map<Week, ActualBook.Held> held = books.actuals().sent();
        reports.forEach((week, report) -> {
            List<Ran> lines = new ArrayList<>();
            ActualBook.Held ofWeek = held.getOrDefault(week, ActualBook.Held.empty());
            ofWeek.lines()
                    .forEach((line, figures) -> figures.slots()
                            .forEach((slot, figure) -> figure.value()
                                    .forEach(run -> lines.add(new Ran(
                                            line,
                                            Slots.dateOf(slot),
                                            run.state().status(),
                                            run.state().heating() ? Boolean.TRUE : null,
                                            run.state().product(),
                                            run.quantity(),
                                            run.unit())))));
            List<Counted> counts = new ArrayList<>();
            report.counts()
                    .forEach((product, byDay) -> byDay.forEach(count -> counts.add(new Counted(
                            product,
                            count.dated() ? Slots.dateOf(Slots.of(week, count.day())) : null,
                            count.stock(),
                            count.items()))));
            long rank = LongStream.concat(
                            ofWeek.lines().values().stream()
                                    .flatMap(figures -> figures.slots().values().stream())
                                    .mapToLong(figure -> figure.stamp().rank()),
                            report.counts().values().stream()
                                    .flatMap(List::stream)
                                    .mapToLong(count -> count.stamp().rank()))
                    .reduce(0, Math::max);
            send("actuals/" + week, new Actuals(week, Instant.EPOCH.plus(rank, ChronoUnit.MICROS), lines, counts));
        });
    }

    /** A week with many orders has several pages. An order's page follows from its id, so a new order changes only one. */
    private void sendOrders() {
        Map<Week, List<Order>> byWeek = new TreeMap<>();
        books.orders().forEach((key, held) -> {
            HeldOrder.Terms terms = held.terms();
            if (terms != null) {
                byWeek.computeIfAbsent(terms.due(), week -> new ArrayList<>()).add(order(key, held, terms));
            }
        });
        byWeek.forEach((week, orders) -> {
            int parts = Integer.highestOneBit(2 * (orders.size() / ORDERS_A_PAGE) + 1);
            orders.stream()
                    .sorted(Comparator.comparing(Order::orderId))
                    .collect(Collectors.groupingBy(
                            order -> Math.floorMod(Objects.hash(order.orderId(), order.orderLine()), parts),
                            TreeMap::new,
                            Collectors.toList()))
                    .forEach((part, some) -> send("orders/" + week + "/" + part, new Orders(week, some)));
        });
    }

    private Order order(OrderBook.Key key, HeldOrder held, HeldOrder.Terms terms) {
        OrderTotals totals = books.orders().totals();
        String product = totals.meaning(held, terms.due()).product();
        BigDecimal converted = totals.quantity(held, terms.due());
        List<HeldOrder.Shipment> shipments = held.shipments();
        return new Order(
                key.orderId(),
                key.orderLine(),
                held.top().isImplied() || held.top().rank() < 0
                        ? null
                        : Long.valueOf(held.top().rank()),
                product,
                product.equals(terms.product()) ? null : terms.product(),
                terms.quantity(),
                terms.unit(),
                converted == null ? null : Double.valueOf(converted.doubleValue()),
                shipments == null
                        ? null
                        : Double.valueOf(totals.shipped(held, terms.due()).doubleValue()),
                held.isCancelled());
    }
}

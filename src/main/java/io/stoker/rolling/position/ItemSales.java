package io.stoker.rolling.position;

import io.stoker.model.Catalogue;
import io.stoker.model.Product;
import io.stoker.model.Week;
import io.stoker.rolling.demand.ForecastTally;
import io.stoker.rolling.floor.Count;
import io.stoker.rolling.floor.CountTally;
import io.stoker.rolling.floor.LineReport;
import io.stoker.rolling.floor.WeekReport;
import io.stoker.rolling.state.Days;
import io.stoker.rolling.state.ProductChange;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * What orders and forecasts take from each item's stock. Reading it means reading every order and every item's forecast,
 * so it is done only for a plant whose stock depends on its items: see {@link #areNeeded}.
 */
final class ItemSales {
    private final PlantDemand demand;
    private final Map<String, Map<Week, Map<String, double[]>>> shipped;
    private final Map<String, Map<Week, Map<String, ForecastTally.Cell>>> forecast;

    ItemSales(Books books, PlantDemand demand) {
        this.demand = demand;
        shipped = books.orders().shippedByItem();
        forecast = books.forecasts().byItem();
    }

    /**
     * Whether an item has moved to another product, or a count may leave out an item that has stock. Otherwise each count
     * sets its product's whole stock, and the items make no difference.
     */
    static boolean areNeeded(
            Books books, Opening opening, Map<String, CountTally.Sum> counts, Collection<WeekReport> reports) {
        if (books.state().names().changes().stream()
                .anyMatch(change -> change.kind() == ProductChange.Kind.ITEMS_MOVED)) {
            return true;
        }
        Predicate<String> uncounted = item -> !books.actuals().counts().has(item);
        for (Map.Entry<String, CountTally.Sum> entry : counts.entrySet()) {
            String product = entry.getKey();
            CountTally.Sum sum = entry.getValue();
            Count first = sum.weeks().values().stream()
                    .flatMap(List::stream)
                    .filter(count -> !count.own())
                    .findFirst()
                    .orElse(null);
            if (first == null) {
                continue;
            }
            Map<String, Double> opened = opening.itemsOf(product);
            double unassigned = opening.inventory().getOrDefault(product, 0.0)
                    - opened.values().stream().mapToDouble(level -> level).sum();
            boolean madeUncounted = reports.stream()
                    .flatMap(report -> report.lines().values().stream())
                    .flatMap(LineReport::runs)
                    .anyMatch(run -> run.item() != null
                            && product.equals(run.state().product())
                            && (sum.dropsItems() || uncounted.test(run.item())));
            if (sum.leavesOut()
                    || madeUncounted
                    || books.state().names().partsOf(product) > 0
                    || opened.keySet().stream().anyMatch(uncounted)
                    || (unassigned > StockAccount.TRIFLE
                            && (first.stock() < unassigned / 2
                                    || listedItems(books, product).stream().anyMatch(uncounted)))) {
                return true;
            }
        }
        return false;
    }

    /** The items that the plant gives a product by their ids. */
    static List<String> listedItems(Books books, String id) {
        Product product = books.state().masterData().plant().product(id);
        return product == null
                ? List.of()
                : product.items().stream()
                        .filter(item -> !item.prefix())
                        .map(item -> Catalogue.unpadded(item.id()))
                        .toList();
    }

    /**
     * By item and day. Orders are netted by product, so the forecast that they leave is shared among the items by what each
     * has left after its own shipments.
     */
    Map<String, double[]> taken(String product, Week week) {
        Map<String, double[]> own = shipped.getOrDefault(product, Map.of()).getOrDefault(week, Map.of());
        Map<String, ForecastTally.Cell> cells =
                forecast.getOrDefault(product, Map.of()).getOrDefault(week, Map.of());
        double[] nothing = Days.none();
        Map<String, Double> left = new HashMap<>();
        double all = demand.forecast(product, week);
        for (Map.Entry<String, ForecastTally.Cell> item : cells.entrySet()) {
            double consumed = Math.min(
                    item.getValue().quantity(), Math.max(0, Days.sum(own.getOrDefault(item.getKey(), nothing))));
            left.put(item.getKey(), item.getValue().quantity() - consumed);
            all -= consumed;
        }
        double share = all > 0 ? demand.netting(product).unconsumed(week) / all : 0;
        Map<String, double[]> taken = new HashMap<>(own);
        cells.forEach((item, cell) -> taken.merge(
                item,
                PlantDemand.salesByDay(
                        share * left.getOrDefault(item, 0.0), cell.byDay(), own.getOrDefault(item, nothing)),
                Days::plus));
        return taken;
    }
}

package io.stoker.rolling.position;

import io.stoker.format.json.Json;
import io.stoker.model.Plant;
import io.stoker.model.Week;
import io.stoker.rolling.floor.Count;
import io.stoker.rolling.floor.LineDays;
import io.stoker.rolling.state.Days;
import io.stoker.rolling.state.Names;
import io.stoker.rolling.state.ProductChange;
import io.stoker.rolling.state.Slots;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Every product's stock as the sum of its dated movements, carried forward one week at a time. */
final class StockLedger {
    private final Books books;
    private final Names names;
    private final PlantDemand demand;
    private final @Nullable ItemSales itemSales;
    private final Map<String, StockAccount> accounts = new TreeMap<>();
    private final Map<String, Double> transfers = new HashMap<>();
    private final Map<String, Week> lastCounted = new HashMap<>();
    private final List<ProductChange> blindMoves = new ArrayList<>();

    /** @param itemSales null if the stock does not depend on its items, which are then not followed */
    StockLedger(Books books, Opening opening, PlantDemand demand, @Nullable ItemSales itemSales) {
        this.books = books;
        this.demand = demand;
        this.itemSales = itemSales;
        names = books.state().names();
        opening.inventory()
                .forEach((product, level) ->
                        account(product).add(level, itemSales == null ? Map.of() : opening.itemsOf(product)));
    }

    /** A product that was removed keeps its stock, unchanged and free, in case it comes back. */
    Map<String, StockAccount> accounts() {
        return accounts;
    }

    Map<String, Double> totals() {
        Map<String, Double> totals = new TreeMap<>();
        accounts.forEach((product, account) -> totals.put(product, account.total()));
        return totals;
    }

    boolean isCountedSince(String product, Week week) {
        return !lastCounted.getOrDefault(product, week.plus(-1)).isBefore(week);
    }

    /** The moves of items out of a product whose stock was not known by item, so that their share is not certain. */
    List<ProductChange> blindMoves() {
        return blindMoves;
    }

    /** Counts in the week before a plant's start correct the stock that it started with. */
    void correctStart(Week before, Map<String, List<Count>> counts) {
        counts.forEach((product, ofWeek) -> settle(product, before, ofWeek));
        accounts.forEach((product, account) -> {
            if (!counts.containsKey(product)) {
                withoutLateOrders(product, before, account);
            }
        });
    }

    /** Starts a week: stock follows the products that were merged, and the items that moved, at its start. */
    void regroup(Week week, Plant plant) {
        transfers.clear();
        for (ProductChange change : names.changes()) {
            if (!change.since().week().equals(week)) {
                continue;
            }
            String from = names.stored(change.product(), change.since().version() - 1, week.plus(-1))
                    .product();
            String to =
                    names.stored(change.heir(), change.since().version(), week).product();
            StockAccount source = accounts.get(from);
            if (source != null && change.kind() == ProductChange.Kind.MERGED && !from.equals(to)) {
                transfer(from, to, source.total(), Map.copyOf(source.items()), 1);
                account(to).unaccounted().putAll(source.unaccounted());
                accounts.remove(from);
            } else if (source != null && change.kind() == ProductChange.Kind.ITEMS_MOVED) {
                if (Math.abs(source.unassigned()) > StockAccount.TRIFLE
                        || source.items().keySet().stream()
                                .anyMatch(item -> !source.isKnown(item)
                                        && names.of(item, week).product().equals(to))) {
                    blindMoves.add(change);
                }
                Map.copyOf(source.items()).forEach((item, level) -> followItem(from, item, level, week));
            }
        }
        for (String product : List.copyOf(accounts.keySet())) {
            // A product that has become an item of another takes its stock along too.
            Names.Meaning now = plant.product(product) == null ? names.of(product, week) : null;
            if (now != null && now.item() != null) {
                double level = account(product).total();
                account(now.product())
                        .add(
                                level * now.factor(),
                                itemSales == null ? Map.of() : Map.of(product, level * now.factor()));
                transfers.merge(now.product(), level * now.factor(), Double::sum);
                accounts.remove(product);
            }
        }
    }

    /** Takes the product through a week, from one count to the next. */
    StockWeek roll(String product, Week week, List<LineDays.Output> made, List<Count> counts) {
        StockAccount account = account(product);
        double transfer = transfers.getOrDefault(product, 0.0);
        double start = account.total();
        double[] output = Days.none();
        Map<String, double[]> byItem = new HashMap<>();
        if (itemSales != null) {
            itemSales.taken(product, week).forEach((item, taken) -> byItem.put(item, Days.minus(Days.none(), taken)));
        }
        for (LineDays.Output run : made) {
            output[run.day() - 1] += run.quantity();
            if (run.item() != null && itemSales != null) {
                byItem.computeIfAbsent(run.item(), key -> Days.none())[run.day() - 1] += run.quantity();
            }
        }
        double[] shipments = demand.netting(product).shipped(week);
        double[] sales = demand.forecastSales(product, week);
        double[] net = Days.minus(output, Days.plus(shipments, sales));
        double[] correction = Days.none();
        Stocktake stocktake = new Stocktake(product, week, counts);
        int day = 0;
        for (Count count : counts) {
            move(account, net, byItem, day, count.day());
            day = count.day();
            correction[day - 1] = stocktake.enter(count);
        }
        move(account, net, byItem, day, Slots.DAYS);
        // Sevenths leave a residue, so a week with no count closes by its totals.
        double closing = counts.isEmpty()
                ? start + Days.sum(output) - demand.netting(product).outflow(week)
                : account.total();
        account.restate(Json.rounded(closing).asDouble());
        return new StockWeek(start - transfer, transfer, output, shipments, sales, correction, counts, account.total());
    }

    /** Enters counts with no movements between them, as for a product that the week's plant lacks. */
    void settle(String product, Week week, List<Count> counts) {
        counts.forEach(new Stocktake(product, week, counts)::enter);
    }

    private static void move(StockAccount account, double[] net, Map<String, double[]> byItem, int after, int until) {
        if (after < until) {
            Map<String, Double> own = new HashMap<>();
            byItem.forEach((item, days) -> own.put(item, Days.sum(days, after, until)));
            account.move(Days.sum(net, after, until), own);
        }
    }

    private void followItem(String from, String item, double level, Week week) {
        Names.Meaning now = names.of(item, week);
        Names.Meaning before = names.of(item, week.plus(-1));
        if (now.match() != null && !now.product().equals(from)) {
            transfer(
                    from,
                    now.product(),
                    level,
                    Map.of(item, level),
                    before.product().equals(from) ? now.factor() / before.factor() : 1);
            account(from).items().remove(item);
            if (now.item() == null) {
                account(now.product()).items().remove(item);
            }
        }
    }

    /** @param scale the units of the product that takes the stock, in one of the product that gives it */
    private void transfer(String from, String to, double quantity, Map<String, Double> ofItems, double scale) {
        Map<String, Double> scaled = new HashMap<>(ofItems);
        scaled.replaceAll((item, level) -> level * scale);
        account(from).add(-quantity, Map.of());
        account(to).add(quantity * scale, scaled);
        transfers.merge(from, -quantity, Double::sum);
        transfers.merge(to, quantity * scale, Double::sum);
    }

    /** A negative count is backlog, and the tracked orders that were late then are part of it. They are still demand. */
    private void withoutLateOrders(String product, Week week, StockAccount account) {
        if (account.total() < 0) {
            account.restate(
                    Math.min(0, account.total() + demand.netting(product).lateAtEndOf(week)));
        }
    }

    private StockAccount account(String product) {
        return accounts.computeIfAbsent(product, key -> new StockAccount());
    }

    /**
     * One product's counts of one week. Full counts on several days are one stocktake for as long as no item comes twice, so
     * the items that are left out become 0 only on its last day.
     */
    private final class Stocktake {
        private final String product;
        private final Week week;
        private final List<Count> counts;
        private final Set<String> counted = new HashSet<>();
        private double corrected;

        Stocktake(String product, Week week, List<Count> counts) {
            this.product = product;
            this.week = week;
            this.counts = counts;
        }

        /** Returns the correction that the count makes. */
        double enter(Count count) {
            StockAccount account = account(product);
            double before = account.total();
            List<ProductChange> since = movesSince(count);
            if (count.own() || itemSales == null) {
                account.countAll(count.stock(), count.byItem());
            } else {
                account.countSome(count.byItem());
                if (count.partial() || !since.isEmpty()) {
                    return account.total() - before;
                }
                counted.addAll(count.byItem().keySet());
                if (goesOnAfter(count)) {
                    corrected += account.total() - before;
                    return account.total() - before;
                }
                account.countNoOthers(counted, ItemSales.listedItems(books, product), week);
                if (Math.abs(corrected + account.total() - before) < StockAccount.TRIFLE) {
                    account.accountFor(week);
                }
            }
            counted.clear();
            corrected = 0;

            blindMoves.addAll(since);
            if (since.isEmpty()) {
                lastCounted.put(product, week);
            }
            withoutLateOrders(product, week, account);
            return account.total() - before;
        }

        /** The moves that take effect by this week, but came after the count, which is therefore of other items. */
        private List<ProductChange> movesSince(Count count) {
            return names.changes().stream()
                    .filter(change -> change.kind() == ProductChange.Kind.ITEMS_MOVED
                            && !change.since().week().isAfter(week)
                            && count.stamp().recorded() < change.since().recorded()
                            && (change.product().equals(product)
                                    || names.heirOf(change).equals(product)))
                    .toList();
        }

        private boolean goesOnAfter(Count count) {
            return counts.stream()
                    .filter(next -> next.day() > count.day() && !next.partial())
                    .findFirst()
                    .filter(next -> !next.own()
                            && Collections.disjoint(counted, next.byItem().keySet()))
                    .isPresent();
        }
    }
}

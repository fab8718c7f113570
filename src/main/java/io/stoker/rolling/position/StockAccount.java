package io.stoker.rolling.position;

import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One product's stock, and the shares of it that are known to be of its items. What is left over is unassigned.
 *
 * <p>Say 500 of item S and 4,500 of item L are in stock. Shipping 100 of S leaves 400 and 4,500. Making 490 of the product,
 * with no item named, adds a tenth to each: 440 and 4,950. A partial count of 400 for S then makes the stock 5,350.
 */
final class StockAccount {
    /** Less than this is rounding. */
    static final double TRIFLE = 1e-3;

    /** In place of an item, for stock that was known only for the product. */
    static final String UNNAMED = "";

    private final Map<String, Double> items = new HashMap<>();
    private final Map<String, Week> unaccounted = new TreeMap<>();
    private final Set<String> everCounted = new HashSet<>();
    private final Set<String> estimated = new HashSet<>();
    private double total;

    double total() {
        return total;
    }

    Map<String, Double> items() {
        return items;
    }

    /** The items that a count left out while they had stock, each with that count's week. */
    Map<String, Week> unaccounted() {
        return unaccounted;
    }

    /** Whether the item's stock is more than a share, reckoned in proportion, of movements that named no item. */
    boolean isKnown(String item) {
        return !estimated.contains(item);
    }

    double unassigned() {
        return total - items.values().stream().mapToDouble(level -> level).sum();
    }

    /** Stock that comes from elsewhere, or with a negative quantity goes there. */
    void add(double quantity, Map<String, Double> ofItems) {
        total += quantity;
        ofItems.forEach((item, level) -> items.merge(item, level, Double::sum));
    }

    /** Sets the product's stock. Its items keep their shares. */
    void restate(double stock) {
        move(stock - total, Map.of());
        total = stock;
    }

    /** @param own the part of the {@code net} change that is known by item. The rest is shared among the items in proportion */
    void move(double net, Map<String, Double> own) {
        if (items.isEmpty() && own.isEmpty()) {
            total += net;
            return;
        }
        double unassigned = unassigned();
        add(net, own);
        double shared =
                net - own.values().stream().mapToDouble(quantity -> quantity).sum();
        if (Math.abs(shared) > TRIFLE) {
            estimated.addAll(items.keySet());
        }
        // An item that has shipped more than it had must have been among what was made, or among what is unassigned.
        double made = Math.max(0, shared);
        double spare = made + Math.max(0, unassigned);
        double owed = items.values().stream()
                .mapToDouble(level -> Math.max(0, -level))
                .sum();
        double paid = Math.min(owed, spare);
        shared -= Math.min(paid, made) + Math.min(Math.max(0, -unassigned), Math.max(0, made - paid));
        unassigned -= Math.max(0, paid - made);
        double held = Math.max(0, unassigned)
                + items.values().stream()
                        .mapToDouble(level -> Math.max(0, level))
                        .sum();
        double growth = held > 0 ? Math.max(0, 1 + shared / held) : 1;
        double stillOwed = owed > 0 ? 1 - paid / owed : 1;
        items.replaceAll((item, level) -> level * (level > 0 ? growth : stillOwed));
    }

    /** Sets the items that a count names. What one has more than its share comes out of unassigned stock first. */
    void countSome(Map<String, Double> counted) {
        double found = 0;
        double missing = 0;
        for (Map.Entry<String, Double> item : counted.entrySet()) {
            double difference = item.getValue() - items.getOrDefault(item.getKey(), 0.0);
            found += Math.max(0, difference);
            missing += Math.max(0, -difference);
        }
        total += Math.max(0, found - Math.max(0, unassigned())) - missing;
        note(counted);
    }

    /**
     * Ends a full count: the items that it left out, and any unassigned stock, become 0.
     *
     * @param counted the items that it named, on this day or on earlier days of the same stocktake
     * @param listed the items that the plant gives the product by id
     */
    void countNoOthers(Set<String> counted, List<String> listed, Week week) {
        double before = total;
        double unassigned = unassigned();
        List<String> left =
                items.keySet().stream().filter(item -> !counted.contains(item)).toList();
        List<String> lost = new ArrayList<>(left.stream()
                .filter(item -> items.getOrDefault(item, 0.0) > TRIFLE)
                .toList());
        if (unassigned > TRIFLE) {
            Stream.concat(left.stream(), listed.stream())
                    .filter(item -> !everCounted.contains(item))
                    .forEach(lost::add);
        }
        items.keySet().retainAll(counted);
        total = items.values().stream().mapToDouble(level -> level).sum();
        if (lost.isEmpty() && counted.size() == 1 && unassigned > 2 * total + TRIFLE) {
            lost.add(UNNAMED);
        }
        if (before - total > TRIFLE) {
            lost.forEach(item -> unaccounted.putIfAbsent(item, week));
        }
    }

    /** Forgives what a stocktake left out in this week, since it found all the stock that there should be. */
    void accountFor(Week week) {
        unaccounted.values().removeIf(week::equals);
    }

    /** A count under the product's own id is of every item. Those that it also names are added to it. */
    void countAll(double stock, Map<String, Double> named) {
        if (!unaccounted.isEmpty()) {
            // The shares lack the items that were left out, so they say nothing of this stock.
            items.clear();
        }
        named.keySet().forEach(item -> total -= Objects.requireNonNullElse(items.remove(item), 0.0));
        double ofNamed = named.values().stream().mapToDouble(level -> level).sum();
        restate(stock - ofNamed);
        note(named);
        total = stock;
        unaccounted.clear();
    }

    private void note(Map<String, Double> counted) {
        items.putAll(counted);
        estimated.removeAll(counted.keySet());
        counted.keySet().forEach(unaccounted::remove);
        if (everCounted.addAll(counted.keySet())) {
            unaccounted.remove(UNNAMED);
        }
    }
}

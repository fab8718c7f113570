package io.stoker.model;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A product family. Costs are per unit and week; a limit with a price is soft.
 *
 * @param minCoverWeeks stock must also cover this many weeks of the demand that follows
 * @param unit what its quantities are counted in, or null
 * @param units other units, each with the product's units in one of it
 * @param items the SKUs that count for it; {@link Catalogue} looks them up
 * @param formerIds the ids that it had before
 * @param stockTargets prices on low stock, which add up
 */
public record Product(
        String id,
        double holdingCost,
        StockLimit minInventory,
        StockLimit maxInventory,
        @Nullable Double belowMinCost,
        @Nullable Double backlogCost,
        double minCoverWeeks,
        @Nullable String unit,
        Map<String, Double> units,
        List<ProductItem> items,
        List<String> formerIds,
        List<StockTarget> stockTargets) {

    public Product {
        units = Copies.of(units);
        items = List.copyOf(items);
        formerIds = List.copyOf(formerIds);
        stockTargets = List.copyOf(stockTargets);
    }

    /** One with no stock targets. */
    public Product(
            String id,
            double holdingCost,
            StockLimit minInventory,
            StockLimit maxInventory,
            @Nullable Double belowMinCost,
            @Nullable Double backlogCost,
            double minCoverWeeks,
            @Nullable String unit,
            Map<String, Double> units,
            List<ProductItem> items,
            List<String> formerIds) {
        this(
                id,
                holdingCost,
                minInventory,
                maxInventory,
                belowMinCost,
                backlogCost,
                minCoverWeeks,
                unit,
                units,
                items,
                formerIds,
                List.of());
    }

    /** One with no cover, units, items or former ids; the {@code with} methods add them. */
    public Product(
            String id,
            double holdingCost,
            StockLimit minInventory,
            StockLimit maxInventory,
            @Nullable Double belowMinCost,
            @Nullable Double backlogCost) {
        this(
                id,
                holdingCost,
                minInventory,
                maxInventory,
                belowMinCost,
                backlogCost,
                0,
                null,
                Map.of(),
                List.of(),
                List.of());
    }

    /** A product with no stock limits but that of no backlog. */
    public static Product of(String id, double holdingCost) {
        return new Product(id, holdingCost, StockLimit.ZERO, StockLimit.NONE, null, null);
    }

    /**
     * The least stock at the end of a week: {@code minInventory} or the cover, whichever is larger. A cover of 1.5 weeks
     * is the next week's demand and half of the one after.
     *
     * @param demandAhead the demand of the week that lies 1, 2, ... weeks later
     */
    public double minimum(Week week, IntToDoubleFunction demandAhead) {
        double cover = 0;
        for (int k = 0; k < minCoverWeeks; k++) {
            cover += demandAhead.applyAsDouble(k + 1) * Math.min(1, minCoverWeeks - k);
        }
        return Math.max(minInventory.at(week), cover);
    }

    /** What its stock targets charge for ending a week with this stock. */
    public double risk(Week week, double stock) {
        double risk = 0;
        for (StockTarget target : stockTargets) {
            risk += target.risk(week, stock);
        }
        return risk;
    }

    /**
     * The product's units in one {@code named} unit: 1 for its own or for none, and null for one that it lacks. Padding
     * does not matter, nor does letter case unless it tells two of the product's units apart.
     */
    public @Nullable Double unitsIn(@Nullable String named) {
        String name = named == null ? "" : Catalogue.unpadded(named);
        if (name.isEmpty() || name.equals(unit)) {
            return 1.0;
        }
        if (units.containsKey(name)) {
            return units.get(name);
        }
        Double found = unit != null && Catalogue.unpadded(unit).equalsIgnoreCase(name) ? Double.valueOf(1) : null;
        for (Map.Entry<String, Double> other : units.entrySet()) {
            if (Catalogue.unpadded(other.getKey()).equalsIgnoreCase(name)) {
                if (found != null && !found.equals(other.getValue())) {
                    return null;
                }
                found = other.getValue();
            }
        }
        return found;
    }

    public Product withHoldingCost(double cost) {
        return edited(copy -> copy.holdingCost = cost);
    }

    public Product withLimits(StockLimit min, StockLimit max) {
        return edited(copy -> {
            copy.minInventory = min;
            copy.maxInventory = max;
        });
    }

    public Product withPrices(@Nullable Double belowMin, @Nullable Double backlog) {
        return edited(copy -> {
            copy.belowMinCost = belowMin;
            copy.backlogCost = backlog;
        });
    }

    public Product withMinCoverWeeks(double weeks) {
        return edited(copy -> copy.minCoverWeeks = weeks);
    }

    public Product withStockTargets(List<StockTarget> targets) {
        return edited(copy -> copy.stockTargets = targets);
    }

    public Product withUnits(@Nullable String own, Map<String, Double> others) {
        return edited(copy -> {
            copy.unit = own;
            copy.units = others;
        });
    }

    public Product withItems(List<ProductItem> others) {
        return edited(copy -> copy.items = others);
    }

    public Product withFormerIds(List<String> ids) {
        return edited(copy -> copy.formerIds = ids);
    }

    private Product edited(Consumer<Copy> edit) {
        Copy copy = new Copy();
        edit.accept(copy);
        return copy.product();
    }

    /** Starts as this product, so a {@code with} method names only what it changes. */
    private final class Copy {
        double holdingCost = holdingCost();
        StockLimit minInventory = minInventory();
        StockLimit maxInventory = maxInventory();

        @Nullable
        Double belowMinCost = belowMinCost();

        @Nullable
        Double backlogCost = backlogCost();

        double minCoverWeeks = minCoverWeeks();

        @Nullable
        String unit = unit();

        Map<String, Double> units = units();
        List<ProductItem> items = items();
        List<String> formerIds = formerIds();
        List<StockTarget> stockTargets = stockTargets();

        Product product() {
            return new Product(
                    id,
                    holdingCost,
                    minInventory,
                    maxInventory,
                    belowMinCost,
                    backlogCost,
                    minCoverWeeks,
                    unit,
                    units,
                    items,
                    formerIds,
                    stockTargets);
        }
    }
}

package io.stoker.model;

import org.jspecify.annotations.Nullable;

/** A product family. Costs are per unit and week; a limit with a price is soft. */
public record Product(
        String id,
        double holdingCost,
        StockLimit minInventory,
        StockLimit maxInventory,
        @Nullable Double belowMinCost,
        @Nullable Double backlogCost) {

    /** A product with no stock limits but that of no backlog. */
    public static Product of(String id, double holdingCost) {
        return new Product(id, holdingCost, StockLimit.ZERO, StockLimit.NONE, null, null);
    }

    public Product withLimits(StockLimit min, StockLimit max) {
        return new Product(id, holdingCost, min, max, belowMinCost, backlogCost);
    }

    public Product withPrices(@Nullable Double belowMin, @Nullable Double backlog) {
        return new Product(id, holdingCost, minInventory, maxInventory, belowMin, backlog);
    }
}

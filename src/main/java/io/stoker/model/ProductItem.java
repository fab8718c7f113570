package io.stoker.model;

import org.jspecify.annotations.Nullable;

/**
 * An item (a SKU) that counts for a product, or with {@code prefix} every item whose id starts so.
 *
 * @param factor the product's units in one of the item
 * @param unit what the item is counted in, which {@code factor} converts; null if that is not known
 */
public record ProductItem(
        String id, boolean prefix, double factor, @Nullable String unit) {
    public ProductItem(String id, boolean prefix, double factor) {
        this(id, prefix, factor, null);
    }

    public static ProductItem of(String id, double factor) {
        return new ProductItem(id, false, factor);
    }

    public static ProductItem startingWith(String prefix, double factor) {
        return new ProductItem(prefix, true, factor);
    }

    public ProductItem withUnit(@Nullable String other) {
        return new ProductItem(id, prefix, factor, other);
    }
}

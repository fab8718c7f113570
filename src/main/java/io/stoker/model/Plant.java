package io.stoker.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plant's master data.
 *
 * @param maxIdleWeeks the limit on idle weeks over all lines, or null
 * @param purchaseThreshold the yearly output below which unit costs no longer hold, or null; it changes no schedule
 */
public record Plant(
        String id,
        @Nullable Integer maxIdleWeeks,
        List<Product> products,
        List<Line> lines,
        @Nullable Double purchaseThreshold) {

    public Plant {
        products = List.copyOf(products);
        lines = List.copyOf(lines);
    }

    public static Plant of(String id, List<Product> products, List<Line> lines) {
        return new Plant(id, null, products, lines, null);
    }

    public @Nullable Line line(String lineId) {
        return lines.stream()
                .filter(line -> line.id().equals(lineId))
                .findFirst()
                .orElse(null);
    }

    public @Nullable Product product(String productId) {
        return products.stream()
                .filter(product -> product.id().equals(productId))
                .findFirst()
                .orElse(null);
    }

    public Plant withLines(List<Line> others) {
        return new Plant(id, maxIdleWeeks, products, others, purchaseThreshold);
    }

    public Plant withProducts(List<Product> others) {
        return new Plant(id, maxIdleWeeks, others, lines, purchaseThreshold);
    }

    public Plant withMaxIdleWeeks(@Nullable Integer limit) {
        return new Plant(id, limit, products, lines, purchaseThreshold);
    }
}

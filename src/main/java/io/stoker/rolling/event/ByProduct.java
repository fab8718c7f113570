package io.stoker.rolling.event;

import io.stoker.model.Copies;
import io.stoker.model.Product;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A setting that is one figure for every product, or a figure for each of some.
 *
 * @param all null if the figures are by product
 */
public record ByProduct(@Nullable Double all, Map<String, Double> each) {
    public static final ByProduct NONE = new ByProduct(null, Map.of());

    public ByProduct {
        each = Copies.of(each);
    }

    public static ByProduct of(double all) {
        return new ByProduct(all, Map.of());
    }

    /** By the product's id or a former one; null if it has no figure. */
    public @Nullable Double of(Product product) {
        return Stream.concat(Stream.of(product.id()), product.formerIds().stream())
                .map(each::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(all);
    }
}

package io.stoker.rolling.state;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What has become of a product id since some moment.
 *
 * @param product the id to go by: today's, except in a week that closed before the product was merged
 * @param scale today's units in one of that moment's
 * @param part the product that the id named before a merger; null unless the id stands for only that part of today's
 * @param early whether the moment was before that merger
 */
public record Lineage(
        String product, double scale, @Nullable String part, boolean early) {
    /**
     * @param later whether a change came after the moment
     * @param apart whether the week in question closed before a change
     * @param today the id of a product today, given one that it had after the last of the changes
     */
    static Lineage of(
            String id,
            List<ProductChange> changes,
            Predicate<ProductChange> later,
            Predicate<ProductChange> apart,
            UnaryOperator<String> today) {
        int first = 0;
        for (int k = 0; k < changes.size(); k++) {
            ProductChange change = changes.get(k);
            // What the id named before it was used again is no concern of its new owner.
            if (change.kind() == ProductChange.Kind.REUSED && change.ids().contains(id) && !later.test(change)) {
                first = k + 1;
            }
        }
        String key = id;
        String closedAs = null;
        String part = null;
        boolean early = false;
        double scale = 1;
        for (ProductChange change : changes.subList(first, changes.size())) {
            if (!change.ids().contains(key)) {
                continue;
            }
            if (change.kind() == ProductChange.Kind.REBASED && later.test(change)) {
                scale *= Objects.requireNonNullElse(change.scale(), 1.0);
            } else if (change.kind() == ProductChange.Kind.REUSED) {
                key = change.heir();
            } else if (change.kind() == ProductChange.Kind.MERGED) {
                if (closedAs == null && apart.test(change)) {
                    closedAs = change.product();
                } else if (closedAs == null
                        && part == null
                        && (later.test(change) || !change.product().equals(change.heir()))) {
                    part = change.product();
                    early = later.test(change);
                }
                key = change.heir();
            }
        }
        return new Lineage(closedAs == null ? today.apply(key) : closedAs, scale, part, early);
    }
}

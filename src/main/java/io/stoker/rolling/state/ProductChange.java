package io.stoker.rolling.state;

import io.stoker.model.Catalogue;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.ProductItem;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A change of master data that would lose or misread quantities unless it is remembered. A plain renaming is not one,
 * since the former ids say all of it.
 *
 * @param product the id that the product had before
 * @param ids every id that named it then; for {@link Kind#REUSED}, the one id that is used again
 * @param heir the id, afterwards, of the product that its stock goes to, or the stock of its items
 * @param unit for {@link Kind#REBASED}, the old unit
 * @param scale for {@link Kind#REBASED}, the new units in an old one; null while the plant does not say
 */
public record ProductChange(
        Kind kind,
        String product,
        Set<String> ids,
        String heir,
        @Nullable String unit,
        @Nullable Double scale,
        Since since) {
    /** In the order in which those of one plant event apply. */
    public enum Kind {
        /** A former id has become that of another product or item. */
        REUSED,
        /** The product has a new base unit. */
        REBASED,
        /** Some of its items count for another product. */
        ITEMS_MOVED,
        /** It is one of several products that have become one. */
        MERGED
    }

    /**
     * When a change took effect.
     *
     * @param version the first version of the master data that has it
     * @param week the first week that has it
     * @param recorded the timestamp of its plant event, in milliseconds
     */
    public record Since(long version, Week week, long recorded) {}

    public ProductChange {
        ids = Collections.unmodifiableSet(new TreeSet<>(ids));
    }

    /** Both plants are of names alone, and {@code after} has inherited the former ids that are still free. */
    static List<ProductChange> between(Plant before, Plant after, Since since) {
        Catalogue now = Catalogue.of(after);
        Map<String, Product> heirs = new HashMap<>();
        for (Product old : before.products()) {
            Catalogue.Match match = now.product(old.id());
            if (match != null && match.item() == null) {
                heirs.put(old.id(), match.product());
            }
        }
        Set<List<String>> moves = itemMoves(before, after);
        List<ProductChange> changes = new ArrayList<>();
        for (Product old : before.products()) {
            Set<String> ids = new TreeSet<>(old.formerIds());
            ids.add(old.id());
            Product heir = heirs.get(old.id());
            moves.stream()
                    .filter(move -> move.get(0).equals(old.id())
                            && (heir == null || !move.get(1).equals(heir.id())))
                    .forEach(move -> changes.add(
                            new ProductChange(Kind.ITEMS_MOVED, old.id(), ids, move.get(1), null, null, since)));
            if (heir == null) {
                continue;
            }
            old.formerIds().stream()
                    .filter(id -> !id.equals(heir.id()) && !heir.formerIds().contains(id))
                    .forEach(id -> changes.add(
                            new ProductChange(Kind.REUSED, old.id(), Set.of(id), old.id(), null, null, since)));
            Double scale = scaleBetween(old, heir);
            if (scale == null || scale != 1) {
                changes.add(new ProductChange(Kind.REBASED, old.id(), ids, heir.id(), old.unit(), scale, since));
            }
            if (heirs.values().stream()
                            .filter(other -> other.id().equals(heir.id()))
                            .count()
                    > 1) {
                changes.add(new ProductChange(Kind.MERGED, old.id(), ids, heir.id(), null, null, since));
            }
        }
        changes.sort(Comparator.comparing(ProductChange::kind));
        return changes;
    }

    /** With its scale, if a later plant event has added the old unit to the product's units. */
    ProductChange learntFrom(Catalogue now) {
        Catalogue.Match match = kind == Kind.REBASED && scale == null ? now.product(heir) : null;
        return match == null
                ? this
                : new ProductChange(
                        kind, product, ids, heir, unit, match.product().unitsIn(unit), since);
    }

    /** When weeks are reopened, they close again under today's master data. */
    ProductChange from(Week first) {
        return since.week().isAfter(first)
                ? new ProductChange(
                        kind, product, ids, heir, unit, scale, new Since(since.version(), first, since.recorded()))
                : this;
    }

    private static @Nullable Double scaleBetween(Product old, Product heir) {
        if (old.unit() == null || heir.unit() == null) {
            return 1.0;
        }
        Double scale = heir.unitsIn(old.unit());
        Double inverse = old.unitsIn(heir.unit());
        return scale == null && inverse != null ? Double.valueOf(1 / inverse) : scale;
    }

    /** Each pair of the product that an item counted for and the one that it counts for now. A prefix stands for its items. */
    private static Set<List<String>> itemMoves(Plant before, Plant after) {
        Catalogue then = Catalogue.of(before);
        Catalogue now = Catalogue.of(after);
        Set<List<String>> moves = new LinkedHashSet<>();
        Stream.concat(before.products().stream(), after.products().stream())
                .flatMap(product -> Stream.concat(
                        Stream.of(product.id()), product.items().stream().map(ProductItem::id)))
                .forEach(id -> {
                    Catalogue.Match was = then.product(id);
                    Catalogue.Match is = now.product(id);
                    if (was != null && was.item() != null && is != null) {
                        moves.add(List.of(was.product().id(), is.product().id()));
                    }
                });
        return moves;
    }
}

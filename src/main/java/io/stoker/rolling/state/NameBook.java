package io.stoker.rolling.state;

import io.stoker.model.Catalogue;
import io.stoker.model.Line;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.ProductItem;
import io.stoker.model.Week;
import io.stoker.rolling.RecordCodec;
import io.stoker.rolling.Store;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stores a plant's {@link Names}: those in force, and those that closed weeks still go by. */
public final class NameBook {
    private static final int MOST_REMEMBERED = 256;

    /** By the digest of what they are built from. Reading 20,000 items costs as much as a thousand orders. */
    private static final Map<String, SoftReference<Names>> BUILT = new ConcurrentHashMap<>();

    private static final int MOST_REMOVALS = 20;

    /** All are oldest first. The formats before the third had only the eras. */
    record Past(List<Names.Era> eras, List<ProductChange> changes, List<Removal> removals) {
        Past {
            changes = Objects.requireNonNullElse(changes, List.of());
            removals = Objects.requireNonNullElse(removals, List.of());
        }
    }

    /**
     * Products that a plant event dropped. If one of their ids later becomes a former id of a product that stood beside
     * them, that is a merger and not a renaming.
     */
    record Removal(Plant gone, List<String> beside) {}

    private final PlantHeader header;
    private final TypedStore<Plant> inForce;
    private final TypedStore<Past> past;

    NameBook(Store store, PlantHeader header) {
        this.header = header;
        inForce = new TypedStore<>(store, KeyPrefix.NAMES, Plant.class);
        past = new TypedStore<>(store, KeyPrefix.PAST_NAMES, Past.class);
    }

    Names get() {
        String digest = header.namesDigest();
        if (digest == null) {
            return Names.PLAIN;
        }
        SoftReference<Names> remembered = BUILT.get(digest);
        Names names = remembered == null ? null : remembered.get();
        if (names == null) {
            names = new Names(inForce.require(TypedStore.ONLY), held().eras(), held().changes());
            if (BUILT.size() >= MOST_REMEMBERED) {
                BUILT.clear();
            }
            BUILT.put(digest, new SoftReference<>(names));
        }
        return names;
    }

    /** Takes in new master data, and says whether any name may now mean something else. */
    public boolean define(@Nullable Plant old, MasterDataVersion master) {
        Plant plant = master.plant();
        Plant before = old == null || header.namesDigest() != null ? inForce.get(TypedStore.ONLY) : namesOf(old, null);
        Plant after = namesOf(plant, before);
        Catalogue now = Catalogue.of(after);
        List<Product> gone = before == null
                ? List.of()
                : before.products().stream()
                        .filter(product -> now.product(product.id()) == null)
                        .toList();
        if (after.equals(before) || (header.namesDigest() == null && isPlain(after) && gone.isEmpty())) {
            return false;
        }
        List<Names.Era> eras = new ArrayList<>(held().eras());
        if (before != null && (eras.isEmpty() || !eras.get(eras.size() - 1).whole())) {
            eras.add(new Names.Era(header.calendar().week(), before, true));
        }
        List<ProductChange> changes = new ArrayList<>(held().changes());
        List<Removal> removals = new ArrayList<>(held().removals());
        changes.replaceAll(change -> change.learntFrom(now));
        if (before != null) {
            ProductChange.Since since = new ProductChange.Since(
                    master.version(), header.calendar().week(), master.stamp().recorded());
            changes.addAll(ProductChange.between(withMergedLate(before, removals, now), after, since));
            if (!gone.isEmpty()) {
                Plant bare = Plant.of(plant.id(), gone, List.of()).withoutItems();
                removals.add(new Removal(
                        bare, before.products().stream().map(Product::id).toList()));
            }
        }
        keep(
                after,
                new Past(
                        eras,
                        changes,
                        removals.subList(Math.max(0, removals.size() - MOST_REMOVALS), removals.size())));
        return true;
    }

    /**
     * Tidies up when a week closes: it drops the eras before {@code oldest}, and cuts the last one down to what differs
     * from the names in force. No name changes its meaning in any week.
     */
    public void close(Week oldest) {
        List<Names.Era> eras = header.namesDigest() == null ? List.of() : held().eras();
        if (eras.stream().noneMatch(era -> era.whole() || !era.until().isAfter(oldest))) {
            return;
        }
        Plant now = inForce.require(TypedStore.ONLY);
        keep(
                now,
                new Past(
                        eras.stream()
                                .filter(era -> era.until().isAfter(oldest))
                                .map(era -> era.whole()
                                        ? new Names.Era(era.until(), difference(era.plant(), now), false)
                                        : era)
                                .toList(),
                        held().changes().stream()
                                .filter(change -> change.kind() != ProductChange.Kind.ITEMS_MOVED
                                        || !change.since().week().isBefore(oldest))
                                .toList(),
                        held().removals()));
    }

    public void reopen(Week week) {
        if (header.namesDigest() != null) {
            keep(
                    inForce.require(TypedStore.ONLY),
                    new Past(
                            held().eras().stream()
                                    .map(era -> era.until().isAfter(week)
                                            ? new Names.Era(week, era.plant(), era.whole())
                                            : era)
                                    .toList(),
                            held().changes().stream()
                                    .map(change -> change.from(week))
                                    .toList(),
                            held().removals()));
        }
    }

    private Past held() {
        return Objects.requireNonNullElse(past.get(TypedStore.ONLY), new Past(List.of(), List.of(), List.of()));
    }

    private void keep(Plant now, Past history) {
        inForce.put(TypedStore.ONLY, now);
        past.put(TypedStore.ONLY, history);
        header.namesChanged(RecordCodec.digest(List.of(now, history)));
    }

    /** The names before a change, with the dropped products that it merges into another after all. */
    private static Plant withMergedLate(Plant before, List<Removal> removals, Catalogue now) {
        List<Product> products = new ArrayList<>(before.products());
        Catalogue then = Catalogue.of(before);
        for (Removal removal : removals) {
            for (Product old : removal.gone().products()) {
                Catalogue.Match heir = then.product(old.id()) == null ? now.product(old.id()) : null;
                if (heir != null
                        && heir.by() == Catalogue.By.FORMER_ID
                        && products.stream().noneMatch(product -> product.id().equals(old.id()))
                        && removal.beside().stream()
                                .anyMatch(id -> !id.equals(old.id())
                                        && (id.equals(heir.product().id())
                                                || heir.product().formerIds().contains(id)))) {
                    products.add(old);
                }
            }
        }
        return before.withProducts(products);
    }

    private static boolean isPlain(Plant plant) {
        return plant.products().stream()
                        .allMatch(product -> product.equals(Product.of(Catalogue.unpadded(product.id()), 0)))
                && plant.lines().stream().allMatch(line -> line.equals(Line.of(Catalogue.unpadded(line.id()))));
    }

    /** The plant's names alone. A former id goes on counting when later events leave it out, until it is used again. */
    private static Plant namesOf(Plant plant, @Nullable Plant before) {
        Catalogue given = Catalogue.of(plant);
        Map<String, Set<String>> productIds = new HashMap<>();
        Map<String, Set<String>> lineIds = new HashMap<>();
        plant.products().forEach(product -> productIds.put(product.id(), new TreeSet<>(product.formerIds())));
        plant.lines().forEach(line -> lineIds.put(line.id(), new TreeSet<>(line.formerIds())));
        for (Product old : before == null ? List.<Product>of() : before.products()) {
            Catalogue.Match heir = given.product(old.id());
            for (String id : old.formerIds()) {
                Catalogue.Match taken = given.product(id);
                if (heir != null && heir.item() == null && (taken == null || taken.by() == Catalogue.By.PREFIX)) {
                    Objects.requireNonNull(productIds.get(heir.product().id())).add(id);
                }
            }
        }
        for (Line old : before == null ? List.<Line>of() : before.lines()) {
            Line heir = given.line(old.id());
            if (heir != null) {
                old.formerIds().stream()
                        .filter(id -> given.line(id) == null)
                        .forEach(Objects.requireNonNull(lineIds.get(heir.id()))::add);
            }
        }
        return Plant.of(
                plant.id(),
                plant.products().stream()
                        .map(product -> Product.of(product.id(), 0)
                                .withUnits(product.unit(), product.units())
                                .withItems(product.items())
                                .withFormerIds(List.copyOf(productIds.getOrDefault(product.id(), Set.of()))))
                        .toList(),
                plant.lines().stream()
                        .map(line -> Line.of(line.id())
                                .withFormerIds(List.copyOf(lineIds.getOrDefault(line.id(), Set.of()))))
                        .toList());
    }

    /** {@code old} with only the items that {@code now} reads otherwise. A changed prefix may touch any of them. */
    private static Plant difference(Plant old, Plant now) {
        if (!prefixes(old).equals(prefixes(now))) {
            return old;
        }
        Catalogue before = Catalogue.of(old);
        Catalogue after = Catalogue.of(now);
        Map<String, Set<ProductItem>> differing = new HashMap<>();
        for (Product product :
                Stream.concat(old.products().stream(), now.products().stream()).toList()) {
            for (ProductItem item : product.items()) {
                Catalogue.Match was = item.prefix() ? null : before.product(item.id());
                Catalogue.Match is = after.product(item.id());
                if (was != null
                        && was.item() != null
                        && (is == null
                                || is.factor() != was.factor()
                                || !Objects.equals(is.unit(), was.unit())
                                || !is.product().id().equals(was.product().id()))) {
                    differing
                            .computeIfAbsent(was.product().id(), id -> new LinkedHashSet<>())
                            .add(ProductItem.of(item.id(), was.factor()).withUnit(was.unit()));
                }
            }
        }
        return old.withProducts(old.products().stream()
                .map(product -> product.withItems(List.copyOf(differing.getOrDefault(product.id(), Set.of()))))
                .toList());
    }

    private static Map<ProductItem, String> prefixes(Plant plant) {
        Map<ProductItem, String> owners = new HashMap<>();
        plant.products()
                .forEach(product -> product.items().stream()
                        .filter(ProductItem::prefix)
                        .forEach(item -> owners.put(item, product.id())));
        return owners;
    }
}

package io.stoker.rolling.state;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Field;
import io.stoker.format.json.PlantJson;
import io.stoker.model.Catalogue;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Week;
import io.stoker.rolling.Heat;
import io.stoker.rolling.Outlook;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the ids and units in events mean. Books keep them as they were sent and ask here, so an event counts as soon as
 * the plant knows its names. A closed week keeps the meaning that it closed under, where it had one: dropping an item,
 * or changing a factor, does not rewrite stock.
 *
 * <p>All quantities come out in the base units of today, and all products under the ids of today. The one exception is a
 * week that closed before a merger, which keeps its products apart, each with the costs and rates that it had.
 */
public final class Names {
    /** For a plant with no items, units or former ids, whose events then need not read its master data. */
    public static final Names PLAIN = new Names(Plant.of("", List.of(), List.of()), List.of(), List.of());

    /**
     * @param lineage of the name, or of an item's product. Its product is the name itself if the plant does not know it
     * @param match null if the plant does not know the name
     */
    public record Meaning(Lineage lineage, Catalogue.@Nullable Match match) {
        public String product() {
            return lineage.product();
        }

        /** Null where the name is the product's own id or a former one. */
        public @Nullable String item() {
            return match == null ? null : match.item();
        }

        /** The product's units in one of what was named. */
        public double factor() {
            return lineage.scale() * (match == null ? 1 : match.factor());
        }

        public boolean convertsTwice(@Nullable String unit) {
            return match != null && match.convertsTwice(unit);
        }
    }

    /**
     * The names of the weeks before {@code until}.
     *
     * @param whole false once it has been cut down to what differs from the next era
     */
    record Era(Week until, Plant plant, boolean whole) {}

    private record Past(Week until, Catalogue catalogue, Map<String, Scaled> byProduct) {}

    private record Scaled(Product product, double scale) {}

    private final Catalogue current;
    private final List<ProductChange> changes;
    private final List<Past> past = new ArrayList<>();

    /** The eras and the changes are oldest first. */
    Names(Plant plant, List<Era> eras, List<ProductChange> changes) {
        current = Catalogue.of(plant);
        this.changes = changes;
        for (Era era : eras) {
            Map<String, Scaled> products = new HashMap<>();
            for (Product product : era.plant().products()) {
                Predicate<ProductChange> later =
                        change -> !change.since().week().isBefore(era.until());
                Lineage lineage = Lineage.of(product.id(), changes, later, later, this::renamed);
                products.putIfAbsent(lineage.product(), new Scaled(product, lineage.scale()));
            }
            past.add(new Past(era.until(), Catalogue.of(era.plant()), products));
        }
    }

    public List<ProductChange> changes() {
        return changes;
    }

    /** Whether an id or a unit may have changed its meaning between two record timestamps. */
    public boolean changedBetween(VersionStamp one, VersionStamp other) {
        return changes.stream()
                .mapToLong(change -> change.since().recorded())
                .anyMatch(at -> Math.min(one.recorded(), other.recorded()) < at
                        && at <= Math.max(one.recorded(), other.recorded()));
    }

    /** Whether each name means the same in every week, whenever it was sent. */
    boolean areTimeless() {
        return past.isEmpty() && changes.isEmpty();
    }

    /** For a name that is sent today. */
    public Meaning of(String name, Week week) {
        return of(name, week, Long.MAX_VALUE);
    }

    /** @param recorded the timestamp of the name's event, which keeps the base unit and the owner of an id that it was sent for */
    public Meaning of(String name, Week week, long recorded) {
        Catalogue.Match today = current.product(name);
        Catalogue.Match match = inEra(name, week, today);
        String id = match == null ? Catalogue.unpadded(name) : match.product().id();
        if (changes.isEmpty()) {
            return new Meaning(new Lineage(match == today ? id : renamed(id), 1, null, false), match);
        }
        Predicate<ProductChange> apart = change -> week.isBefore(change.since().week());
        Predicate<ProductChange> later =
                apart.or(change -> recorded < change.since().recorded());
        if (match == null || match.item() == null) {
            // The name itself is followed, and not its product, since it may stand for one part of a merged product.
            String sent = Catalogue.unpadded(name);
            return new Meaning(
                    Lineage.of(sent, changes, later, apart, key -> renamed(key.equals(sent) ? id : key)), match);
        } else if (match != today) {
            Lineage lineage = Lineage.of(id, changes, apart, apart, this::renamed);
            return new Meaning(new Lineage(lineage.product(), lineage.scale(), null, false), match);
        }
        // An item with no factor or unit is counted in its product's base unit, as that was when it was sent.
        Predicate<ProductChange> rebased = match.factor() == 1 && match.unit() == null ? later : apart;
        double scale = changes.stream()
                .filter(change -> change.kind() == ProductChange.Kind.REBASED
                        && rebased.test(change)
                        && wasOf(change, name, match))
                .mapToDouble(change -> Objects.requireNonNullElse(change.scale(), 1.0))
                .reduce(1, (a, b) -> a * b);
        return new Meaning(new Lineage(id, scale, null, false), match);
    }

    /** Whether an item was one of the product's just before the change. */
    private boolean wasOf(ProductChange change, String item, Catalogue.Match today) {
        Catalogue.Match then =
                Objects.requireNonNullElse(inEra(item, change.since().week().plus(-1), today), today);
        return change.ids().contains(then.product().id());
    }

    /** For an id that was stored under this version of the master data, and is about this week. */
    public Lineage stored(String id, long version, Week week) {
        return Lineage.of(
                id,
                changes,
                change -> change.since().version() > version,
                change -> week.isBefore(change.since().week()),
                this::renamed);
    }

    /** The id today of the product that took stock over in a change. */
    public String heirOf(ProductChange change) {
        return Lineage.of(
                        change.heir(),
                        changes,
                        other -> other.since().version() > change.since().version(),
                        other -> false,
                        this::renamed)
                .product();
    }

    /** How many products were merged into this one, the last time that any were. */
    public int partsOf(String product) {
        List<Long> mergers = changes.stream()
                .filter(change -> change.kind() == ProductChange.Kind.MERGED
                        && heirOf(change).equals(product))
                .map(change -> change.since().version())
                .toList();
        return mergers.isEmpty() ? 0 : Collections.frequency(mergers, mergers.get(mergers.size() - 1));
    }

    /** An item's unit says what its factor always meant, so one that is given later holds for closed weeks too. */
    private Catalogue.@Nullable Match inEra(String name, Week week, Catalogue.@Nullable Match today) {
        for (Past era : past) {
            Catalogue.Match match = week.isBefore(era.until()) ? era.catalogue().product(name) : null;
            if (match != null) {
                return match.item() == null || match.unit() != null || today == null
                        ? match
                        : new Catalogue.Match(match.product(), match.by(), match.item(), match.factor(), today.unit());
            }
        }
        return today;
    }

    /** Every product that the name counts for in some week from {@code oldest} on. */
    Set<String> productsOf(String name, Week oldest) {
        Set<String> products = new HashSet<>();
        for (long recorded :
                changes.isEmpty() ? new long[] {Long.MAX_VALUE} : new long[] {Long.MIN_VALUE, Long.MAX_VALUE}) {
            products.add(of(name, oldest, recorded).product());
            past.forEach(era -> products.add(of(name, era.until(), recorded).product()));
        }
        return products;
    }

    /** The product's units in one {@code unit} of what was named, or null if neither it nor the product has the unit. */
    public @Nullable Double factor(Meaning meaning, @Nullable String unit, Week week) {
        Catalogue.Match match = meaning.match();
        if (unit == null || (match != null && match.isOwnUnit(unit))) {
            return meaning.factor();
        }
        Double units = unitsIn(meaning.product(), unit, week);
        return units == null || match == null || !match.convertsTwice(unit)
                ? units
                : Double.valueOf(units * match.factor());
    }

    private @Nullable Double unitsIn(String product, String unit, Week week) {
        for (Past era : past) {
            Scaled then = week.isBefore(era.until()) ? era.byProduct().get(product) : null;
            Double units = then == null ? null : then.product().unitsIn(unit);
            if (then != null && units != null) {
                return units * then.scale();
            }
        }
        Catalogue.Match match = current.product(product);
        Double units = match == null ? null : match.product().unitsIn(unit);
        for (ProductChange change : units == null ? changes : List.<ProductChange>of()) {
            // A former base unit goes on counting, though the product no longer lists it.
            if (change.scale() != null
                    && unit.equalsIgnoreCase(change.unit())
                    && heirOf(change).equals(product)) {
                return stored(change.product(), change.since().version() - 1, week)
                        .scale();
            }
        }
        return units;
    }

    /** The id that a product of an earlier plant event has now. */
    public String renamed(String product) {
        Catalogue.Match match = current.product(product);
        return match == null || match.item() != null ? product : match.product().id();
    }

    public String line(String name) {
        Line line = current.line(name);
        return line == null ? Catalogue.unpadded(name) : line.id();
    }

    public static LineWeek renamed(LineWeek cell, UnaryOperator<String> product) {
        return cell.product() == null ? cell : new LineWeek(cell.status(), product.apply(cell.product()));
    }

    /** Where a line is there under its old id and its new one, the new one counts. */
    public <T> Map<String, T> byLine(Map<String, T> old, UnaryOperator<T> rename) {
        Map<String, T> lines = new LinkedHashMap<>();
        old.forEach((id, value) -> {
            if (line(id).equals(id) || !old.containsKey(line(id))) {
                lines.put(line(id), rename.apply(value));
            }
        });
        return lines;
    }

    private Map<String, List<LineWeek>> renamedWeeks(Map<String, List<LineWeek>> old) {
        return byLine(
                old,
                weeks ->
                        weeks.stream().map(cell -> renamed(cell, this::renamed)).toList());
    }

    public Outlook.@Nullable Published renamed(Outlook.@Nullable Published plan) {
        if (plan == null || this == PLAIN) {
            return plan;
        }
        List<FixedWeek> imposed = new ArrayList<>();
        for (FixedWeek pin : plan.imposed()) {
            String product = pin.product() == null ? null : renamed(pin.product());
            imposed.add(new FixedWeek(line(pin.line()), pin.week(), pin.status(), product, pin.heating()));
        }
        Map<String, Double> left = plan.closing();
        Map<String, Double> closing = left == null
                ? null
                : left.entrySet().stream()
                        .collect(Collectors.toMap(
                                stock -> renamed(stock.getKey()), Map.Entry::getValue, Double::sum, TreeMap::new));
        Map<String, List<Heat>> agreed = plan.agreed();
        return new Outlook.Published(
                plan.firstWeek(),
                new Plan(renamedWeeks(plan.plan().lines())),
                renamedWeeks(plan.history()),
                imposed,
                plan.provisional(),
                closing,
                plan.released(),
                agreed == null ? null : byLine(agreed, weeks -> weeks));
    }

    /** An earlier version of the plant, with its lines under the ids of today and its products under these. */
    public Plant renamed(Plant old, UnaryOperator<String> product) {
        if (old.products().stream()
                        .map(Product::id)
                        .allMatch(id -> product.apply(id).equals(id))
                && old.lines().stream().map(Line::id).allMatch(id -> line(id).equals(id))) {
            return old;
        }
        ObjectNode plant = PlantJson.write(old);
        rename(plant.path("products"), product, "id");
        rename(plant.path("lines"), this::line, "id");
        for (JsonNode line : plant.path("lines")) {
            rename(line.path("products"), product, "product");
            rename(line.path("changeovers"), product, "from", "to");
        }
        return PlantJson.read(Field.trusted(plant), ZoneOffset.UTC);
    }

    /** Of entries that come to have the same ids, the first stays. */
    private static void rename(JsonNode list, UnaryOperator<String> current, String... ids) {
        Set<List<String>> seen = new HashSet<>();
        if (list instanceof ArrayNode entries) {
            for (JsonNode entry : entries) {
                Stream.of(ids)
                        .forEach(id -> ((ObjectNode) entry)
                                .put(id, current.apply(entry.path(id).asText())));
            }
            entries.removeIf(entry ->
                    !seen.add(Stream.of(ids).map(id -> entry.path(id).asText()).toList()));
        }
    }
}

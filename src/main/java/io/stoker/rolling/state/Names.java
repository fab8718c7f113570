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
import io.stoker.rolling.Outlook;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the ids and units in events mean. Books keep them as they were sent and ask here, so an event counts as soon as
 * the plant knows its names. A closed week keeps the meaning that it closed under, where it had one: dropping an item,
 * or changing a factor, does not rewrite stock.
 */
public final class Names {
    /** For a plant with no items, units or former ids, whose events then need not read its master data. */
    public static final Names PLAIN = new Names(Plant.of("", List.of(), List.of()), List.of());

    /**
     * @param product the name itself if the plant does not know it
     * @param item null where the name is the product's own id or a former one
     */
    public record Meaning(String product, @Nullable String item, double factor) {}

    /**
     * The names of the weeks before {@code until}.
     *
     * @param whole false once it has been cut down to what differs from the next era
     */
    record Era(Week until, Plant plant, boolean whole) {}

    private record Past(Week until, Catalogue catalogue, Map<String, Product> byCurrentId) {}

    private final Catalogue current;
    private final List<Past> past = new ArrayList<>();

    /** @param eras oldest first */
    Names(Plant plant, List<Era> eras) {
        current = Catalogue.of(plant);
        for (Era era : eras) {
            Map<String, Product> products = new HashMap<>();
            era.plant().products().forEach(product -> products.putIfAbsent(renamed(product.id()), product));
            past.add(new Past(era.until(), Catalogue.of(era.plant()), products));
        }
    }

    public Meaning of(String name, Week week) {
        for (Past era : past) {
            Catalogue.Match match = week.isBefore(era.until()) ? era.catalogue().product(name) : null;
            if (match != null) {
                return new Meaning(renamed(match.product().id()), match.item(), match.factor());
            }
        }
        Catalogue.Match match = current.product(name);
        return match == null
                ? new Meaning(Catalogue.unpadded(name), null, 1)
                : new Meaning(match.product().id(), match.item(), match.factor());
    }

    /** The cell with the product that its own counts for. */
    public LineWeek of(LineWeek cell, Week week) {
        return cell.product() == null
                ? cell
                : new LineWeek(cell.status(), of(cell.product(), week).product());
    }

    /** Every product that the name counts for in some week from {@code oldest} on. */
    Set<String> productsOf(String name, Week oldest) {
        Set<String> products = new HashSet<>();
        products.add(of(name, oldest).product());
        past.forEach(era -> products.add(of(name, era.until()).product()));
        return products;
    }

    /** The product's units in one of what was named, or null if the product lacks the unit. */
    public @Nullable Double factor(Meaning meaning, @Nullable String unit, Week week) {
        if (unit == null) {
            return meaning.factor();
        }
        for (Past era : past) {
            Product product = week.isBefore(era.until()) ? era.byCurrentId().get(meaning.product()) : null;
            Double units = product == null ? null : product.unitsIn(unit);
            if (units != null) {
                return units * meaning.factor();
            }
        }
        Catalogue.Match match = current.product(meaning.product());
        Double units = match == null ? null : match.product().unitsIn(unit);
        return units == null ? null : Double.valueOf(units * meaning.factor());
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

    public LineWeek renamed(LineWeek cell) {
        String product = cell.product();
        return product == null || renamed(product).equals(product)
                ? cell
                : new LineWeek(cell.status(), renamed(product));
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

    public <T> Map<String, T> byProduct(Map<String, T> old) {
        Map<String, T> products = new TreeMap<>();
        old.forEach((id, value) -> products.putIfAbsent(renamed(id), value));
        return products;
    }

    private Map<String, List<LineWeek>> renamedWeeks(Map<String, List<LineWeek>> old) {
        return byLine(old, weeks -> weeks.stream().map(this::renamed).toList());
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
        return new Outlook.Published(
                plan.firstWeek(),
                new Plan(renamedWeeks(plan.plan().lines())),
                renamedWeeks(plan.history()),
                imposed,
                plan.provisional(),
                plan.closing() == null ? null : byProduct(plan.closing()),
                plan.released());
    }

    /** An earlier version of the plant, under the ids of today. */
    public Plant renamed(Plant old) {
        if (old.products().stream().map(Product::id).allMatch(id -> renamed(id).equals(id))
                && old.lines().stream().map(Line::id).allMatch(id -> line(id).equals(id))) {
            return old;
        }
        ObjectNode plant = PlantJson.write(old);
        rename(plant.path("products"), this::renamed, "id");
        rename(plant.path("lines"), this::line, "id");
        for (JsonNode line : plant.path("lines")) {
            rename(line.path("products"), this::renamed, "product");
            rename(line.path("changeovers"), this::renamed, "from", "to");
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

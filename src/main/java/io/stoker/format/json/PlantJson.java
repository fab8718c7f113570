package io.stoker.format.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.Catalogue;
import io.stoker.model.Plant;
import io.stoker.model.Resource;
import io.stoker.model.Steps;
import java.time.ZoneId;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The plant object of problem files and plant events. */
public final class PlantJson {
    private PlantJson() {}

    /** Reads a plant, recording faults in {@code field}. {@code zone} places timestamps that name a value's steps. */
    public static Plant read(Field field, ZoneId zone) {
        List<Field> resources = field.get("resources").items();
        List<Field> products = field.get("products").items();
        List<Field> lines = field.get("lines").items();
        ProductJson productReader = new ProductJson(products, zone);
        LineJson lineReader = new LineJson(lines, ids(products, "product"), ids(resources, "resource"), zone);
        ids(lines, "line");
        return new Plant(
                field.get("id").text(),
                field.get("maxIdleWeeks").integerOrNull(),
                products.stream().map(productReader::read).toList(),
                lines.stream().map(lineReader::read).toList(),
                field.get("purchaseThreshold").numberOrNull(),
                resources.stream().map(resource -> resource(resource, zone)).toList());
    }

    public static ObjectNode write(Plant plant) {
        ObjectNode node = Json.object().put("id", plant.id());
        OptionalFields.put(node, "maxIdleWeeks", plant.maxIdleWeeks());
        OptionalFields.put(node, "purchaseThreshold", plant.purchaseThreshold());
        plant.resources()
                .forEach(resource -> node.withArrayProperty("resources").add(write(resource)));
        node.putArray("products")
                .addAll(plant.products().stream().map(ProductJson::write).toList());
        node.putArray("lines")
                .addAll(plant.lines().stream().map(LineJson::write).toList());
        return node;
    }

    static String noRate(String line, String product, String place) {
        return "Line " + line + " has no rate for product \"" + product + "\". Maybe add it under " + place + ".";
    }

    static void requireProduct(Field at, @Nullable String product, Set<String> productIds) {
        requireKnown(at, product, productIds, "product");
    }

    static void requireKnown(Field at, @Nullable String id, Set<String> known, String kind) {
        if (id != null && !known.contains(id)) {
            String hint = Spelling.hint(id, known);
            at.fault("The plant has no " + kind + " \"" + id + "\"."
                    + (hint.isEmpty() ? " Maybe add it under plant." + kind + "s." : hint));
        }
    }

    static void requireNew(Field id, Set<String> seen, String kind) {
        if (id.textOrNull() != null && !seen.add(id.text())) {
            id.fault("The " + kind + " \"" + id.text() + "\" is listed twice.");
        }
    }

    /** The ids of a list's entries, with a fault for each that is listed twice. */
    private static Set<String> ids(List<Field> entries, String kind) {
        Set<String> ids = new LinkedHashSet<>();
        entries.forEach(entry -> requireNew(entry.get("id"), ids, kind));
        return ids;
    }

    private static Resource resource(Field field, ZoneId zone) {
        if (field.get("limit").isPresent() && !field.get("overLimitCost").isPresent()) {
            field.get("overLimitCost").fault("is missing. A limit needs the cost of each unit above it.");
        }
        return new Resource(
                field.get("id").text(),
                field.get("unit").textOrNull(),
                StepsJson.readPrice(field.get("price"), zone),
                StepsJson.read(field.get("limit"), Steps.UNLIMITED.initial(), zone),
                field.get("overLimitCost").number(0));
    }

    private static ObjectNode write(Resource resource) {
        ObjectNode node = Json.object().put("id", resource.id());
        OptionalFields.put(node, "unit", resource.unit());
        StepsJson.writePrice(node, "price", resource.price());
        StepsJson.write(node, "limit", resource.limit(), Steps.UNLIMITED.initial());
        if (node.has("limit") || resource.overLimitCost() != 0) {
            node.set("overLimitCost", Json.number(resource.overLimitCost()));
        }
        return node;
    }

    /** Warns of each service level that no product has. It is no fault, so that a stale one cannot hold up master data. */
    public static void checkServiceLevels(Field event, Plant plant) {
        List<String> names = plant.products().stream()
                .flatMap(product -> Stream.concat(Stream.of(product.id()), product.formerIds().stream()))
                .toList();
        event.get("serviceLevel").entries().forEach((name, level) -> {
            if (!names.contains(Catalogue.unpadded(name))) {
                level.warn("the plant has no product \"" + name + "\", so this level gives no safety stock."
                        + Spelling.hint(name, names));
            }
        });
    }
}

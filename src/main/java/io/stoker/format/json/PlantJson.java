package io.stoker.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.Changeover;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.StockLimit;
import io.stoker.model.Week;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The plant object of problem files and plant events. */
public final class PlantJson {
    private PlantJson() {}

    /** Reads a plant, recording faults in {@code field}. {@code zone} places timestamps that name a limit's steps. */
    public static Plant read(Field field, ZoneId zone) {
        Set<String> productIds = new LinkedHashSet<>();
        List<Product> products = new ArrayList<>();
        for (Field item : field.get("products").items()) {
            requireNew(item.get("id"), productIds, "product");
            products.add(product(item, zone));
        }
        Set<String> lineIds = new HashSet<>();
        List<Line> lines = new ArrayList<>();
        for (Field item : field.get("lines").items()) {
            requireNew(item.get("id"), lineIds, "line");
            lines.add(line(item, productIds));
        }
        return new Plant(
                field.get("id").text(),
                field.get("maxIdleWeeks").integerOrNull(),
                products,
                lines,
                field.get("purchaseThreshold").numberOrNull());
    }

    public static ObjectNode write(Plant plant) {
        ObjectNode node = Json.object().put("id", plant.id());
        optional(node, "maxIdleWeeks", plant.maxIdleWeeks());
        optional(node, "purchaseThreshold", plant.purchaseThreshold());
        node.putArray("products")
                .addAll(plant.products().stream().map(PlantJson::write).toList());
        node.putArray("lines")
                .addAll(plant.lines().stream().map(PlantJson::write).toList());
        return node;
    }

    private static Product product(Field item, ZoneId zone) {
        StockLimit min = limit(item.get("minInventory"), StockLimit.ZERO, zone);
        StockLimit max = limit(item.get("maxInventory"), StockLimit.NONE, zone);
        boolean crossed = min.initial() > max.initial()
                || Stream.concat(min.steps().keySet().stream(), max.steps().keySet().stream())
                        .anyMatch(week -> min.at(week) > max.at(week));
        if (crossed) {
            item.get("minInventory").warn("is above maxInventory, so no stock keeps both.");
        }
        return new Product(
                item.get("id").text(),
                item.get("holdingCost").number(0),
                min,
                max,
                item.get("belowMinCost").numberOrNull(),
                item.get("backlogCost").numberOrNull());
    }

    private static StockLimit limit(Field field, StockLimit otherwise, ZoneId zone) {
        NavigableMap<Week, Double> steps = new TreeMap<>();
        field.entries().forEach((name, value) -> {
            Week week = value.week(name, zone);
            if (week != null && steps.put(week, value.number(0)) != null) {
                value.fault("is a second step in " + week + ".");
            }
        });
        return new StockLimit(field.number(otherwise.initial()), steps);
    }

    private static Line line(Field item, Set<String> productIds) {
        String id = item.get("id").text();
        Set<String> made = new HashSet<>();
        List<LineProduct> rows = new ArrayList<>();
        for (Field row : item.get("products").items()) {
            Field product = row.get("product");
            requireProduct(product, product.textOrNull(), productIds);
            requireNew(product, made, "product");
            rows.add(new LineProduct(
                    product.text(),
                    row.get("rate").number(1),
                    row.get("unitCost").number(0),
                    row.get("idleCost").number(0),
                    row.get("changeoverCost").number(0)));
        }
        if (rows.isEmpty() && !item.get("canShutDown").flag(true)) {
            item.get("products").fault("Line " + id + " cannot shut down, so it needs a product.");
        }
        return new Line(
                id,
                item.get("shutdownCost").number(0),
                item.get("restartCost").number(0),
                item.get("downCostPerWeek").number(0),
                item.get("maxConsecutiveIdleWeeks").integerOrNull(),
                item.get("maxIdleWeeks").integerOrNull(),
                Math.max(1, item.get("minDownWeeks").integer(1)),
                Math.max(1, item.get("minRunWeeks").integer(1)),
                item.get("canShutDown").flag(true),
                item.get("changeoverWhileIdle").flag(true),
                rows,
                changeovers(item, made));
    }

    private static List<Changeover> changeovers(Field line, Set<String> made) {
        Set<List<String>> seen = new HashSet<>();
        List<Changeover> pairs = new ArrayList<>();
        for (Field pair : line.get("changeovers").items()) {
            Field from = pair.get("from");
            Field to = pair.get("to");
            if (to.isPresent() && !made.contains(to.text())) {
                to.fault(noRate(line.get("id").text(), to.text(), line.place() + ".products"));
            }
            if (from.isPresent() && !made.contains(from.text())) {
                from.warn("the line does not make \"" + from.text()
                        + "\", so the pair applies only after such a history.");
            }
            if (!seen.add(List.of(from.text(), to.text()))) {
                pair.fault("is a second cost from \"" + from.text() + "\" to \"" + to.text() + "\".");
            }
            pairs.add(new Changeover(from.text(), to.text(), pair.get("cost").number(0)));
        }
        return pairs;
    }

    static String noRate(String line, String product, String place) {
        return "Line " + line + " has no rate for product \"" + product + "\". Maybe add it under " + place + ".";
    }

    static void requireProduct(Field at, @Nullable String product, Set<String> productIds) {
        if (product != null && !productIds.contains(product)) {
            String hint = Spelling.hint(product, productIds);
            at.fault("The plant has no product \"" + product + "\"."
                    + (hint.isEmpty() ? " Maybe add it under plant.products." : hint));
        }
    }

    private static void requireNew(Field id, Set<String> seen, String kind) {
        if (id.textOrNull() != null && !seen.add(id.text())) {
            id.fault("The " + kind + " \"" + id.text() + "\" is listed twice.");
        }
    }

    private static JsonNode write(Product product) {
        ObjectNode node = Json.object().put("id", product.id());
        node.set("holdingCost", Json.number(product.holdingCost()));
        write(node, "minInventory", product.minInventory(), StockLimit.ZERO);
        write(node, "maxInventory", product.maxInventory(), StockLimit.NONE);
        optional(node, "belowMinCost", product.belowMinCost());
        optional(node, "backlogCost", product.backlogCost());
        return node;
    }

    private static void write(ObjectNode node, String name, StockLimit limit, StockLimit otherwise) {
        boolean usual = limit.initial() == otherwise.initial();
        if (limit.steps().isEmpty()) {
            optional(node, name, usual ? null : limit.initial());
            return;
        }
        ObjectNode steps = node.putObject(name);
        if (!usual) {
            // The file has no place for a value before the first step, so it becomes a step long past.
            steps.set(Week.of(1970, 1).toString(), Json.number(limit.initial()));
        }
        limit.steps().forEach((week, value) -> steps.set(week.toString(), Json.number(Math.min(value, 1e15))));
    }

    private static JsonNode write(Line line) {
        ObjectNode node = Json.object().put("id", line.id());
        node.set("shutdownCost", Json.number(line.shutdownCost()));
        node.set("restartCost", Json.number(line.restartCost()));
        node.set("downCostPerWeek", Json.number(line.downCostPerWeek()));
        optional(node, "maxConsecutiveIdleWeeks", line.maxConsecutiveIdleWeeks());
        optional(node, "maxIdleWeeks", line.maxIdleWeeks());
        optional(node, "minDownWeeks", line.minDownWeeks() > 1 ? line.minDownWeeks() : null);
        optional(node, "minRunWeeks", line.minRunWeeks() > 1 ? line.minRunWeeks() : null);
        if (!line.canShutDown()) {
            node.put("canShutDown", false);
        }
        if (!line.changeoverWhileIdle()) {
            node.put("changeoverWhileIdle", false);
        }
        ArrayNode rows = node.putArray("products");
        for (LineProduct row : line.products()) {
            ObjectNode entry = rows.addObject().put("product", row.product());
            entry.set("rate", Json.number(row.rate()));
            entry.set("unitCost", Json.number(row.unitCost()));
            entry.set("idleCost", Json.number(row.idleCost()));
            entry.set("changeoverCost", Json.number(row.changeoverCost()));
        }
        for (Changeover pair : line.changeovers()) {
            node.withArray("changeovers")
                    .addObject()
                    .put("from", pair.from())
                    .put("to", pair.to())
                    .set("cost", Json.number(pair.cost()));
        }
        return node;
    }

    private static void optional(ObjectNode node, String name, @Nullable Number value) {
        if (value != null) {
            node.set(name, Json.number(value.doubleValue()));
        }
    }
}

package io.stoker.format.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.Catalogue;
import io.stoker.model.Product;
import io.stoker.model.ProductItem;
import io.stoker.model.Steps;
import io.stoker.model.StockLimit;
import io.stoker.model.StockTarget;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A plant's products. */
final class ProductJson {
    private final Aliases names;
    private final Aliases prefixes = new Aliases("product", List.of());
    private final ZoneId zone;

    ProductJson(List<Field> products, ZoneId zone) {
        names = new Aliases("product", products);
        this.zone = zone;
    }

    Product read(Field field) {
        StockLimit min = limit(field.get("minInventory"), StockLimit.ZERO);
        StockLimit max = limit(field.get("maxInventory"), StockLimit.NONE);
        boolean crossed = min.initial() > max.initial()
                || Stream.concat(min.steps().keySet().stream(), max.steps().keySet().stream())
                        .anyMatch(week -> min.at(week) > max.at(week));
        if (crossed) {
            field.get("minInventory").warn("is above maxInventory, so no stock keeps both.");
        }
        return Product.of(field.get("id").text(), field.get("holdingCost").number(0))
                .withLimits(min, max)
                .withPrices(
                        field.get("belowMinCost").numberOrNull(),
                        field.get("backlogCost").numberOrNull())
                .withMinCoverWeeks(field.get("minCoverWeeks").number(0))
                .withStockTargets(field.get("stockTargets").items().stream()
                        .map(this::target)
                        .toList())
                .withUnits(field.get("unit").textOrNull(), units(field))
                .withFormerIds(names.formerIds(field))
                .withItems(items(field));
    }

    static ObjectNode write(Product product) {
        ObjectNode node = Json.object().put("id", product.id());
        node.set("holdingCost", Json.number(product.holdingCost()));
        write(node, "minInventory", product.minInventory(), StockLimit.ZERO);
        write(node, "maxInventory", product.maxInventory(), StockLimit.NONE);
        OptionalFields.put(node, "belowMinCost", product.belowMinCost());
        OptionalFields.put(node, "backlogCost", product.backlogCost());
        OptionalFields.putUnless(node, "minCoverWeeks", product.minCoverWeeks(), 0);
        for (StockTarget target : product.stockTargets()) {
            // The quantity is required, so it is written even where it is 0.
            ObjectNode entry =
                    node.withArrayProperty("stockTargets").addObject().put("quantity", 0);
            StepsJson.write(entry, "quantity", target.quantity(), 0);
            entry.set("cost", Json.number(target.cost()));
        }
        OptionalFields.put(node, "unit", product.unit());
        OptionalFields.put(node, "units", product.units());
        OptionalFields.put(node, "formerIds", product.formerIds());
        for (ProductItem item : product.items()) {
            ObjectNode entry =
                    node.withArrayProperty("items").addObject().put(item.prefix() ? "prefix" : "id", item.id());
            OptionalFields.putUnless(entry, "factor", item.factor(), 1);
            OptionalFields.put(entry, "unit", item.unit());
        }
        return node;
    }

    private StockTarget target(Field field) {
        return new StockTarget(
                StepsJson.read(field.get("quantity"), 0, zone),
                field.get("cost").number(0));
    }

    private StockLimit limit(Field field, StockLimit usual) {
        Steps limit = StepsJson.read(field, usual.initial(), zone);
        return new StockLimit(limit.initial(), limit.steps());
    }

    private static void write(ObjectNode node, String name, StockLimit limit, StockLimit usual) {
        StepsJson.write(node, name, new Steps(limit.initial(), limit.steps()), usual.initial());
    }

    private static Map<String, Double> units(Field product) {
        String own = Catalogue.unpadded(product.get("unit").text());
        Map<String, Double> units = new LinkedHashMap<>();
        product.get("units").entries().forEach((name, factor) -> {
            if (Catalogue.unpadded(name).isEmpty()) {
                factor.fault("A unit needs a name.");
            } else if (Catalogue.unpadded(name).equals(own) && factor.number(1) != 1) {
                factor.fault("is the product's own unit, so it can only be 1.");
            }
            units.put(name, factor.number(1));
        });
        return units;
    }

    private List<ProductItem> items(Field product) {
        String owner = product.get("id").text();
        List<ProductItem> items = new ArrayList<>();
        for (Field item : product.get("items").items()) {
            Field id = item.get("id");
            Field prefix = item.get("prefix");
            double factor = item.get("factor").number(1);
            String unit = item.get("unit").textOrNull();
            if (id.isPresent() == prefix.isPresent()) {
                item.fault("needs either an id or a prefix.");
            } else if (id.isPresent()) {
                names.claim(id, owner, factor, "an item");
                items.add(ProductItem.of(id.text(), factor).withUnit(unit));
            } else {
                prefixes.claim(prefix, owner, factor, "a prefix");
                items.add(ProductItem.startingWith(prefix.text(), factor).withUnit(unit));
            }
        }
        return items;
    }
}

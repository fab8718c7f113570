package io.stoker.format.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.table.PlantRecords.Entry;
import io.stoker.format.table.SheetDocument.Part;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the sheets that describe the plant itself: its products, lines and resources, and all that hangs on them. */
final class MasterDataSheets {
    private static final List<String> USES = Stream.concat(
                    PlantSheet.USES_OF_PRODUCT.stream(), PlantSheet.USES_OF_LINE.stream())
            .toList();

    private final SheetDocument document;

    private MasterDataSheets(SheetDocument document) {
        this.document = document;
    }

    static void readInto(SheetDocument document) {
        MasterDataSheets sheets = new MasterDataSheets(document);
        sheets.definitions();
        sheets.lists(PlantSheet.RATES, "line", "products");
        sheets.lists(PlantSheet.CHANGEOVERS, "line", "changeovers");
        sheets.lists(PlantSheet.ITEMS, "product", "items");
        sheets.steps(PlantSheet.STOCK_LIMITS, "product", "minInventory", "maxInventory");
        sheets.steps(PlantSheet.PRICES, "resource", "price", "limit");
        sheets.steps(PlantSheet.AVAILABILITY, "line", "availability");
        sheets.stockTargets();
        sheets.resourceUse();
        sheets.units();
        sheets.formerIds();
    }

    private void definitions() {
        document.place("plant.products", PlantSheet.PRODUCTS.title());
        document.place("plant.lines", PlantSheet.LINES.title());
        document.place("plant.resources", PlantSheet.RESOURCES.title());
        document.plant.node().putArray("products");
        document.plant.node().putArray("lines");
        for (Entry entry : document.rows(PlantSheet.PRODUCTS)) {
            String id = entry.values().path("id").asText();
            if (entry.values().has("inventory") && !id.isEmpty()) {
                document.putNew(document.root.child("inventory"), id, entry, "inventory");
            }
            entry.values().remove("inventory");
            document.define("product", entry);
        }
        document.rows(PlantSheet.LINES)
                .forEach(entry -> document.define("line", entry).node().putArray("products"));
        document.rows(PlantSheet.RESOURCES).forEach(entry -> document.define("resource", entry));
    }

    private void lists(PlantSheet sheet, String kind, String list) {
        for (Entry entry : document.rows(sheet)) {
            Part owner = document.take(entry, kind);
            if (owner != null) {
                document.append(owner, list, entry);
            }
        }
    }

    /** Each row starts a step. The figure on the owner's own sheet holds before the first. */
    private void steps(PlantSheet sheet, String kind, String... fields) {
        for (Entry entry : document.rows(sheet)) {
            Part owner = document.take(entry, kind);
            if (owner != null && document.require(entry, "week")) {
                given(entry, List.of(fields)).forEach(field -> step(owner, entry, field));
            }
        }
    }

    private void step(Part owner, Entry entry, String field) {
        String week = entry.values().get("week").asText();
        JsonNode before = owner.node().path(field);
        if (before.isNumber()) {
            // Steps have no place for the value before the first, so it becomes a step long past.
            owner.node().putObject(field).set(Week.of(1970, 1).toString(), before);
        }
        if (!document.putNew(owner.child(field), week, entry, field)) {
            String what = field.endsWith("Inventory") ? "limit" : field;
            document.fault(entry.placeOf(field), "is a second " + what + " from " + week + ".");
        }
    }

    /** In the order of their numbers. A row with no week comes first, since its quantity holds before the steps. */
    private void stockTargets() {
        List<Entry> entries = new ArrayList<>(document.rows(PlantSheet.STOCK_TARGETS));
        ToDoubleFunction<Entry> number = entry -> entry.values().path("target").asDouble(1);
        entries.sort(Comparator.comparingDouble(number)
                .thenComparing(entry -> entry.values().has("week")));
        Map<List<Object>, Part> targets = new HashMap<>();
        for (Entry entry : entries) {
            Part product = document.take(entry, "product");
            if (product == null) {
                continue;
            }
            Part target = targets.computeIfAbsent(
                    List.of(product.id(), number.applyAsDouble(entry)),
                    key -> document.append(
                            product, "stockTargets", new Entry(entry.place(), Json.object(), entry.cells())));
            for (String field : given(entry, List.of("quantity", "cost"))) {
                if (field.equals("quantity") && entry.values().has("week")) {
                    step(target, entry, field);
                } else if (!document.putNew(target, field, entry, field)
                        && !target.node().get(field).equals(entry.values().get(field))) {
                    document.fault(
                            entry.placeOf(field),
                            "is a second " + field
                                    + " for one target. Maybe give this row another number under Target.");
                }
            }
        }
    }

    /** Rows that name a product come first, so that a row for all of a line's products fills in only what is left. */
    private void resourceUse() {
        List<Entry> entries = new ArrayList<>(document.rows(PlantSheet.RESOURCE_USE));
        entries.sort(Comparator.comparing(entry -> !entry.values().has("product")));
        Set<List<String>> seen = new HashSet<>();
        for (Entry entry : entries) {
            boolean ofOne = entry.values().has("product");
            Part line = document.take(entry, "line");
            Part product = ofOne ? document.take(entry, "product") : null;
            Part resource = document.take(entry, "resource");
            if (line == null || resource == null || (ofOne && product == null)) {
                continue;
            }
            List<Part> rates = rates(line, product);
            if (product != null && rates.isEmpty()) {
                document.fault(
                        entry.placeOf("product"),
                        "Line " + line.id() + " has no rate for product \"" + product.id()
                                + "\". Maybe add it to the sheet Rates.");
            }
            for (String field : given(entry, USES)) {
                boolean ofLine = PlantSheet.USES_OF_LINE.contains(field);
                if (ofLine && ofOne) {
                    document.fault(
                            entry.placeOf(field), "is the line's, whatever it makes. Give it a row with no product.");
                } else if (!seen.add(List.of(line.id(), product == null ? "" : product.id(), resource.id(), field))) {
                    document.fault(
                            entry.placeOf(field), "is a second figure for the same use of " + resource.id() + ".");
                } else {
                    (ofLine ? List.of(line) : rates)
                            .forEach(user -> document.putNew(user.child(field), resource.id(), entry, field));
                }
            }
        }
    }

    /** The line's rate for one product, or for all of them. */
    private static List<Part> rates(Part line, @Nullable Part product) {
        List<Part> found = new ArrayList<>();
        JsonNode rows = line.node().path("products");
        for (int k = 0; k < rows.size(); k++) {
            if (product == null || rows.get(k).path("product").asText().equals(product.id())) {
                found.add(new Part((ObjectNode) rows.get(k), line.pathOf("products[" + k + "]")));
            }
        }
        return found;
    }

    private void units() {
        for (Entry entry : document.rows(PlantSheet.UNITS)) {
            Part product = document.take(entry, "product");
            if (product != null && document.require(entry, "unit") && document.require(entry, "factor")) {
                String unit = entry.values().get("unit").asText();
                if (!document.putNew(product.child("units"), unit, entry, "factor")) {
                    document.fault(
                            entry.placeOf("unit"), "The unit \"" + unit + "\" is listed twice for this product.");
                }
            }
        }
    }

    private void formerIds() {
        for (Entry entry : document.rows(PlantSheet.FORMER_NAMES)) {
            List<String> kinds = given(entry, List.of("product", "line"));
            if (kinds.size() != 1) {
                document.fault(entry.place(), "needs either the product or the line that had this name.");
                continue;
            }
            Part owner = document.take(entry, kinds.get(0));
            if (owner != null && document.require(entry, "name")) {
                document.place(
                        owner.pathOf(
                                "formerIds[" + owner.node().path("formerIds").size() + "]"),
                        entry.placeOf("name"));
                owner.node().withArrayProperty("formerIds").add(entry.values().get("name"));
            }
        }
    }

    private static List<String> given(Entry entry, List<String> fields) {
        return fields.stream().filter(entry.values()::has).toList();
    }
}

package io.stoker.format.export;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.LineWeekJson;
import io.stoker.format.json.MasterData;
import io.stoker.format.table.PlantSheet;
import io.stoker.model.LineWeek;
import io.stoker.model.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A plant cut into the rows of its workbook's sheets, each an object with the fields of the cells that are filled. */
public final class PlantRows {
    /** A file's place for the value before the first step. The workbook has that on the owner's own sheet. */
    private static final String LONG_AGO = "1970-W01";

    private static final List<String> STEPPED =
            List.of("minInventory", "maxInventory", "price", "limit", "availability", "quantity");

    private final List<JsonNode> rows = new ArrayList<>();

    private PlantRows() {}

    /** @param sheet one of {@link PlantSheet#OF_MASTER_DATA}; the sheet Plant is one row */
    public static List<JsonNode> of(PlantSheet sheet, MasterData data) {
        List<JsonNode> rows = of(sheet, data.plant());
        JsonNode levels = data.settings().path("serviceLevel");
        if (sheet == PlantSheet.PLANT) {
            ObjectNode row = ((ObjectNode) rows.get(0)).setAll(data.settings());
            if (levels.isObject()) {
                row.remove("serviceLevel");
            }
        } else if (sheet == PlantSheet.SERVICE_LEVELS) {
            levels.properties()
                    .forEach(level -> rows.add(
                            Json.object().put("product", level.getKey()).set("serviceLevel", level.getValue())));
        }
        return rows;
    }

    /** @param file the problem as JSON */
    static List<JsonNode> of(PlantSheet sheet, Problem problem, ObjectNode file) {
        PlantRows list = new PlantRows();
        switch (sheet) {
            case HISTORY -> problem.history().forEach(list::history);
            case FIXED -> file.path("fixed").forEach(list.rows::add);
            default -> list.rows.addAll(of(sheet, file.path("plant")));
        }
        for (JsonNode row : list.rows) {
            if (sheet == PlantSheet.PLANT) {
                ((ObjectNode) row)
                        .put("firstWeek", problem.firstWeek().toString())
                        .put("weeks", problem.weeks());
            } else if (sheet == PlantSheet.PRODUCTS) {
                ((ObjectNode) row)
                        .set(
                                "inventory",
                                Json.number(problem.inventoryOf(row.path("id").asText())));
            }
        }
        return list.rows;
    }

    private static List<JsonNode> of(PlantSheet sheet, JsonNode plant) {
        PlantRows list = new PlantRows();
        JsonNode products = plant.path("products");
        JsonNode lines = plant.path("lines");
        JsonNode resources = plant.path("resources");
        switch (sheet) {
            case PLANT -> list.own(plant, Json.object());
            case PRODUCTS -> products.forEach(product -> list.own(product, Json.object()));
            case LINES -> lines.forEach(line -> list.own(line, Json.object()));
            case RATES -> lines.forEach(line -> list.entries(line, "line", "products"));
            case CHANGEOVERS -> lines.forEach(line -> list.entries(line, "line", "changeovers"));
            case STOCK_LIMITS ->
                products.forEach(product -> list.steps(product, "product", "minInventory", "maxInventory"));
            case STOCK_TARGETS -> products.forEach(list::stockTargets);
            case SERVICE_LEVELS -> {
                // They are a setting, and no part of the plant.
            }
            case RESOURCES -> resources.forEach(resource -> list.own(resource, Json.object()));
            case PRICES -> resources.forEach(resource -> list.steps(resource, "resource", "price", "limit"));
            case RESOURCE_USE -> lines.forEach(list::resourceUse);
            case AVAILABILITY -> lines.forEach(line -> list.steps(line, "line", "availability"));
            case ITEMS -> products.forEach(product -> list.entries(product, "product", "items"));
            case UNITS -> products.forEach(list::units);
            case FORMER_NAMES -> {
                products.forEach(product -> list.formerIds(product, "product"));
                lines.forEach(line -> list.formerIds(line, "line"));
            }
            case DEMAND, HISTORY, FIXED -> throw new IllegalArgumentException(sheet + " is not master data.");
        }
        return list.rows;
    }

    /** Adds a row with the owner's single values. Its lists, maps and steps have sheets of their own. */
    private void own(JsonNode owner, ObjectNode row) {
        for (Map.Entry<String, JsonNode> field : owner.properties()) {
            JsonNode value = STEPPED.contains(field.getKey()) && startsLongAgo(field.getValue())
                    ? field.getValue().get(LONG_AGO)
                    : field.getValue();
            if (value.isValueNode()) {
                row.set(field.getKey(), value);
            }
        }
        rows.add(row);
    }

    private static boolean startsLongAgo(JsonNode steps) {
        return steps.isObject() && steps.size() > 1 && steps.fieldNames().next().equals(LONG_AGO);
    }

    private void entries(JsonNode owner, String kind, String list) {
        owner.path(list).forEach(entry -> own(entry, about(owner, kind)));
    }

    private void history(String line, List<LineWeek> weeks) {
        for (int from = 0, to = 1; to <= weeks.size(); to++) {
            if (to == weeks.size() || !weeks.get(to).equals(weeks.get(from))) {
                rows.add(LineWeekJson.write(weeks.get(from)).put("line", line).put("weeks", to - from));
                from = to;
            }
        }
    }

    private void stockTargets(JsonNode product) {
        int number = 0;
        for (JsonNode target : product.path("stockTargets")) {
            ObjectNode start = about(product, "product").put("target", ++number);
            own(target, start.deepCopy());
            steps(target, start, "quantity");
        }
    }

    private void steps(JsonNode owner, String kind, String... fields) {
        steps(owner, about(owner, kind), fields);
    }

    private void steps(JsonNode owner, ObjectNode start, String... fields) {
        Map<String, ObjectNode> byWeek = new TreeMap<>();
        for (String field : fields) {
            JsonNode steps = owner.path(field);
            steps.propertyStream()
                    .skip(startsLongAgo(steps) ? 1 : 0)
                    .forEach(step -> byWeek.computeIfAbsent(
                                    step.getKey(), week -> start.deepCopy().put("week", week))
                            .set(field, step.getValue()));
        }
        rows.addAll(byWeek.values());
    }

    private void resourceUse(JsonNode line) {
        uses(line, PlantSheet.USES_OF_LINE, about(line, "line"));
        line.path("products")
                .forEach(rate -> uses(
                        rate, PlantSheet.USES_OF_PRODUCT, about(line, "line").set("product", rate.get("product"))));
    }

    private void uses(JsonNode user, List<String> fields, ObjectNode start) {
        Map<String, ObjectNode> byResource = new LinkedHashMap<>();
        for (String field : fields) {
            for (Map.Entry<String, JsonNode> use : user.path(field).properties()) {
                byResource
                        .computeIfAbsent(use.getKey(), id -> start.deepCopy().put("resource", id))
                        .set(field, use.getValue());
            }
        }
        rows.addAll(byResource.values());
    }

    private void units(JsonNode product) {
        for (Map.Entry<String, JsonNode> unit : product.path("units").properties()) {
            rows.add(about(product, "product").put("unit", unit.getKey()).set("factor", unit.getValue()));
        }
    }

    private void formerIds(JsonNode owner, String kind) {
        owner.path("formerIds").forEach(id -> rows.add(about(owner, kind).set("name", id)));
    }

    private static ObjectNode about(JsonNode owner, String kind) {
        return Json.object().set(kind, owner.get("id"));
    }
}

package io.stoker.format.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The products and lines that a file gives new ids, with the old ones among their former ids.
 *
 * @param products the old id by the new one, as {@code lines} has
 */
record Renaming(Map<String, String> products, Map<String, String> lines) {
    static Renaming between(JsonNode before, JsonNode after) {
        return new Renaming(
                of(before.path("products"), after.path("products")), of(before.path("lines"), after.path("lines")));
    }

    /** The file's plant under the old ids, so that it can be set beside the live one and its plan. */
    JsonNode undone(JsonNode after) {
        if (products.isEmpty() && lines.isEmpty()) {
            return after;
        }
        JsonNode plant = after.deepCopy();
        plant.path("products").forEach(product -> undo(product, products));
        for (JsonNode line : plant.path("lines")) {
            undo(line, lines);
            line.path("products").forEach(rate -> replace(rate, "product", products));
            for (JsonNode pair : line.path("changeovers")) {
                replace(pair, "from", products);
                replace(pair, "to", products);
            }
        }
        return plant;
    }

    /** The file's settings, likewise. */
    ObjectNode undoneIn(ObjectNode settings) {
        ObjectNode undone = settings.deepCopy();
        if (undone.get("serviceLevel") instanceof ObjectNode levels) {
            products.forEach((id, old) -> {
                if (levels.has(id)) {
                    levels.set(old, levels.remove(id));
                }
            });
        }
        return undone;
    }

    static Set<String> ids(JsonNode list) {
        return list.valueStream().map(each -> each.path("id").asText()).collect(Collectors.toSet());
    }

    private static Map<String, String> of(JsonNode before, JsonNode after) {
        Set<String> old = ids(before);
        Map<String, String> renamed = new LinkedHashMap<>();
        for (JsonNode each : after) {
            String id = each.path("id").asText();
            each.path("formerIds")
                    .valueStream()
                    .map(JsonNode::asText)
                    .filter(former -> old.contains(former) && !old.contains(id))
                    .findFirst()
                    .ifPresent(former -> renamed.put(id, former));
        }
        return renamed;
    }

    private static void undo(JsonNode owner, Map<String, String> renamed) {
        String old = renamed.get(owner.path("id").asText());
        if (old != null) {
            ((ObjectNode) owner)
                    .put("id", old)
                    .withArrayProperty("formerIds")
                    .removeIf(id -> id.asText().equals(old));
        }
    }

    private static void replace(JsonNode row, String field, Map<String, String> renamed) {
        String id = row.path(field).asText();
        ((ObjectNode) row).put(field, renamed.getOrDefault(id, id));
    }
}

package io.stoker.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.stoker.format.text.Decoding;
import io.stoker.model.Fault;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** JSON as a person saves it, where an event must be exact: in any encoding, and with names in any letter case. */
public final class JsonFile {
    private JsonFile() {}

    public static JsonNode parse(byte[] bytes, @Nullable Charset encoding, Consumer<Fault> notices) {
        return Json.parse(Decoding.text(bytes, encoding, List.of(), notices));
    }

    /** Whether the first thing in the file, in whichever encoding, opens a JSON object. */
    public static boolean isObject(byte[] bytes) {
        for (byte b : bytes) {
            if (b > ' ') {
                return b == '{';
            }
        }
        return false;
    }

    /** Spells fields and choices as the schema does, in place: holding_cost becomes holdingCost, and idle IDLE. */
    public static JsonNode respelled(String schema, JsonNode document, Consumer<Fault> notices) {
        Map<String, Fault> changes = new LinkedHashMap<>();
        respell(Schemas.rule(schema), document, "", changes);
        changes.values().forEach(notices);
        return document;
    }

    private static JsonNode respell(Schemas.Rule rule, JsonNode value, String place, Map<String, Fault> changes) {
        if (value.isTextual() && rule.node().has("enum")) {
            List<String> choices =
                    rule.node().get("enum").valueStream().map(JsonNode::asText).toList();
            return TextNode.valueOf(among(choices, value.asText(), place, changes));
        } else if (value instanceof ArrayNode list) {
            Schemas.Rule items = rule.items();
            for (int k = 0; k < list.size(); k++) {
                if (!list.get(k).isNumber()) {
                    list.set(k, respell(items, list.get(k), place + "[" + k + "]", changes));
                }
            }
        } else if (value instanceof ObjectNode object) {
            List<String> known = rule.fieldNames();
            Map<String, JsonNode> fields = new LinkedHashMap<>();
            for (Map.Entry<String, JsonNode> field : object.properties()) {
                String name = field.getKey();
                if (!known.isEmpty() && !known.contains(name)) {
                    List<String> free = known.stream()
                            .filter(other -> !object.has(other) && !fields.containsKey(other))
                            .toList();
                    name = among(free, name, Field.join(place, name), changes);
                }
                fields.put(name, respell(rule.field(name), field.getValue(), Field.join(place, name), changes));
            }
            object.removeAll().setAll(fields);
        }
        return value;
    }

    private static String among(List<String> names, String typed, String place, Map<String, Fault> changes) {
        if (names.contains(typed)) {
            return typed;
        }
        for (String name : names) {
            if (Spelling.plain(name).equals(Spelling.plain(typed))) {
                changes.putIfAbsent(typed, new Fault(place, "\"" + typed + "\" was read as \"" + name + "\"."));
                return name;
            }
        }
        return typed;
    }
}

package io.stoker.format.feed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Kafka Connect types in a registry's JSON Schema, where Confluent's converter gives each type's name as a title.
 * The record is not held to this schema, but to its event's.
 */
final class JsonSchemaTypes {
    /** References may go round in a circle. */
    private static final int MOST_HOPS = 16;

    private final JsonNode root;
    private final Map<String, JsonNode> references = new HashMap<>();

    /** @throws BadInputException if a schema is not JSON */
    JsonSchemaTypes(String schema, Map<String, String> others) {
        root = Json.parse(schema);
        others.forEach((name, text) -> references.put(name, Json.parse(text)));
    }

    /** Works in place. */
    JsonNode decoded(JsonNode value) {
        return decoded(root, root, value, 0);
    }

    /** @param document the schema that holds {@code rule}, in which its references start */
    private JsonNode decoded(JsonNode document, JsonNode rule, JsonNode value, int hops) {
        JsonNode branch = soleBranch(rule);
        if (hops > MOST_HOPS || rule.isMissingNode()) {
            return value;
        } else if (rule.path("$ref").isTextual()) {
            String[] parts = rule.get("$ref").asText().split("#", 2);
            JsonNode target =
                    parts[0].isEmpty() ? document : references.getOrDefault(parts[0], MissingNode.getInstance());
            return decoded(
                    target,
                    parts.length > 1 && parts[1].startsWith("/") ? target.at(parts[1]) : target,
                    value,
                    hops + 1);
        } else if (branch != null) {
            return decoded(document, branch, value, hops + 1);
        } else if (value instanceof ObjectNode object) {
            for (Map.Entry<String, JsonNode> field : object.properties()) {
                JsonNode own = rule.path("properties").path(field.getKey());
                field.setValue(decoded(
                        document, own.isObject() ? own : rule.path("additionalProperties"), field.getValue(), 0));
            }
            return object;
        } else if (value instanceof ArrayNode list) {
            for (int k = 0; k < list.size(); k++) {
                list.set(k, decoded(document, rule.path("items"), list.get(k), 0));
            }
            return list;
        }
        return ConnectTypes.typed(
                rule.path("title").asText(),
                rule.at("/connect.parameters/scale").asText(),
                value);
    }

    /** A column that may be null is written as a choice of null and its type. */
    private static @Nullable JsonNode soleBranch(JsonNode rule) {
        List<JsonNode> branches = Stream.of("oneOf", "anyOf", "allOf")
                .flatMap(choice -> rule.path(choice).valueStream())
                .filter(branch -> !branch.path("type").asText().equals("null"))
                .toList();
        return branches.size() == 1 && !rule.has("properties") ? branches.get(0) : null;
    }
}

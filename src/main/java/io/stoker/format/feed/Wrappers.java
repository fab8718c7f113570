package io.stoker.format.feed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.model.BadInputException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The step that every event takes before its schema and its reader. Wrappers may lie in one another in any order: a
 * schema registry's bytes, a CloudEvent in structured mode, Kafka Connect's schema and payload, JSON in a string, and
 * innermost Debezium's change.
 */
public final class Wrappers {
    private static final int MOST_LAYERS = 8;
    private static final String DEBEZIUM_ATTRIBUTE = "iodebezium";

    private Wrappers() {}

    /**
     * The events that a Kafka record stands for. That is one, but none for a heartbeat or for a tombstone that names
     * nothing to cancel, and two for a change that gives a row another identity.
     *
     * @param schema the name of the events' schema, such as {@code order-event}
     * @throws BadInputException if the wrappers hold no event
     */
    public static List<Unwrapped> ofRecord(String schema, byte @Nullable [] key, byte @Nullable [] value) {
        RowChanges changes = new RowChanges(
                schema, () -> RecordKey.read(schema, key), value != null && RecordBytes.isRegisteredJson(value));
        JsonNode content = value == null ? MissingNode.getInstance() : content(value);
        return content.isNull() || content.isMissingNode() ? changes.ofTombstone() : changes.of(content);
    }

    /**
     * As {@link #ofRecord}, for a document that came in a request or a file. It may be changed in place.
     *
     * @param known fields that a delete may leave out, as a record's key would give them
     */
    public static List<Unwrapped> ofDocument(String schema, JsonNode document, JsonNode known) {
        List<Unwrapped> events = new RowChanges(schema, () -> known, false).of(content(document));
        // Other events come in lists, of which a heartbeat may be one. A plant comes alone.
        if (events.isEmpty() && schema.equals("plant-event")) {
            throw new BadInputException(
                    "", "This is a connector's own record, such as a heartbeat, and holds no plant.");
        }
        return events;
    }

    /**
     * What is inside all but Debezium's wrapper, as it was written.
     *
     * @throws BadInputException if the bytes are not JSON, or a wrapper is empty
     */
    public static JsonNode content(byte[] value) {
        return content(RecordBytes.parse(value));
    }

    private static JsonNode content(JsonNode document) {
        JsonNode node = document;
        ObjectNode source = Json.object();
        for (int layers = 0; layers < MOST_LAYERS && !namesPlant(node); layers++) {
            if (node.has("specversion")) {
                source = debeziumSource(node);
                node = cloudEventData(node);
            } else if (node.has("schema") && node.has("payload")) {
                node = ConnectTypes.decoded(node.get("schema"), node.get("payload"));
            } else if (node.isTextual() && node.asText().stripLeading().startsWith("{")) {
                node = parsed(node);
            } else {
                break;
            }
        }
        if (!source.isEmpty()
                && !namesPlant(node)
                && node instanceof ObjectNode change
                && (change.has("before") || change.has("after"))) {
            change.putIfAbsent("source", source);
        }
        return node;
    }

    /** Debezium's CloudEvents converter moves a change's source into attributes, such as {@code iodebeziumlsn}. */
    private static ObjectNode debeziumSource(JsonNode cloudEvent) {
        ObjectNode source = Json.object();
        cloudEvent
                .propertyStream()
                .filter(attribute -> attribute.getKey().startsWith(DEBEZIUM_ATTRIBUTE))
                .forEach(attribute ->
                        source.set(attribute.getKey().substring(DEBEZIUM_ATTRIBUTE.length()), attribute.getValue()));
        return source;
    }

    /** What names its plant is the event itself, even if a field of its own is called as a wrapper's is. */
    static boolean namesPlant(JsonNode node) {
        return node.has("plantId") || node.has("plant");
    }

    static JsonNode parsed(JsonNode node) {
        return node.isTextual() ? RecordBytes.parse(node.asText().getBytes(StandardCharsets.UTF_8)) : node;
    }

    private static JsonNode cloudEventData(JsonNode envelope) {
        if (envelope.hasNonNull("data_base64")) {
            try {
                return RecordBytes.parse(
                        Base64.getDecoder().decode(envelope.get("data_base64").asText()));
            } catch (IllegalArgumentException e) {
                throw new BadInputException("data_base64", "is not Base64.");
            }
        }
        if (!envelope.hasNonNull("data")) {
            throw new BadInputException("data", "is missing from this CloudEvent.");
        }
        return parsed(envelope.get("data"));
    }
}

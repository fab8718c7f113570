package io.stoker.kafka.backup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.Topic;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * What an operator asks the engine to do to one plant. It travels on the topic of the solve results, which reaches the
 * plant's partition and whose other values an earlier release passes over. The engine's {@link Receipt} goes there too.
 *
 * @param expires after this it is refused, since its sender has given up and said so
 * @param replace whether a plant that is there may be overwritten
 * @param lastRevision the plant's latest on the compacted topics, which may have outlived its state
 * @param published the plant's keys on those topics
 */
public record PlantCommand(
        Kind kind, String id, Instant expires, boolean replace, long lastRevision, Map<Topic, List<String>> published) {
    /** The header that holds a record's {@link Kind}. */
    public static final String KIND = "stoker-command";

    /** The header that holds the id of the command that a record belongs to. */
    public static final String ID = "stoker-command-id";

    private static final int FORMAT = 1;
    /** Fits the smallest message limit. */
    private static final int PART_BYTES = 512 << 10;

    /** What a record is. */
    public enum Kind {
        /** Any parts before it are a copy whose closed weeks fill gaps in the ledger. */
        REPUBLISH,
        /** A piece of a packed {@link PlantCopy}, after one byte of format. */
        PART,
        /** Puts the parts before it in the plant's place. */
        RESTORE,
        RECEIPT
    }

    /** A record for the topic, less its key. */
    public record Encoded(Headers headers, byte[] value) {}

    /**
     * The engine's answer, committed with whatever it did.
     *
     * @param refusal why nothing was done; empty if it was done
     * @param replanning whether a new revision follows
     */
    public record Receipt(String refusal, long revision, boolean replanning) {
        public Encoded encode(String commandId) {
            return new Encoded(
                    headers(Kind.RECEIPT, commandId),
                    Json.bytes(Json.object()
                            .put("format", FORMAT)
                            .put("refusal", refusal)
                            .put("revision", revision)
                            .put("replanning", replanning)));
        }

        public static Receipt decode(byte[] value) {
            JsonNode node = Json.parse(value);
            return new Receipt(
                    node.path("refusal").asText(),
                    node.path("revision").asLong(),
                    node.path("replanning").asBoolean());
        }
    }

    /** The copy's parts, if it has any bytes, and then the command. They must be sent in one transaction. */
    public List<Encoded> encode(byte[] packedCopy) {
        List<Encoded> records = new ArrayList<>();
        for (int from = 0; from < packedCopy.length; from += PART_BYTES) {
            int length = Math.min(PART_BYTES, packedCopy.length - from);
            byte[] part = new byte[1 + length];
            part[0] = FORMAT;
            System.arraycopy(packedCopy, from, part, 1, length);
            records.add(new Encoded(headers(Kind.PART, id), part));
        }
        ObjectNode node = Json.object()
                .put("format", FORMAT)
                .put("expires", expires.toString())
                .put("replace", replace)
                .put("lastRevision", lastRevision);
        published.forEach((topic, keys) ->
                keys.forEach(node.withObjectProperty("published").putArray(topic.name())::add));
        records.add(new Encoded(headers(kind, id), Json.bytes(node)));
        return records;
    }

    /** The bytes of the copy that a part holds. */
    public static byte[] contentOf(byte[] part) {
        return Arrays.copyOfRange(part, 1, part.length);
    }

    /** The packed copy that these parts hold, without a copy of their bytes. */
    public static InputStream contentOf(List<byte[]> parts) {
        return new SequenceInputStream(Collections.enumeration(parts.stream()
                .map(part -> new ByteArrayInputStream(part, 1, part.length))
                .toList()));
    }

    /** @throws RuntimeException if the value is not a command that this release knows */
    public static PlantCommand decode(Kind kind, String id, byte[] value) {
        JsonNode node = Json.parse(value);
        if (node.path("format").asInt() > FORMAT) {
            throw PlantCopy.fromLaterRelease();
        }
        Map<Topic, List<String>> published = new EnumMap<>(Topic.class);
        node.path("published")
                .properties()
                .forEach(topic -> published.put(
                        Topic.valueOf(topic.getKey()),
                        topic.getValue().valueStream().map(JsonNode::asText).toList()));
        return new PlantCommand(
                kind,
                id,
                Instant.parse(node.path("expires").asText()),
                node.path("replace").asBoolean(),
                node.path("lastRevision").asLong(),
                published);
    }

    private static Headers headers(Kind kind, String id) {
        Headers headers = new RecordHeaders();
        CloudEvents.add(headers, KIND, kind.name());
        CloudEvents.add(headers, ID, id);
        return headers;
    }
}

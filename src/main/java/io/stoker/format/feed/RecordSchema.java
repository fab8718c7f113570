package io.stoker.format.feed;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import io.stoker.model.BadInputException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A schema from a registry. It turns the keys and values that carry its id into JSON, with dates and decimals decoded. */
public final class RecordSchema {
    private static final int HEADER_BYTES = RecordBytes.HEADER_BYTES;

    /** Given a whole key or value, and the most bytes that its JSON may take. */
    private final BiFunction<byte[], Integer, JsonNode> reader;

    private RecordSchema(BiFunction<byte[], Integer, JsonNode> reader) {
        this.reader = reader;
    }

    /** The id of the schema that a key or value starts with, or 0 if it has none. */
    public static int idOf(byte @Nullable [] bytes) {
        return bytes == null || bytes.length < HEADER_BYTES || bytes[0] != 0
                ? 0
                : Math.max(0, ByteBuffer.wrap(bytes).getInt(1));
    }

    /**
     * @param type as the registry names it: {@code AVRO}, {@code JSON} or {@code PROTOBUF}
     * @param references the schemas that this one uses, by name, each after those that it uses itself
     */
    public static RecordSchema of(int id, String type, String text, Map<String, String> references) {
        try {
            return switch (type) {
                case "AVRO" -> new RecordSchema(new AvroReader(id, text, references.values())::read);
                case "JSON" -> {
                    JsonSchemaTypes types = new JsonSchemaTypes(text, references);
                    yield new RecordSchema((framed, mostBytes) ->
                            types.decoded(RecordBytes.parse(Arrays.copyOfRange(framed, HEADER_BYTES, framed.length))));
                }
                default ->
                    unusable(
                            "The record is " + (type.equals("PROTOBUF") ? "Protobuf" : type) + ", by schema " + id
                                    + " of the registry. Stoker reads only Avro and JSON. Maybe use a converter for one of those.");
            };
        } catch (RuntimeException e) {
            return unusable("Schema " + id + " of the registry cannot be read: " + e.getMessage());
        }
    }

    /** Stands in for a schema that cannot be had. JSON is still read, as it is without a registry. */
    public static RecordSchema unusable(String cause) {
        return new RecordSchema((framed, mostBytes) -> {
            if (!RecordBytes.isRegisteredJson(framed)) {
                throw new BadInputException("", cause);
            }
            return RecordBytes.parse(framed);
        });
    }

    /**
     * The bytes that {@link Wrappers} reads: an object after the same header, or else plain text or JSON.
     *
     * @throws BadInputException if the bytes do not fit this schema, or would take more than {@code mostBytes}
     */
    public byte[] asJson(byte[] framed, int mostBytes) {
        JsonNode read = reader.apply(framed, mostBytes);
        byte[] json = read.isTextual() ? read.asText().getBytes(StandardCharsets.UTF_8) : Json.bytes(read);
        int header = read.isObject() ? HEADER_BYTES : 0;
        return ByteBuffer.allocate(header + json.length)
                .put(framed, 0, header)
                .put(json)
                .array();
    }
}

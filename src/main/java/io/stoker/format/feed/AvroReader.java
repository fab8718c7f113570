package io.stoker.format.feed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.JsonWeight;
import io.stoker.model.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;

/**
 * Avro's binary encoding as JSON. It walks the schema with Avro's decoder, and not with a datum reader, so that each length
 * and count is checked before memory is taken: five bytes can announce two billion items.
 */
final class AvroReader {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final int id;
    private final Schema root;

    /** @throws RuntimeException if a schema is not Avro's */
    AvroReader(int id, String schema, Collection<String> references) {
        // A registry holds schemas that older releases of Avro wrote, which were less strict about these.
        Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
        references.forEach(parser::parse);
        this.id = id;
        this.root = parser.parse(schema);
    }

    JsonNode read(byte[] framed, int mostBytes) {
        Reading reading = new Reading(framed, mostBytes);
        try {
            JsonNode read = reading.value(root, 0);
            if (reading.rest.available() > 0) {
                throw new IOException(reading.rest.available() + " bytes follow its end");
            }
            return read;
        } catch (IOException | AvroRuntimeException | UnsupportedOperationException e) {
            throw new BadInputException(
                    String.join(".", reading.fields),
                    (reading.fields.isEmpty() ? "The record " : "") + "does not fit Avro schema " + id
                            + " of the registry: "
                            + (e instanceof EOFException ? "the record ends too soon" : e.getMessage())
                            + ". Maybe its sender uses another registry.");
        }
    }

    /** Kafka Connect's name comes first, since it marks a timestamp as an instant even if its column has no zone. */
    private static JsonNode typed(Schema schema, JsonNode plain) {
        if (!schema.hasProps()) {
            return plain;
        }
        Object scale = schema.getObjectProp("connect.parameters") instanceof Map<?, ?> parameters
                ? parameters.get("scale")
                : null;
        String places = String.valueOf(scale == null ? schema.getObjectProp("scale", 0) : scale);
        JsonNode named = ConnectTypes.typed(String.valueOf(schema.getProp("connect.name")), places, plain);
        return named.equals(plain)
                ? ConnectTypes.typed(String.valueOf(schema.getProp("logicalType")), places, plain)
                : named;
    }

    /** One record on its way. */
    private static final class Reading {
        private final ByteArrayInputStream rest;
        private final BinaryDecoder in;
        private final int mostBytes;
        /** The names down to the value in hand. */
        private final Deque<String> fields = new ArrayDeque<>();

        private long bytes;
        private int values;
        private int containers;

        Reading(byte[] framed, int mostBytes) {
            this.rest = new ByteArrayInputStream(framed, RecordBytes.HEADER_BYTES, framed.length);
            this.in = DecoderFactory.get().directBinaryDecoder(rest, null);
            this.mostBytes = mostBytes;
        }

        JsonNode value(Schema declared, int depth) throws IOException {
            Schema schema = declared.isUnion() ? chosen(declared.getTypes(), in.readIndex()) : declared;
            values++;
            grow(1);
            return switch (schema.getType()) {
                case RECORD -> record(schema, opened(depth));
                case ARRAY -> list(schema.getElementType(), opened(depth));
                case MAP -> map(schema.getValueType(), opened(depth));
                case ENUM -> NODES.textNode(counted(chosen(schema.getEnumSymbols(), in.readEnum())));
                case STRING -> typed(schema, NODES.textNode(text()));
                case BYTES -> binary(schema, take(in.readLong()));
                case FIXED -> binary(schema, take(schema.getFixedSize()));
                case INT -> typed(schema, NODES.numberNode(in.readInt()));
                case LONG -> typed(schema, NODES.numberNode(in.readLong()));
                // By way of text, so that 0.1 does not become 0.10000000149.
                case FLOAT -> NODES.numberNode(Double.parseDouble(Float.toString(in.readFloat())));
                case DOUBLE -> NODES.numberNode(in.readDouble());
                case BOOLEAN -> NODES.booleanNode(in.readBoolean());
                case NULL, UNION -> NODES.nullNode();
            };
        }

        private JsonNode record(Schema schema, int depth) throws IOException {
            ObjectNode object = NODES.objectNode();
            for (Schema.Field field : schema.getFields()) {
                fields.addLast(counted(field.name()));
                object.set(field.name(), value(field.schema(), depth));
                fields.removeLast();
            }
            return object;
        }

        private JsonNode list(Schema items, int depth) throws IOException {
            ArrayNode list = NODES.arrayNode();
            for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
                for (long k = 0; k < block; k++) {
                    list.add(value(items, depth));
                }
            }
            return list;
        }

        private JsonNode map(Schema entries, int depth) throws IOException {
            ObjectNode object = NODES.objectNode();
            for (long block = in.readMapStart(); block > 0; block = in.mapNext()) {
                for (long k = 0; k < block; k++) {
                    object.set(text(), value(entries, depth));
                }
            }
            return object;
        }

        private static JsonNode binary(Schema schema, byte[] content) throws IOException {
            String type = schema.getProp("logicalType");
            if ("uuid".equals(type) && content.length == 2 * Long.BYTES) {
                ByteBuffer halves = ByteBuffer.wrap(content);
                return NODES.textNode(new UUID(halves.getLong(), halves.getLong()).toString());
            } else if ("big-decimal".equals(type)) {
                // The digits and then the scale, themselves in Avro's encoding.
                ByteArrayInputStream parts = new ByteArrayInputStream(content);
                BinaryDecoder decoder = DecoderFactory.get().directBinaryDecoder(parts, null);
                JsonNode digits = base64(parts.readNBytes(Math.max(0, decoder.readInt())));
                return ConnectTypes.typed("decimal", String.valueOf(decoder.readInt()), digits);
            }
            return typed(schema, base64(content));
        }

        private static JsonNode base64(byte[] content) {
            return NODES.textNode(Base64.getEncoder().encodeToString(content));
        }

        private String text() throws IOException {
            try {
                return StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(take(in.readLong())))
                        .toString();
            } catch (CharacterCodingException e) {
                throw new IOException("its text is not UTF-8", e);
            }
        }

        private byte[] take(long length) throws IOException {
            if (length < 0 || length > rest.available()) {
                throw new EOFException();
            }
            grow(length);
            return rest.readNBytes((int) length);
        }

        private static <T> T chosen(List<T> choices, int index) throws IOException {
            if (index < 0 || index >= choices.size()) {
                throw new IOException("it picks choice " + index + " of " + choices.size());
            }
            return choices.get(index);
        }

        private int opened(int depth) {
            containers++;
            if (depth >= Json.MAX_DEPTH) {
                throw new BadInputException("", "The Avro record is nested more than " + Json.MAX_DEPTH + " deep.");
            }
            return depth + 1;
        }

        private String counted(String name) {
            grow(name.length());
            return name;
        }

        private void grow(long more) {
            bytes += more;
            if (bytes > mostBytes || values > JsonWeight.MAX_VALUES || containers > JsonWeight.MAX_CONTAINERS) {
                throw new BadInputException(
                        "",
                        "The Avro record unpacks past the limits of an event: " + mostBytes + " bytes, "
                                + JsonWeight.MAX_CONTAINERS + " objects and lists, and " + JsonWeight.MAX_VALUES
                                + " values. Maybe split it into several.");
            }
        }
    }
}

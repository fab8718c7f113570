package io.stoker.format.feed;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.JsonWeight;
import io.stoker.model.BadInputException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A key's or a value's bytes as JSON, without what a schema registry puts before it. */
final class RecordBytes {
    /** A zero, and the schema's id in four bytes. */
    static final int HEADER_BYTES = 5;

    /** Apicurio's older serializers write the id in eight. */
    private static final int[] REGISTRY_HEADERS = {HEADER_BYTES, 9};

    private static final int SAMPLE_BYTES = 256;
    private static final String CURE =
            " Stoker reads JSON, and with stoker.schema-registry-url also a Kafka record that"
                    + " is Avro after a zero byte and a schema id of four bytes. It does not read Protobuf.";

    private RecordBytes() {}

    /** @throws BadInputException if the bytes are not JSON, saying what they are where that can be told */
    static JsonNode parse(byte[] bytes) {
        byte[] json = withoutRegistryHeader(bytes);
        try {
            return Json.parse(JsonWeight.checked(json));
        } catch (BadInputException e) {
            if (isAvroFramed(json)) {
                throw new BadInputException("", "The value is Avro." + CURE);
            } else if (opensJson(json, 0) || !isBinary(json) || isUtf16(json)) {
                throw e;
            } else if (json[0] == 0 && json.length >= HEADER_BYTES) {
                long id = Integer.toUnsignedLong(ByteBuffer.wrap(json, 1, 4).getInt());
                throw new BadInputException(
                        "", "The value is Avro or Protobuf, with the id " + id + " of a schema registry." + CURE);
            }
            throw new BadInputException("", "The value is binary, as Avro and Protobuf are." + CURE);
        }
    }

    static boolean isRegisteredJson(byte[] bytes) {
        return bytes.length > 0 && bytes[0] == 0 && withoutRegistryHeader(bytes).length < bytes.length;
    }

    static byte[] withoutRegistryHeader(byte[] bytes) {
        for (int header : REGISTRY_HEADERS) {
            if (bytes.length > header && bytes[0] == 0 && opensJson(bytes, header)) {
                return Arrays.copyOfRange(bytes, header, bytes.length);
            }
        }
        return bytes;
    }

    /** A brace alone does not tell: Protobuf writes a first field of 123 bytes as a line feed and a brace. */
    private static boolean opensJson(byte[] bytes, int from) {
        int first = skipSpace(bytes, from);
        if (first >= bytes.length || (bytes[first] != '{' && bytes[first] != '[')) {
            return false;
        }
        int second = skipSpace(bytes, first + 1);
        return second >= bytes.length || "\"{}]".indexOf(bytes[second]) >= 0;
    }

    private static int skipSpace(byte[] bytes, int from) {
        int at = from;
        while (at < bytes.length && isSpace(bytes[at])) {
            at++;
        }
        return at;
    }

    private static boolean isBinary(byte[] bytes) {
        for (int k = 0; k < Math.min(bytes.length, SAMPLE_BYTES); k++) {
            if (bytes[k] >= 0 && bytes[k] < ' ' && !isSpace(bytes[k])) {
                return true;
            }
        }
        return false;
    }

    private static boolean isSpace(byte b) {
        return b == ' ' || b == '\n' || b == '\r' || b == '\t';
    }

    /** Avro's container file, or its single-object encoding. */
    private static boolean isAvroFramed(byte[] bytes) {
        return startsWith(bytes, 'O', 'b', 'j', 1) || startsWith(bytes, 0xC3, 1);
    }

    private static boolean isUtf16(byte[] bytes) {
        return startsWith(bytes, 0xFF, 0xFE)
                || startsWith(bytes, 0xFE, 0xFF)
                || startsWith(bytes, 0, '{', 0)
                || startsWith(bytes, '{', 0);
    }

    private static boolean startsWith(byte[] bytes, int... start) {
        for (int k = 0; k < start.length; k++) {
            if (k >= bytes.length || Byte.toUnsignedInt(bytes[k]) != start[k]) {
                return false;
            }
        }
        return true;
    }
}

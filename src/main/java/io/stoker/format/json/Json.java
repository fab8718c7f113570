package io.stoker.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Strict JSON in and out, as trees. */
public final class Json {
    public static final int MAX_DEPTH = 64;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();

    private Json() {}

    /** Reads UTF-8, with or without a byte-order mark. Anything else is a {@link BadInputException}. */
    public static JsonNode parse(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        try {
            return parse(StandardCharsets.UTF_8.newDecoder().decode(buffer).toString());
        } catch (CharacterCodingException e) {
            throw new BadInputException("byte " + buffer.position(), "is not UTF-8. Maybe encode the text as UTF-8.");
        }
    }

    public static JsonNode parse(String text) {
        try (JsonParser in = FACTORY.createParser(text.startsWith("\uFEFF") ? text.substring(1) : text)) {
            if (in.nextToken() == null) {
                throw new BadInputException("", "The input is empty; JSON was expected.");
            }
            JsonNode node = Trees.read(in);
            if (in.nextToken() != null) {
                throw new JsonParseException(in, "more text follows the end of the document.");
            }
            return node;
        } catch (StreamConstraintsException e) {
            throw new BadInputException(
                    "", "The JSON is nested more than " + MAX_DEPTH + " deep, or has a value too long to read.");
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String cause = String.valueOf(e.getOriginalMessage())
                    .replaceAll(
                            "(?s) ?\\((start marker|for \\w+ starting) at \\[Source.*|: enable `.*| \\(bound as .*"
                                    + "| \\(not recognized as one.*|: maybe a \\(non-standard.*",
                            "");
            throw new BadInputException(
                    at == null ? "" : "line " + at.getLineNr() + ", column " + at.getColumnNr(),
                    "not valid JSON: " + cause + hint(cause));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static ArrayNode array() {
        return JsonNodeFactory.instance.arrayNode();
    }

    /** A number that is written as 50000 rather than 50000.0 when it is whole. No digit is lost. */
    public static JsonNode number(double value) {
        if (value != Math.rint(value) || Math.abs(value) > 1e15) {
            return JsonNodeFactory.instance.numberNode(value);
        }
        return value == (int) value
                ? JsonNodeFactory.instance.numberNode((int) value)
                : JsonNodeFactory.instance.numberNode((long) value);
    }

    /** A computed number, rounded to six decimals to drop the noise of binary sums. */
    public static JsonNode rounded(double value) {
        return number(Math.abs(value) < 1e9 ? Math.rint(value * 1e6) / 1e6 : value);
    }

    public static byte[] bytes(JsonNode node) {
        ByteArrayBuilder bytes = new ByteArrayBuilder();
        try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
            Trees.write(node, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static String pretty(JsonNode node) {
        StringBuilder text = new StringBuilder();
        Trees.pretty(node, "", text);
        return text.toString();
    }

    /** The cure for what people most often type into JSON. */
    private static String hint(String cause) {
        if (cause.matches("(?s)Unexpected character \\('\\d'.*field name.*")) {
            return ". Maybe a number has a comma in it: JSON writes 1234.5.";
        } else if (cause.matches("(?s)Unexpected character \\('[}\\]]'.*")) {
            return ". Maybe remove the comma before it.";
        } else if (cause.matches("(?s)Unexpected character \\('['\u201c\u201d]'.*")) {
            return ". JSON takes only straight double quotes.";
        }
        return cause.startsWith("Unexpected character ('/'") ? ". JSON has no comments." : "";
    }
}

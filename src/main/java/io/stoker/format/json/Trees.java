package io.stoker.format.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Map;

/**
 * Trees to and from Jackson's streams. An ObjectMapper does the same, but making one takes a fifth of the start-up time
 * of {@code stoker solve}.
 */
final class Trees {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private Trees() {}

    /** The value that starts at the parser's current token. The parser limits the depth. */
    static JsonNode read(JsonParser in) throws IOException {
        switch (in.currentToken()) {
            case START_OBJECT -> {
                ObjectNode object = NODES.objectNode();
                for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
                    in.nextToken();
                    object.set(name, read(in));
                }
                return object;
            }
            case START_ARRAY -> {
                ArrayNode list = NODES.arrayNode();
                while (in.nextToken() != JsonToken.END_ARRAY) {
                    list.add(read(in));
                }
                return list;
            }
            case VALUE_NUMBER_INT -> {
                return switch (in.getNumberType()) {
                    case INT -> NODES.numberNode(in.getIntValue());
                    case LONG -> NODES.numberNode(in.getLongValue());
                    default -> NODES.numberNode(in.getBigIntegerValue());
                };
            }
            case VALUE_NUMBER_FLOAT -> {
                return NODES.numberNode(in.getDoubleValue());
            }
            case VALUE_STRING -> {
                return NODES.textNode(in.getText());
            }
            case VALUE_TRUE, VALUE_FALSE -> {
                return NODES.booleanNode(in.getBooleanValue());
            }
            default -> {
                return NODES.nullNode();
            }
        }
    }

    static void write(JsonNode node, JsonGenerator out) throws IOException {
        switch (node.getNodeType()) {
            case OBJECT -> {
                out.writeStartObject();
                for (Map.Entry<String, JsonNode> field : node.properties()) {
                    out.writeFieldName(field.getKey());
                    write(field.getValue(), out);
                }
                out.writeEndObject();
            }
            case ARRAY -> {
                out.writeStartArray();
                for (JsonNode item : node) {
                    write(item, out);
                }
                out.writeEndArray();
            }
            case STRING, BINARY -> out.writeString(node.asText());
            case NULL, MISSING -> out.writeNull();
            case BOOLEAN -> out.writeBoolean(node.booleanValue());
            case NUMBER -> node.serialize(out, null);
            default -> out.writeRawValue(node.toString());
        }
    }

    /** Indents by two, and keeps a list or object of plain values on one line: a week, or a series of stock. */
    static void pretty(JsonNode node, String indent, StringBuilder out) {
        if (node.isTextual()) {
            quoted(node.asText(), out);
            return;
        } else if (!node.isContainerNode()) {
            boolean bare = node.isBoolean() || node.isNull() || (node.isNumber() && Double.isFinite(node.asDouble()));
            out.append(bare ? node.asText() : node.toString());
            return;
        }
        boolean flat = true;
        for (JsonNode item : node) {
            flat &= !item.isContainerNode();
        }
        String inner = flat ? indent : indent.concat("  ");
        out.append(node.isArray() ? '[' : '{');
        var names = node.fieldNames();
        int written = 0;
        for (JsonNode item : node) {
            out.append(written++ == 0 ? "" : flat ? ", " : ",");
            if (!flat) {
                out.append('\n').append(inner);
            }
            if (names.hasNext()) {
                quoted(names.next(), out);
                out.append(": ");
            }
            pretty(item, inner, out);
        }
        if (!flat) {
            out.append('\n').append(indent);
        }
        out.append(node.isArray() ? ']' : '}');
    }

    private static void quoted(String text, StringBuilder out) {
        JsonStringEncoder.getInstance().quoteAsString(text, out.append('"'));
        out.append('"');
    }
}

package io.stoker.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives each value the type that its schema asks for, where it can mean only one thing: a number in quotes, an id that
 * is a number or is padded, a date without its dashes. Anything else is left for the schema to refuse.
 */
public final class LooseValues {
    private static final int MOST_FAULTS = 200;
    /** Above this a double may have lost the last digits of an id. */
    private static final double LARGEST_EXACT = 1e15;

    private static final Set<String> TIMES = Set.of("week", "day", "due", "from", "to", "issuedAt");
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,400}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][+-]?\\d{1,3})?");
    private static final Pattern CONTAINER = Pattern.compile("\\s*[\\[{]");
    private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]{2,43}={0,2}");
    /** SQL Server's eight bytes, in Base64 or in hexadecimal. Their leading zeros tell them from a decimal or a number. */
    private static final Pattern ROW_VERSION =
            Pattern.compile("(AA[\\w+/-]{9}=)|(?:0[xX]|(?=000\\p{XDigit}{13}$))(\\p{XDigit}{1,16})");

    /** What Debezium sends for a long value that an update did not change, since PostgreSQL's log leaves it out. */
    private static final String UNAVAILABLE = "__debezium_unavailable_value";

    private static final String SCHEMA_BESIDE =
            " Only its Kafka Connect schema can tell: send that with it (value.converter.schemas.enable=true), or send ";
    private static final String SCHEMA_IN_REGISTRY =
            " Only a type in its registry's schema can tell, which Stoker reads if stoker.schema-registry-url is set. Or send ";

    private final String needsSchema;
    private final Consumer<Fault> faults;
    /** Names and indexes down to the value in hand. A place is spelled out only for a fault. */
    private final Deque<Object> path = new ArrayDeque<>();

    private int faultCount;

    private LooseValues(String needsSchema, Consumer<Fault> faults) {
        this.needsSchema = needsSchema;
        this.faults = faults;
    }

    /** Works in place. {@code faults} hears of values that are encoded in a way that cannot be read without more. */
    public static void retype(String schema, JsonNode document, Consumer<Fault> faults) {
        retype(schema, document, false, faults);
    }

    /** @param registered whether the document came with the id of a schema in a registry, which changes the advice */
    public static void retype(String schema, JsonNode document, boolean registered, Consumer<Fault> faults) {
        new LooseValues(registered ? SCHEMA_IN_REGISTRY : SCHEMA_BESIDE, faults)
                .retyped(ValueShape.of(schema), "", document);
    }

    /** Whether this is Debezium's stand-in for a value, as it writes it for text, for a list or for a map. */
    public static boolean isUnavailable(JsonNode value) {
        return value.has(UNAVAILABLE)
                || (value.size() == 1 ? value.path(0) : value).asText().equals(UNAVAILABLE);
    }

    private JsonNode retyped(ValueShape shape, String name, JsonNode value) {
        if (path.size() == 1 && isUnavailable(value) && !shape.allows("string")) {
            fault("was left out by the database, since it is long and this update did not change it."
                    + " In PostgreSQL, set the table's REPLICA IDENTITY to FULL.");
        } else if (value instanceof ObjectNode object) {
            retypeFields(shape, object);
        } else if (value instanceof ArrayNode list) {
            ValueShape items = shape.items();
            for (int k = 0; items != null && k < list.size(); k++) {
                list.set(k, within(k, items, list.get(k)));
            }
        } else if (shape.isId()) {
            return id(value);
        } else if (shape.allows("string")) {
            return TIMES.contains(name) ? time(value) : text(shape, name, value);
        } else if (value.isTextual() && CONTAINER.matcher(value.asText()).lookingAt()) {
            return embedded(shape, name, value);
        } else if (shape.allows("number")) {
            return number(name, value);
        } else if (shape.allows("boolean")) {
            return flag(value);
        }
        return value;
    }

    private void retypeFields(ValueShape shape, ObjectNode object) {
        ValueShape entries = shape.entries();
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            ValueShape own = shape.field(field.getKey());
            ValueShape rule = own == null ? entries : own;
            if (rule != null) {
                field.setValue(within(field.getKey(), rule, field.getValue()));
            }
        }
        if (entries != null) {
            renameEntries(shape, object);
        }
    }

    /** Where a number may stand for the whole object, the object is steps by week. Otherwise its names are ids. */
    private void renameEntries(ValueShape shape, ObjectNode object) {
        Map<String, JsonNode> renamed = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry : object.properties()) {
            String name = shape.allows("number") ? LooseDates.iso(entry.getKey()) : unpadded(entry.getKey());
            if (renamed.put(name, entry.getValue()) != null) {
                fault("names \"" + name + "\" twice.");
            }
        }
        object.removeAll().setAll(renamed);
    }

    private JsonNode within(Object step, ValueShape shape, JsonNode value) {
        path.addLast(step);
        JsonNode result = retyped(shape, step instanceof String name ? name : "", value);
        path.removeLast();
        return result;
    }

    private static JsonNode id(JsonNode value) {
        if (value.isTextual()) {
            return TextNode.valueOf(unpadded(value.asText()));
        }
        boolean exact = value.isIntegralNumber()
                || value.isBigDecimal()
                || (value.isNumber() && Math.abs(value.asDouble()) < LARGEST_EXACT);
        return exact
                ? TextNode.valueOf(value.decimalValue().stripTrailingZeros().toPlainString())
                : value;
    }

    private static JsonNode text(ValueShape shape, String name, JsonNode value) {
        return shape.isChoice() || name.equals("unit") || value.isNumber() ? id(value) : value;
    }

    private JsonNode time(JsonNode value) {
        if (!value.isTextual() && !value.isIntegralNumber()) {
            return value;
        }
        String text = LooseDates.iso(value.asText());
        if (LooseDates.isCount(text)) {
            fault("is the bare number " + text + ", which may count days or parts of a second since 1970." + needsSchema
                    + "a date such as 2027-01-25.");
        }
        return value.isTextual() || !text.equals(value.asText()) ? TextNode.valueOf(text) : value;
    }

    private JsonNode number(String name, JsonNode value) {
        if (!value.isTextual()) {
            return value.isBigDecimal() ? parsed(value.asText()) : value;
        }
        String text = unpadded(value.asText());
        // SAP writes the sign last.
        String signed = text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
        Long rowVersion = name.equals("version") ? rowVersion(text) : null;
        if (rowVersion != null) {
            return LongNode.valueOf(rowVersion);
        } else if (NUMBER.matcher(signed).matches()) {
            return Double.isFinite(Double.parseDouble(signed)) ? parsed(signed) : value;
        } else if (name.equals("version")) {
            // A row's time of last change serves as its version.
            Long millis = LooseDates.epochMillis(text);
            return millis == null ? value : LongNode.valueOf(millis);
        } else if (text.length() % 4 == 0 && BASE64.matcher(text).matches() && !text.matches("\\p{Alpha}\\p{Lower}+")) {
            fault("is \"" + text + "\", which is no number but may be a decimal in Base64." + needsSchema
                    + "the number itself (in Debezium, decimal.handling.mode=string).");
        }
        return value;
    }

    private static @Nullable Long rowVersion(String text) {
        Matcher match = ROW_VERSION.matcher(text);
        if (!match.matches()) {
            return null;
        }
        return match.group(1) == null
                ? Long.parseUnsignedLong(match.group(2), 16)
                : ByteBuffer.wrap(Base64.getDecoder()
                                .decode(text.replace('-', '+').replace('_', '/')))
                        .getLong();
    }

    /** A version may have more digits than {@link Json#number} keeps whole. */
    private static JsonNode parsed(String number) {
        return number.matches("\\d{16,18}")
                ? LongNode.valueOf(Long.parseLong(number))
                : Json.number(Double.parseDouble(number));
    }

    private static JsonNode flag(JsonNode value) {
        return switch (value.asText().strip().toLowerCase(Locale.ROOT)) {
            case "true", "t", "yes", "y", "1" -> BooleanNode.TRUE;
            case "false", "f", "no", "n", "0" -> BooleanNode.FALSE;
            default -> value;
        };
    }

    /** A database's JSON column arrives as text. Only the event's own fields are columns, which bounds their weight. */
    private JsonNode embedded(ValueShape shape, String name, JsonNode value) {
        if (path.size() > 1 || !(shape.allows("array") || shape.allows("object"))) {
            return value;
        }
        try {
            byte[] json = JsonWeight.checked(value.asText().getBytes(StandardCharsets.UTF_8));
            return retyped(shape, name, Json.parse(json));
        } catch (BadInputException e) {
            fault("is JSON in quotes that cannot be read: " + e.faults().get(0));
            return value;
        }
    }

    private static String unpadded(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isPadding(text.charAt(from))) {
            from++;
        }
        while (to > from && isPadding(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return c == 0 || Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    private void fault(String cause) {
        if (faultCount++ < MOST_FAULTS) {
            String place = "";
            for (Object step : path) {
                place = step instanceof Integer ? place + "[" + step + "]" : Field.join(place, step.toString());
            }
            faults.accept(new Fault(place, cause));
        }
    }
}

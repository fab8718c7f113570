package io.stoker.format.feed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Base64;

/** The logical types of Kafka Connect, Debezium and Avro, which only the schema beside a payload tells from plain numbers. */
final class ConnectTypes {
    private static final String CONNECT = "org.apache.kafka.connect.data.";
    private static final String DEBEZIUM = "io.debezium.time.";
    /** Far beyond any column's. Printing a decimal costs as much as its scale and its digits. */
    private static final int MOST_DIGITS = 400;

    private ConnectTypes() {}

    /**
     * The value with dates and times as ISO text and decimals as numbers. One that does not fit its type is left for the
     * event's schema to refuse, since it may be in a column that Stoker ignores.
     */
    static JsonNode decoded(JsonNode schema, JsonNode value) {
        if (value.isValueNode()) {
            return typed(
                    schema.path("name").asText(), schema.at("/parameters/scale").asText(), value);
        } else if (value instanceof ArrayNode list) {
            for (int k = 0; k < list.size(); k++) {
                list.set(k, decoded(schema.path("items"), list.get(k)));
            }
        } else if (value instanceof ObjectNode map && schema.has("values")) {
            map.properties().forEach(entry -> entry.setValue(decoded(schema.get("values"), entry.getValue())));
        } else if (value instanceof ObjectNode struct) {
            for (JsonNode field : schema.path("fields")) {
                String key = field.path("field").asText();
                if (struct.has(key)) {
                    struct.set(key, decoded(field, struct.get(key)));
                }
            }
        }
        return value;
    }

    /** A plain value under the name of its type, which may be any text. */
    static JsonNode typed(String name, String scale, JsonNode value) {
        if (name.equals(CONNECT + "Decimal") || name.equals("decimal")) {
            return decimal(value, scale, value);
        } else if (value.isIntegralNumber() && value.canConvertToLong()) {
            return time(name, value);
        } else if (value.isTextual() && (name.equals(DEBEZIUM + "IsoDate") || name.equals(DEBEZIUM + "IsoTimestamp"))) {
            // Debezium writes a Z after these, although their columns have no zone.
            return TextNode.valueOf(value.asText().replaceFirst("Z$", ""));
        }
        return value;
    }

    /** Decodes, in place, the decimals that carry their own scale. Debezium sends a NUMERIC without one so. */
    static JsonNode withOwnScales(JsonNode value) {
        if (value.size() == 2 && value.path("scale").isInt() && value.has("value")) {
            return decimal(value.get("value"), value.get("scale").asText(), value);
        } else if (value instanceof ObjectNode object) {
            object.properties().forEach(entry -> entry.setValue(withOwnScales(entry.getValue())));
        } else if (value instanceof ArrayNode list) {
            for (int k = 0; k < list.size(); k++) {
                list.set(k, withOwnScales(list.get(k)));
            }
        }
        return value;
    }

    private static JsonNode decimal(JsonNode base64, String scale, JsonNode otherwise) {
        if (!base64.isTextual() || base64.asText().length() > MOST_DIGITS) {
            return otherwise;
        }
        try {
            int places = Integer.parseInt(scale);
            BigInteger digits = new BigInteger(Base64.getDecoder().decode(base64.asText()));
            boolean plausible = places >= -MOST_DIGITS && places <= MOST_DIGITS;
            return plausible ? DecimalNode.valueOf(new BigDecimal(digits, places)) : otherwise;
        } catch (IllegalArgumentException notADecimal) {
            return otherwise;
        }
    }

    private static JsonNode time(String type, JsonNode value) {
        long count = value.asLong();
        try {
            return switch (type) {
                case CONNECT + "Date", DEBEZIUM + "Date", "date" ->
                    TextNode.valueOf(LocalDate.ofEpochDay(count).toString());
                case CONNECT + "Timestamp", DEBEZIUM + "Timestamp", "local-timestamp-millis" ->
                    local(count, ChronoUnit.MILLIS);
                case DEBEZIUM + "MicroTimestamp", "local-timestamp-micros" -> local(count, ChronoUnit.MICROS);
                case DEBEZIUM + "NanoTimestamp", "local-timestamp-nanos" -> local(count, ChronoUnit.NANOS);
                case "timestamp-millis" -> instant(count, ChronoUnit.MILLIS);
                case "timestamp-micros" -> instant(count, ChronoUnit.MICROS);
                case "timestamp-nanos" -> instant(count, ChronoUnit.NANOS);
                default -> value;
            };
        } catch (DateTimeException | ArithmeticException outOfRange) {
            return value;
        }
    }

    private static JsonNode instant(long count, ChronoUnit unit) {
        return TextNode.valueOf(Instant.EPOCH.plus(count, unit).toString());
    }

    /** A column without a zone, which connectors count as if it were UTC. Monday 00:00 must stay Monday in Chicago. */
    private static JsonNode local(long count, ChronoUnit unit) {
        LocalDateTime time = LocalDateTime.ofInstant(Instant.EPOCH.plus(count, unit), ZoneOffset.UTC);
        return TextNode.valueOf(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time));
    }
}

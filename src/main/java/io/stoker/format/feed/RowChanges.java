package io.stoker.format.feed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.JsonFile;
import io.stoker.format.json.LooseValues;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Inserts, updates and deletes of a database's rows as events: in Debezium's envelope, flattened, or as tombstones. */
final class RowChanges {
    private static final String PLANT_ID = "plantId";
    private static final String ORDER_LINE = "orderLine";
    /** Debezium's transforms start the names of the fields that they add with this. */
    private static final String ADDED = "__";
    /** Create, read in a snapshot, update and delete. */
    private static final Set<String> ROW_OPERATIONS = Set.of("c", "r", "u", "d");

    private static final Map<String, String> ID_FIELDS =
            Map.of("order-event", "orderId", "override-event", "overrideId");
    private static final Map<String, String> IN_PLACE_OF_A_DELETE = Map.of(
            "plant-event", "To remove the plant, send its plantId with \"deleted\": true.",
            "forecast-event", "Send the weeks again with a quantity of 0, or a snapshot with \"replace\": true.",
            "actual-event", "To take the report back, send it with \"withdrawn\": true.");

    /** The columns that no live row leaves empty. */
    private static final Map<String, List<String>> FILLED =
            Map.of("order-event", List.of("product", "due"), "override-event", List.of("line", "from"));
    /** What Debezium puts in a column that it was not told, if that has no default: nothing, zero or the start of 1970. */
    private static final Pattern FILLER = Pattern.compile("|0|1970-01-01.*");

    private final String schema;
    private final Supplier<JsonNode> key;
    private final boolean registered;

    /** @param registered whether the record has the id of a schema in a registry */
    RowChanges(String schema, Supplier<JsonNode> key, boolean registered) {
        this.registered = registered;
        this.schema = schema;
        this.key = key;
    }

    /** The field that names what a delete cancels; empty for a kind of event that cannot be cancelled. */
    static Optional<String> idField(String schema) {
        return Optional.ofNullable(ID_FIELDS.get(schema));
    }

    List<Unwrapped> of(JsonNode content) {
        if (isConnectorsOwn(content)) {
            return List.of();
        } else if (isEnvelope(content)) {
            return ofEnvelope(content);
        }
        boolean deleted = Stream.of("op", ADDED + "op")
                        .anyMatch(name -> content.path(name).asText().equals("d"))
                || Set.of("true", "1").contains(plain(content.path(ADDED + "deleted")));
        String position = LogPosition.of(content, deleted);
        return List.of(at(position, deleted ? deletion(row(content), position != null) : row(content)));
    }

    List<Unwrapped> ofTombstone() {
        if (idField(schema).isEmpty()) {
            return List.of();
        }
        JsonNode named = row(key.get()).event();
        ObjectNode identity = identity(named);
        if (!isComplete(identity)) {
            return List.of();
        }
        List<Fault> warnings = new ArrayList<>();
        if (identity.has("orderId") && !identity.has(ORDER_LINE)) {
            named.propertyStream()
                    .filter(field ->
                            !identity.has(field.getKey()) && !field.getKey().equals(ORDER_LINE))
                    .forEach(field -> warnings.add(new Fault(
                            field.getKey(),
                            "is in the key of a tombstone, which cancelled every line of order "
                                    + identity.get("orderId").asText()
                                    + ". If it is the order's line, name it orderLine in the key too.")));
        }
        return List.of(new Unwrapped(identity.put("cancelled", true), List.of(), warnings));
    }

    /**
     * A heartbeat, a transaction's begin or end, a change to a table's columns, or a message in the log. A connector that
     * routes all its topics to Stoker's sends these too, and its transforms may have given them a plant.
     */
    private static boolean isConnectorsOwn(JsonNode content) {
        boolean heartbeat = content.has("ts_ms")
                && content.propertyStream()
                        .map(Map.Entry::getKey)
                        .allMatch(name -> name.equals("ts_ms")
                                || name.startsWith(ADDED)
                                || name.replace("_", "").equalsIgnoreCase(PLANT_ID));
        return heartbeat
                || (content.has("event_count")
                        && Set.of("BEGIN", "END")
                                .contains(content.path("status").asText()))
                || (content.path("source").isObject()
                        && (content.has("tableChanges")
                                || content.has("ddl")
                                || content.path("op").asText().equals("m")));
    }

    /** Debezium's CloudEvents converter moves op out of the envelope, and some converters leave out what is null. */
    private static boolean isEnvelope(JsonNode content) {
        long parts = Stream.of("before", "after", "op").filter(content::has).count();
        return !Wrappers.namesPlant(content)
                && (parts >= 2 || (content.has("op") && content.path("source").isObject()));
    }

    private List<Unwrapped> ofEnvelope(JsonNode envelope) {
        Unwrapped before = row(Wrappers.parsed(envelope.path("before")));
        Unwrapped after = row(Wrappers.parsed(envelope.path("after")));
        String op = envelope.hasNonNull("op") ? plain(envelope.get("op")) : envelope.hasNonNull("after") ? "u" : "d";
        if (op.equals("d")) {
            return List.of(at(LogPosition.of(envelope, true), deletion(before, true)));
        } else if (op.equals("t")) {
            throw new BadInputException(
                    "op",
                    "is t: the table was truncated. That names no rows, so they all still count. Maybe use DELETE.");
        } else if (!ROW_OPERATIONS.contains(op)) {
            throw new BadInputException("op", "must be one of Debezium's c, r, u and d, not \"" + op + "\".");
        } else if (!envelope.hasNonNull("after")) {
            throw new BadInputException("after", "is missing from this Debezium change.");
        }
        ObjectNode old = identity(before.event());
        ObjectNode current = identity(after.event());
        // An old row that lacks a part of its identity was cut down to its primary key, and says nothing of a move.
        boolean moved = isComplete(old) && isComplete(current) && old.size() == current.size() && !old.equals(current);
        at(LogPosition.of(envelope, false), after);
        return moved ? List.of(at(LogPosition.of(envelope, true), deletion(before, true)), after) : List.of(after);
    }

    /** Gives an order or an override its position, in place. */
    private Unwrapped at(@Nullable String position, Unwrapped change) {
        if (position != null && idField(schema).isPresent() && change.event() instanceof ObjectNode event) {
            event.put("sourcePosition", position);
        }
        return change;
    }

    /** A row with its fields spelled and typed as the schema has them. */
    private Unwrapped row(JsonNode content) {
        List<Fault> faults = new ArrayList<>();
        if (content instanceof ObjectNode row) {
            row.remove(row.propertyStream()
                    .map(Map.Entry::getKey)
                    .filter(name -> name.startsWith(ADDED)
                            || (name.equals("op") && ROW_OPERATIONS.contains(plain(row.get(name)))))
                    .toList());
            if (hasColumnNames(row)) {
                JsonFile.respelled(schema, row, notice -> {});
            }
            if (row.has("orderId") && LooseValues.isUnavailable(row.path("shipments"))) {
                row.put("keepShipments", true).remove("shipments");
            }
            LooseValues.retype(schema, ConnectTypes.withOwnScales(row), registered, faults::add);
        }
        return new Unwrapped(content, faults, List.of());
    }

    /**
     * A database folds names to one case, as in plant_id or ORDERID. Where the ids are spelled exactly, a misspelled
     * field is the sender's slip, and is warned of.
     */
    private boolean hasColumnNames(ObjectNode row) {
        List<String> ids = List.of(PLANT_ID, idField(schema).orElse(PLANT_ID));
        return row.propertyStream()
                .map(Map.Entry::getKey)
                .anyMatch(name -> ids.stream()
                        .anyMatch(id -> !row.has(id) && name.replace("_", "").equalsIgnoreCase(id)));
    }

    /**
     * A bare cancellation. Of a deleted row, a database may give only the primary key, and Debezium then fills the other
     * columns with their defaults, zeros and empty text. So nothing else of such a row can be believed, not even its version.
     *
     * @param logged whether it plainly comes from a database's log, where a column that is absent was cut off too
     */
    private Unwrapped deletion(Unwrapped row, boolean logged) {
        Optional<String> id = idField(schema);
        if (id.isEmpty()) {
            throw new BadInputException(
                    "",
                    "This is a delete, which cancels only an order or an override. "
                            + IN_PLACE_OF_A_DELETE.getOrDefault(schema, "Send the right values in its place."));
        }
        JsonNode primaryKey = row(key.get().deepCopy()).event();
        ObjectNode event = identity(primaryKey);
        boolean cutDown = FILLED.getOrDefault(schema, List.of()).stream()
                .map(row.event()::path)
                .anyMatch(value -> value.isMissingNode()
                        ? logged
                        : FILLER.matcher(value.asText("")).matches());
        identity(row.event())
                .propertyStream()
                .filter(field -> !(cutDown
                        && !primaryKey.isEmpty()
                        && field.getValue().asText().equals("0")))
                .forEach(field -> event.set(field.getKey(), field.getValue()));
        List<Fault> faults = Stream.of(PLANT_ID, id.get())
                .filter(name -> !event.has(name))
                .map(name -> new Fault(
                        name,
                        "is missing from this delete and from its key. Maybe the database sends only the primary key of"
                                + " a deleted row: in PostgreSQL, set the table's REPLICA IDENTITY to FULL."))
                .toList();
        JsonNode version = (cutDown ? primaryKey : row.event()).path("version");
        if (version.isNumber() && version.asLong() > 0) {
            event.set("version", version);
            if (event.has("orderId")) {
                event.put("deleted", true);
            }
        }
        return new Unwrapped(event.put("cancelled", true), faults, List.of());
    }

    private ObjectNode identity(JsonNode row) {
        ObjectNode identity = Json.object();
        String id = idField(schema).orElse(PLANT_ID);
        for (String name : id.equals("orderId") ? List.of(PLANT_ID, id, ORDER_LINE) : List.of(PLANT_ID, id)) {
            if (row.hasNonNull(name) && !row.get(name).asText().isEmpty()) {
                identity.put(name, row.get(name).asText().strip());
            }
        }
        return identity;
    }

    private boolean isComplete(ObjectNode identity) {
        return identity.has(PLANT_ID) && idField(schema).filter(identity::has).isPresent();
    }

    private static String plain(JsonNode value) {
        return value.asText().strip().toLowerCase(Locale.ROOT);
    }
}

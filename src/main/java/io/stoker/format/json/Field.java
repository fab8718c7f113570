package io.stoker.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.model.Week;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place in a JSON document that is being read. Reading never throws: a value of the wrong kind reads as its default,
 * since the schema has already named the fault, so one pass finds every other fault too. {@link #finish} then throws.
 */
public final class Field {
    private static final int MAX_FAULTS = 200;

    private final JsonNode node;
    private final String place;
    private final Map<String, Fault> faults;
    private final List<Fault> warnings;

    private Field(JsonNode node, String place, Map<String, Fault> faults, List<Fault> warnings) {
        this.node = node;
        this.place = place;
        this.faults = faults;
        this.warnings = warnings;
    }

    /** Starts reading outside input, held to a schema. A field that is null counts as absent. */
    public static Field checked(String schema, JsonNode document) {
        JsonNode clean = document.deepCopy();
        dropNulls(clean);
        Field root = trusted(clean);
        Schemas.faults(schema, clean).forEach(fault -> root.faults.putIfAbsent(fault.place(), fault));
        root.warnings.addAll(Schemas.unknownFields(schema, clean));
        return root;
    }

    /** Starts reading what Stoker itself wrote, with no schema. */
    public static Field trusted(JsonNode document) {
        return new Field(document, "", new LinkedHashMap<>(), new ArrayList<>());
    }

    /** Returns the document's warnings, or throws {@link BadInputException} with its faults. */
    public List<Fault> finish() {
        if (!faults.isEmpty()) {
            throw new BadInputException(capped(faults.values(), "faults"));
        }
        return capped(warnings, "warnings");
    }

    /** Records a fault here, unless this place has one already. */
    public void fault(String cause) {
        faults.putIfAbsent(place, new Fault(place, cause));
    }

    public void warn(String cause) {
        warnings.add(new Fault(place, cause));
    }

    public String place() {
        return place;
    }

    public JsonNode node() {
        return node;
    }

    public boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    public Field get(String name) {
        return new Field(node.path(name), join(place, name), faults, warnings);
    }

    /** A list's entries; none for anything else. */
    public List<Field> items() {
        List<Field> items = new ArrayList<>();
        for (int k = 0; node.isArray() && k < node.size(); k++) {
            items.add(new Field(node.get(k), place + "[" + k + "]", faults, warnings));
        }
        return items;
    }

    /** An object's fields in order; none for anything else. */
    public Map<String, Field> entries() {
        Map<String, Field> entries = new LinkedHashMap<>();
        node.properties().forEach(entry -> entries.put(entry.getKey(), get(entry.getKey())));
        return entries;
    }

    public String text() {
        return node.isTextual() ? node.asText() : "";
    }

    public @Nullable String textOrNull() {
        return node.isTextual() ? node.asText() : null;
    }

    public double number(double otherwise) {
        return node.isNumber() ? node.asDouble() : otherwise;
    }

    public @Nullable Double numberOrNull() {
        return node.isNumber() ? node.asDouble() : null;
    }

    public int integer(int otherwise) {
        return node.isNumber() ? node.asInt() : otherwise;
    }

    public @Nullable Integer integerOrNull() {
        return node.isNumber() ? node.asInt() : null;
    }

    public boolean flag(boolean otherwise) {
        return node.isBoolean() ? node.asBoolean() : otherwise;
    }

    public <E extends Enum<E>> E choice(E otherwise) {
        for (E value : otherwise.getDeclaringClass().getEnumConstants()) {
            if (value.name().equals(text())) {
                return value;
            }
        }
        return otherwise;
    }

    /** The week that this text names or lies in; null if it is absent or faulty. */
    public @Nullable Week week(ZoneId zone) {
        return node.isTextual() ? week(node.asText(), zone) : null;
    }

    /** As {@link #week(ZoneId)}, for a week that is this field's name. */
    public @Nullable Week week(String text, ZoneId zone) {
        try {
            return Week.parse(text, zone);
        } catch (IllegalArgumentException e) {
            fault(String.valueOf(e.getMessage()));
            return null;
        }
    }

    static String join(String place, String name) {
        return place.isEmpty() ? name : place + "." + name;
    }

    private static List<Fault> capped(Collection<Fault> all, String what) {
        if (all.size() <= MAX_FAULTS) {
            return List.copyOf(all);
        }
        Fault rest = new Fault("", "And " + (all.size() - MAX_FAULTS) + " more " + what + ".");
        return Stream.concat(all.stream().limit(MAX_FAULTS), Stream.of(rest)).toList();
    }

    private static void dropNulls(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.removeNulls();
        }
        node.forEach(Field::dropNulls);
    }
}

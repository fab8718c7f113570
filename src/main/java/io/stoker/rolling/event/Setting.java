package io.stoker.rolling.event;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.stoker.format.json.Field;
import io.stoker.format.json.Json;
import io.stoker.format.json.Spelling;
import io.stoker.model.Catalogue;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * One setting of a plant: its field in a plant event, how that is read and written, and its place in {@link Settings}.
 *
 * @param reader gives the default for a field that is absent
 * @param writer gives nothing for a value that is written by leaving its field out
 */
record Setting<T>(
        String name,
        Function<Field, T> reader,
        Function<T, Optional<JsonNode>> writer,
        Function<Settings, T> component) {

    static Setting<Integer> whole(String name, int usual, Function<Settings, Integer> component) {
        return new Setting<>(name, field -> field.integer(usual), value -> Optional.of(Json.number(value)), component);
    }

    static Setting<Double> decimal(String name, double usual, Function<Settings, Double> component) {
        return new Setting<>(name, field -> field.number(usual), value -> Optional.of(Json.number(value)), component);
    }

    static <E extends Enum<E>> Setting<E> choice(String name, E usual, Function<Settings, E> component) {
        return new Setting<>(name, field -> field.choice(usual), value -> text(value.name()), component);
    }

    static Setting<ZoneId> zone(String name, ZoneId usual, Function<Settings, ZoneId> component) {
        return new Setting<>(name, field -> readZone(field, usual), value -> text(value.getId()), component);
    }

    /** A list of numbers that has no default: absent is not the same as empty. */
    static Setting<Optional<List<Double>>> numbers(String name, Function<Settings, Optional<List<Double>>> component) {
        return new Setting<>(
                name,
                field -> Optional.of(field)
                        .filter(Field::isPresent)
                        .map(list -> list.items().stream()
                                .map(item -> item.number(0))
                                .toList()),
                value -> value.map(list -> Json.object()
                        .arrayNode()
                        .addAll(list.stream().map(Json::number).toList())),
                component);
    }

    static Setting<ByProduct> byProduct(String name, Function<Settings, ByProduct> component) {
        return new Setting<>(name, Setting::readByProduct, Setting::writeByProduct, component);
    }

    /** For a setting that is newer than some stored plants, whose JSON and digests must stay the same. */
    Setting<T> omittedAtDefault() {
        T usual = read(Field.trusted(Json.object()));
        return new Setting<>(
                name, reader, value -> value.equals(usual) ? Optional.empty() : writer.apply(value), component);
    }

    boolean isIn(Field event) {
        return event.get(name).isPresent();
    }

    T read(Field event) {
        return reader.apply(event.get(name));
    }

    void write(T value, ObjectNode event) {
        writer.apply(value).ifPresentOrElse(node -> event.set(name, node), () -> event.remove(name));
    }

    void copy(Settings from, ObjectNode event) {
        write(component.apply(from), event);
    }

    private static Optional<JsonNode> text(String value) {
        return Optional.of(TextNode.valueOf(value));
    }

    private static ByProduct readByProduct(Field field) {
        if (field.node().isNumber()) {
            return ByProduct.of(field.number(0));
        }
        Map<String, Double> each = new TreeMap<>();
        field.entries().forEach((product, figure) -> each.put(Catalogue.unpadded(product), figure.number(0)));
        return new ByProduct(null, each);
    }

    private static Optional<JsonNode> writeByProduct(ByProduct value) {
        if (value.all() != null) {
            return Optional.of(Json.number(value.all()));
        }
        ObjectNode each = Json.object();
        value.each().forEach((product, figure) -> each.set(product, Json.number(figure)));
        return each.isEmpty() ? Optional.empty() : Optional.of(each);
    }

    private static ZoneId readZone(Field field, ZoneId usual) {
        try {
            return field.textOrNull() == null ? usual : ZoneId.of(field.text());
        } catch (DateTimeException e) {
            field.fault("\"" + field.text() + "\" is not a time zone such as America/Chicago."
                    + Spelling.hint(field.text(), new TreeSet<>(ZoneId.getAvailableZoneIds())));
            return usual;
        }
    }
}

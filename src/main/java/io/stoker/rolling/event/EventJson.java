package io.stoker.rolling.event;

import static io.stoker.rolling.event.EventFields.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Field;
import io.stoker.format.json.Json;
import io.stoker.format.json.LineWeekJson;
import io.stoker.format.json.PlantJson;
import io.stoker.model.Fault;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Events as JSON. Each kind is held to its schema in {@code schemas/}. */
public final class EventJson {
    private EventJson() {}

    /** Reads an event from outside, or throws {@link BadInputException} with every fault. */
    public static Event read(EventKind kind, JsonNode document, Consumer<Fault> warnings) {
        Field root = Field.checked(kind.schema(), document);
        Event event = EventReader.read(kind, root);
        root.finish().forEach(warnings);
        return event;
    }

    public static Event read(EventKind kind, JsonNode document) {
        return read(kind, document, warning -> {});
    }

    /** Reads what {@link #write} wrote, without the cost of checking it again. */
    public static Event readTrusted(EventKind kind, JsonNode document) {
        return EventReader.read(kind, Field.trusted(document));
    }

    public static ObjectNode write(Event event) {
        if (event instanceof PlantEvent plant) {
            return plant(plant);
        }
        ObjectNode node = Json.object().put("plantId", event.plantId());
        if (event instanceof ForecastEvent forecast) {
            QuantityJson.write(node, forecast);
        } else if (event instanceof OrderEvent order) {
            QuantityJson.write(node, order);
        } else if (event instanceof ActualEvent actual) {
            QuantityJson.write(node, actual);
        } else if (event instanceof PlantDeletion) {
            node.put("deleted", true);
        } else if (event instanceof Acknowledgement seen) {
            seen.flags().forEach(node.putArray("acknowledge")::add);
        } else if (event instanceof PriceEvent price) {
            price(node, price);
        } else if (event instanceof ApprovalEvent verdict) {
            node.put("proposalId", verdict.proposalId())
                    .put("approved", verdict.approved())
                    .put("author", verdict.author())
                    .put("reason", verdict.reason());
        } else if (event instanceof AdoptionEvent adoption) {
            node.put("revision", adoption.revision()).put("author", adoption.author());
            node.set("plan", LineWeekJson.writeByLine(adoption.plan()));
        } else {
            override(node, (OverrideEvent) event);
        }
        node.removeNulls();
        return node;
    }

    /** The settings, as the fields that they are in a plant event. */
    public static ObjectNode write(Settings settings) {
        return settings.write();
    }

    /** Reads what {@link #write(Settings)} wrote. */
    public static Settings readSettings(JsonNode document) {
        return Settings.read(Field.trusted(document));
    }

    private static ObjectNode plant(PlantEvent event) {
        ObjectNode node = Json.object();
        node.set("plant", PlantJson.write(event.plant()));
        node.setAll(write(event.settings()));
        if (!event.start().equals(PlantEvent.Start.NONE)) {
            ObjectNode start =
                    node.putObject("start").put("week", text(event.start().week()));
            start.set("inventory", stock(event.start().inventory()));
            start.set("history", LineWeekJson.writeByLine(event.start().history()));
            start.removeNulls();
        }
        return node;
    }

    private static void override(ObjectNode node, OverrideEvent event) {
        node.put("overrideId", event.overrideId())
                .put("version", event.version())
                .put("line", event.line())
                .put("from", text(event.from()))
                .put("to", text(event.to()))
                .put("status", text(event.status()))
                .put("product", event.product())
                .put("reason", event.reason())
                .put("author", event.author())
                .put("sourcePosition", Objects.toString(event.sourcePosition(), null))
                .put("cancelled", event.cancelled());
        if (event.heating()) {
            node.put("heating", true);
        }
    }

    private static void price(ObjectNode node, PriceEvent event) {
        ArrayNode prices = node.put("resource", event.resource())
                .put("issuedAt", text(event.issuedAt()))
                .putArray("prices");
        event.prices()
                .forEach(entry ->
                        prices.addObject().put("week", entry.week().text()).set("price", Json.number(entry.price())));
    }

    private static ObjectNode stock(Map<String, Double> byProduct) {
        ObjectNode node = Json.object();
        byProduct.forEach((product, stock) -> node.set(product, Json.number(stock)));
        return node;
    }
}

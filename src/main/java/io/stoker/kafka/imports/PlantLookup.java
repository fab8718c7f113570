package io.stoker.kafka.imports;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.imports.Import;
import io.stoker.format.imports.PlantNow;
import io.stoker.format.json.Json;
import io.stoker.format.json.MasterData;
import io.stoker.kafka.Clients;
import io.stoker.kafka.ClusterException;
import io.stoker.kafka.Topic;
import io.stoker.kafka.view.PlantView;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Asks a running service what a plant has: its products, its week, and the orders or the forecast that a file is about. */
public final class PlantLookup {
    private PlantLookup() {}

    /** Null if the service has not planned the plant yet. */
    public static @Nullable PlantNow in(PlantView view, String plantId, Import.Kind kind) {
        return view.outlook(plantId)
                .map(outlook -> of(
                        outlook,
                        kind,
                        view.pages(plantId, prefix(kind)).stream().flatMap(page -> view.book(plantId, page).stream())))
                .orElse(null);
    }

    /** As {@link #in}, straight from the topics. Null also if this login may only write. */
    public static @Nullable PlantNow through(Clients clients, String plantId, Import.Kind kind) {
        Collection<byte[]> outlooks = latest(clients, Topic.OUTLOOKS, plantId::equals);
        if (outlooks == null || outlooks.isEmpty()) {
            return null;
        }
        Outlook outlook = Outlook.fromJson(Json.parse(outlooks.iterator().next()));
        Collection<byte[]> pages = kind == Import.Kind.PRICES
                ? List.of()
                : latest(clients, Topic.BOOKS, key -> key.startsWith(plantId + "/" + prefix(kind)));
        return of(outlook, kind, pages == null ? null : pages.stream().map(Json::parse));
    }

    /** Null if the plant is not defined. */
    public static @Nullable MasterData masterDataIn(PlantView view, String plantId) {
        return view.book(plantId, MasterData.PAGE).map(MasterData::fromJson).orElse(null);
    }

    /**
     * As {@link #masterDataIn}, straight from the topic.
     *
     * @param unreadable is run if this login may not read it
     */
    public static @Nullable MasterData masterDataThrough(Clients clients, String plantId, Runnable unreadable) {
        Collection<byte[]> pages = latest(clients, Topic.BOOKS, (plantId + "/" + MasterData.PAGE)::equals);
        if (pages == null) {
            unreadable.run();
        }
        return pages == null || pages.isEmpty()
                ? null
                : MasterData.fromJson(Json.parse(pages.iterator().next()));
    }

    private static String prefix(Import.Kind kind) {
        return kind == Import.Kind.ORDERS ? "orders/" : "forecast/";
    }

    /** The last value of each key that passes; null if the topic cannot be read. */
    private static @Nullable Collection<byte[]> latest(Clients clients, Topic topic, Predicate<String> wanted) {
        Map<String, byte[]> values = new TreeMap<>();
        try {
            clients.readAll(
                    record -> {
                        String key = record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
                        if (wanted.test(key)) {
                            values.compute(key, (same, before) -> record.value());
                        }
                    },
                    topic);
        } catch (ClusterException | KafkaException e) {
            return null;
        }
        return values.values();
    }

    static PlantNow of(Outlook outlook, Import.Kind kind, @Nullable Stream<JsonNode> pages) {
        List<PlantNow.Order> orders = new ArrayList<>();
        Map<String, Map<Week, Double>> forecast = new LinkedHashMap<>();
        (pages == null ? Stream.<JsonNode>empty() : pages).forEach(page -> {
            if (kind == Import.Kind.ORDERS) {
                Week due = Week.parse(page.path("week").asText());
                page.path("orders").forEach(order -> orders.add(order(order, due)));
            } else {
                Map<Week, Double> weeks =
                        forecast.computeIfAbsent(page.path("product").asText(), product -> new TreeMap<>());
                page.path("weeks")
                        .forEach(week -> weeks.put(
                                Week.parse(week.path("week").asText()),
                                week.path("quantity").asDouble()));
            }
        });
        return new PlantNow(
                outlook.plant(),
                outlook.week(),
                outlook.settings().timeZone(),
                pages == null ? null : orders,
                forecast);
    }

    private static PlantNow.Order order(JsonNode order, Week due) {
        String product = order.path("product").asText().intern();
        double quantity =
                order.path(order.has("converted") ? "converted" : "quantity").asDouble();
        boolean tracked = order.has("shipped");
        return new PlantNow.Order(
                order.path("orderId").asText(),
                order.path("orderLine").asText("").intern(),
                product,
                order.path("item").asText(product),
                due,
                tracked && quantity > 0
                        ? Math.max(0, quantity - order.get("shipped").asDouble())
                        : quantity,
                tracked,
                order.path("cancelled").asBoolean(),
                order.has("version") ? Long.valueOf(order.get("version").asLong()) : null);
    }
}

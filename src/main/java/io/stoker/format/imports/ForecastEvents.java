package io.stoker.format.imports;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.table.DemandTable.Entry;
import io.stoker.format.table.ReadOptions;
import io.stoker.model.Week;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** Cuts a forecast into events. */
final class ForecastEvents {
    /** Keeps an event under Kafka's default limit of 1 MB, with names of 200 characters. */
    private static final int ENTRIES_PER_EVENT = 2000;

    /** Some of one product's entries. */
    private record Slice(String product, int from, int to) {}

    private ForecastEvents() {}

    static List<ObjectNode> of(
            String plant, Collection<String> products, Function<String, List<Entry>> entries, ReadOptions options) {
        List<List<Slice>> events = new ArrayList<>();
        int room = 0;
        for (String product : products) {
            int count = entries.apply(product).size();
            for (int from = 0; from < count; from += ENTRIES_PER_EVENT) {
                int size = Math.min(ENTRIES_PER_EVENT, count - from);
                if (size > room) {
                    events.add(new ArrayList<>());
                    room = ENTRIES_PER_EVENT;
                }
                events.get(events.size() - 1).add(new Slice(product, from, from + size));
                room -= size;
            }
        }
        // The parts of one snapshot spare each other only if they were issued at the same instant.
        String issuedAt = options.get("issued-at") == null && options.isSet("replace") && events.size() > 1
                ? Instant.now().toString()
                : options.get("issued-at");
        return new LazyEvents(events.size(), k -> {
            ObjectNode event = Json.object().put("plantId", plant);
            if (issuedAt != null) {
                event.put("issuedAt", issuedAt);
            }
            if (options.isSet("replace")) {
                event.put("replace", true);
            }
            ArrayNode list = event.putArray("forecast");
            events.get(k)
                    .forEach(slice -> entries.apply(slice.product())
                            .subList(slice.from(), slice.to())
                            .forEach(entry -> write(list.addObject().put("product", slice.product()), entry)));
            return event;
        });
    }

    private static void write(ObjectNode node, Entry entry) {
        if (entry.days() == 7) {
            node.put("week", Week.containing(entry.first()).toString());
        } else {
            node.put("day", entry.first().toString());
            if (entry.days() > 1) {
                node.put("days", entry.days());
            }
        }
        node.set("quantity", Json.number(entry.quantity()));
        Double stdDev = entry.stdDev();
        if (stdDev != null) {
            node.set("stdDev", Json.number(stdDev));
        }
    }
}

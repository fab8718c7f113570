package io.stoker.rolling.event;

import static io.stoker.rolling.event.EventFields.instant;
import static io.stoker.rolling.event.EventFields.plantId;
import static io.stoker.rolling.event.EventFields.require;
import static io.stoker.rolling.event.EventFields.version;
import static io.stoker.rolling.event.EventFields.week;
import static io.stoker.rolling.event.EventFields.when;
import static io.stoker.rolling.event.EventFields.zoneFree;

import io.stoker.format.json.Field;
import io.stoker.format.json.LineWeekJson;
import io.stoker.format.json.PlantJson;
import io.stoker.format.json.Spelling;
import io.stoker.model.Catalogue;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Week;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Builds events from fields, recording the faults that a schema cannot see. */
final class EventReader {
    private EventReader() {}

    static Event read(EventKind kind, Field root) {
        return switch (kind) {
            case PLANT -> ofPlantTopic(root);
            case FORECAST -> QuantityJson.forecast(root);
            case ORDER -> QuantityJson.order(root);
            case ACTUAL -> QuantityJson.actual(root);
            case OVERRIDE -> override(root);
            case PRICE -> price(root);
            case APPROVAL -> approval(root);
            case ADOPTION -> adoption(root);
        };
    }

    private static Event ofPlantTopic(Field root) {
        boolean deleted = root.get("deleted").flag(false);
        Field flags = root.get("acknowledge");
        if (!deleted && !flags.isPresent()) {
            require(root, "plant");
            return plant(root);
        }
        if (root.get("plant").isPresent() || (deleted && flags.isPresent())) {
            root.get(deleted ? "deleted" : "acknowledge").fault("must be sent in an event of its own, with plantId.");
        } else {
            require(root, "plantId");
        }
        String plantId = plantId(root.get("plantId"));
        return deleted
                ? new PlantDeletion(plantId)
                : new Acknowledgement(
                        plantId, flags.items().stream().map(Field::text).toList());
    }

    private static PlantEvent plant(Field root) {
        Settings settings = Settings.read(root);
        plantId(root.get("plant").get("id"));
        Plant plant = PlantJson.read(root.get("plant"), settings.timeZone());
        PlantJson.checkServiceLevels(root, plant);
        Field routed = root.get("plantId");
        if (routed.isPresent()
                && root.get("plant").isPresent()
                && !routed.text().equals(plant.id())) {
            routed.warn("is ignored, since plant.id is \"" + plant.id() + "\".");
        }
        Field start = root.get("start");
        Catalogue catalogue = Catalogue.of(plant);
        List<String> products = plant.products().stream().map(Product::id).toList();
        List<String> lines = plant.lines().stream().map(Line::id).toList();
        // Only warnings: a plant event that removes a line or a product usually still carries the old start.
        warnOfStrangers(start.get("inventory"), "product", products, id -> catalogue.product(id) != null);
        warnOfStrangers(start.get("history"), "line", lines, id -> catalogue.line(id) != null);
        return new PlantEvent(
                plant,
                settings,
                new PlantEvent.Start(
                        week(start.get("week"), settings.timeZone()),
                        stock(start.get("inventory")),
                        LineWeekJson.readByLine(start.get("history"))));
    }

    private static void warnOfStrangers(Field byId, String what, List<String> known, Predicate<String> isKnown) {
        byId.entries().forEach((id, value) -> {
            if (!isKnown.test(id)) {
                value.warn("the plant has no " + what + " \"" + id + "\"." + Spelling.hint(id, known));
            }
        });
    }

    private static OverrideEvent override(Field root) {
        boolean cancelled = root.get("cancelled").flag(false);
        if (!cancelled) {
            require(root, "line", "from", "status");
        }
        When from = root.get("from").isPresent() ? when(root.get("from")) : null;
        When to = root.get("to").isPresent() ? when(root.get("to")) : null;
        Week first = zoneFree(root.get("from"));
        Week last = zoneFree(root.get("to"));
        if (first != null && last != null && last.isBefore(first)) {
            root.get("to").fault("is " + last + ", which is before from, " + first + ".");
        }
        FixedWeek.Status status =
                root.get("status").isPresent() ? root.get("status").choice(FixedWeek.Status.STOPPED) : null;
        LineWeekJson.warnOfHotProduct(root, status);
        return new OverrideEvent(
                plantId(root.get("plantId")),
                Catalogue.unpadded(root.get("overrideId").text()),
                version(root),
                root.get("line").textOrNull(),
                from,
                to,
                status,
                root.get("product").textOrNull(),
                root.get("reason").textOrNull(),
                root.get("author").textOrNull(),
                cancelled,
                !cancelled && LineWeekJson.heating(root),
                EventFields.sourcePosition(root));
    }

    private static PriceEvent price(Field root) {
        List<PriceEvent.Entry> prices = root.get("prices").items().stream()
                .map(item -> new PriceEvent.Entry(
                        when(item.get("week")), item.get("price").number(0)))
                .toList();
        return new PriceEvent(
                plantId(root.get("plantId")), root.get("resource").text(), instant(root.get("issuedAt")), prices);
    }

    private static AdoptionEvent adoption(Field root) {
        return new AdoptionEvent(
                plantId(root.get("plantId")),
                root.get("revision").node().asLong(),
                LineWeekJson.readByLine(root.get("plan")),
                root.get("author").textOrNull());
    }

    private static ApprovalEvent approval(Field root) {
        return new ApprovalEvent(
                plantId(root.get("plantId")),
                root.get("proposalId").text(),
                root.get("approved").flag(false),
                root.get("author").textOrNull(),
                root.get("reason").textOrNull());
    }

    private static Map<String, Double> stock(Field field) {
        Map<String, Double> stock = new LinkedHashMap<>();
        field.entries().forEach((product, level) -> stock.put(product, level.number(0)));
        return stock;
    }
}

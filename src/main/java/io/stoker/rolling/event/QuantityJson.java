package io.stoker.rolling.event;

import static io.stoker.rolling.event.EventFields.instant;
import static io.stoker.rolling.event.EventFields.plantId;
import static io.stoker.rolling.event.EventFields.require;
import static io.stoker.rolling.event.EventFields.text;
import static io.stoker.rolling.event.EventFields.when;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Field;
import io.stoker.format.json.Json;
import io.stoker.format.json.LineWeekJson;
import io.stoker.model.Catalogue;
import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import io.stoker.rolling.event.ActualEvent.Mark;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads and writes the events that carry quantities: forecasts, orders and actuals. */
final class QuantityJson {
    private static final Map<Mark, String> MARKS = new EnumMap<>(Map.of(
            Mark.WITHDRAWN,
            "withdrawn",
            Mark.REOPEN_WEEK,
            "reopenWeek",
            Mark.CONFIRM,
            "confirm",
            Mark.PARTIAL,
            "partial"));

    private QuantityJson() {}

    static ForecastEvent forecast(Field root) {
        String unit = unit(root, null);
        // A long forecast names the same few weeks over and over.
        Map<String, When> sound = new HashMap<>();
        List<ForecastEvent.Entry> entries = new ArrayList<>();
        for (Field item : root.get("forecast").items()) {
            Integer days = item.get("days").integerOrNull();
            entries.add(new ForecastEvent.Entry(
                    item.get("product").text(),
                    weekOrDay(item, sound),
                    item.get("quantity").number(0),
                    days == null && item.get("day").isPresent() ? Integer.valueOf(1) : days,
                    unit(item, unit),
                    item.get("stdDev").numberOrNull()));
        }
        return new ForecastEvent(
                plantId(root.get("plantId")),
                instant(root.get("issuedAt")),
                entries,
                root.get("replace").flag(false));
    }

    static void write(ObjectNode node, ForecastEvent event) {
        node.put("issuedAt", text(event.issuedAt()));
        if (event.replace()) {
            node.put("replace", true);
        }
        ArrayNode entries = node.putArray("forecast");
        for (ForecastEvent.Entry entry : event.forecast()) {
            Integer days = entry.days();
            boolean byDay = days != null && !entry.week().namesWeek();
            ObjectNode item = entries.addObject()
                    .put("product", entry.product())
                    .put(byDay ? "day" : "week", entry.week().text());
            if (days != null && (days != 1 || !byDay)) {
                item.put("days", days);
            }
            putQuantity(item, entry.quantity(), entry.unit());
            Double stdDev = entry.stdDev();
            if (stdDev != null) {
                item.set("stdDev", Json.number(stdDev));
            }
        }
    }

    static OrderEvent order(Field root) {
        boolean deleted = root.get("deleted").flag(false);
        boolean cancelled = deleted || root.get("cancelled").flag(false);
        if (!cancelled) {
            require(root, "product", "due", "quantity");
        }
        Field shipments = root.get("shipments");
        String line = Catalogue.unpadded(root.get("orderLine").text());
        return new OrderEvent(
                plantId(root.get("plantId")),
                Catalogue.unpadded(root.get("orderId").text()),
                EventFields.version(root),
                root.get("product").textOrNull(),
                root.get("due").isPresent() ? when(root.get("due")) : null,
                root.get("quantity").number(0),
                cancelled,
                shipments.isPresent()
                        ? shipments.items().stream()
                                .map(item -> new OrderEvent.Shipment(
                                        when(item.get("week")),
                                        item.get("quantity").number(0),
                                        unit(item, null)))
                                .toList()
                        : null,
                line.isEmpty() ? null : line,
                unit(root, null),
                deleted,
                root.get("keepShipments").flag(false),
                EventFields.sourcePosition(root));
    }

    static void write(ObjectNode node, OrderEvent event) {
        node.put("orderId", event.orderId())
                .put("orderLine", event.orderLine())
                .put("version", event.version())
                .put("product", event.product())
                .put("due", text(event.due()));
        putQuantity(node, event.quantity(), event.unit());
        if (event.cancelled()) {
            node.put("cancelled", true);
        }
        if (event.deleted()) {
            node.put("deleted", true);
        }
        if (event.keepShipments()) {
            node.put("keepShipments", true);
        }
        node.put("sourcePosition", Objects.toString(event.sourcePosition(), null));
        List<OrderEvent.Shipment> shipments = event.shipments();
        if (shipments != null) {
            ArrayNode list = node.putArray("shipments");
            shipments.forEach(shipment -> putQuantity(
                    list.addObject().put("week", shipment.week().text()), shipment.quantity(), shipment.unit()));
        }
    }

    static ActualEvent actual(Field root) {
        Set<Mark> marks = root.get("day").isPresent() ? EnumSet.of(Mark.DAILY) : EnumSet.noneOf(Mark.class);
        MARKS.forEach((mark, name) -> {
            if (root.get(name).flag(false)) {
                marks.add(mark);
            }
        });
        String unit = unit(root, null);
        Map<String, Double> counts = new LinkedHashMap<>();
        Map<String, String> countUnits = new LinkedHashMap<>();
        root.get("closingInventory").entries().forEach((name, count) -> {
            counts.put(name, count.number(count.get("quantity").number(0)));
            countUnits.compute(name, (key, none) -> unit(count, unit));
        });
        return new ActualEvent(
                plantId(root.get("plantId")),
                weekOrDay(root, new HashMap<>()),
                instant(root.get("issuedAt")),
                root.get("lines").items().stream()
                        .map(item -> ran(item, unit, marks.contains(Mark.WITHDRAWN)))
                        .toList(),
                counts,
                root.get("closeWeek").flag(false),
                countUnits,
                marks);
    }

    static void write(ObjectNode node, ActualEvent event) {
        ArrayNode lines = node.put(
                        event.has(Mark.DAILY) ? "day" : "week", event.week().text())
                .put("issuedAt", text(event.issuedAt()))
                .putArray("lines");
        for (ActualEvent.Ran ran : event.lines()) {
            ObjectNode line = LineWeekJson.writeInto(lines.addObject().put("line", ran.line()), ran.state());
            if (ran.cold()) {
                line.put("heating", false);
            }
            Double quantity = ran.quantity();
            if (quantity != null) {
                putQuantity(line, quantity, ran.unit());
            }
        }
        ObjectNode counts = node.putObject("closingInventory");
        event.closingInventory().forEach((name, count) -> {
            String unit = event.countUnits().get(name);
            counts.set(name, unit == null ? Json.number(count) : putQuantity(Json.object(), count, unit));
        });
        node.put("closeWeek", event.closeWeek());
        MARKS.forEach((mark, name) -> {
            if (event.has(mark)) {
                node.put(name, true);
            }
        });
    }

    /** A withdrawal needs only the line's name. */
    private static ActualEvent.Ran ran(Field item, @Nullable String usualUnit, boolean withdrawn) {
        if (withdrawn) {
            return new ActualEvent.Ran(item.get("line").text(), LineWeek.DOWN, null);
        }
        require(item, "status");
        Double quantity = item.get("quantity").numberOrNull();
        if (item.get("status").text().equals("DOWN") && quantity != null && quantity > 0) {
            item.get("quantity").fault("A line that is DOWN makes nothing. Maybe report it as PRODUCING.");
        }
        return new ActualEvent.Ran(
                item.get("line").text(),
                LineWeekJson.read(item),
                quantity,
                quantity == null ? null : unit(item, usualUnit),
                item.get("status").text().equals("DOWN") && !item.get("heating").flag(true));
    }

    /** @param sound the texts that have been read without a fault */
    private static When weekOrDay(Field parent, Map<String, When> sound) {
        Field day = parent.get("day");
        Field week = parent.get("week");
        Field given = day.isPresent() ? day : week;
        When when = sound.get(given.text());
        if (when == null) {
            when = new When(given.text());
            if (!given.isPresent()) {
                require(parent, "week");
            } else if (EventFields.week(given, ZoneOffset.UTC) != null) {
                sound.put(given.text(), when);
            }
        }
        if (day.isPresent() && when.namesWeek()) {
            day.fault("must be a date or a timestamp, not a week. Maybe send it under week.");
        } else if (day.isPresent() && week.isPresent()) {
            Week ofDay = EventFields.zoneFree(day);
            Week named = EventFields.zoneFree(week);
            if (ofDay != null && named != null && !ofDay.equals(named)) {
                day.fault("is in " + ofDay + ", but week is " + named + ".");
            }
        }
        return when;
    }

    private static @Nullable String unit(Field parent, @Nullable String otherwise) {
        String unit = Catalogue.unpadded(parent.get("unit").text());
        return unit.isEmpty() ? otherwise : unit;
    }

    private static ObjectNode putQuantity(ObjectNode node, double quantity, @Nullable String unit) {
        node.set("quantity", Json.number(quantity));
        return unit == null ? node : node.put("unit", unit);
    }
}

package io.stoker.rolling;

import static io.stoker.rolling.Rig.ID;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.model.LineStatus;
import io.stoker.model.Week;
import io.stoker.rolling.TruePlant.Day;
import io.stoker.rolling.TruePlant.Family;
import io.stoker.rolling.TruePlant.Item;
import io.stoker.rolling.TruePlant.Shift;
import io.stoker.rolling.event.EventKind;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Tells Stoker the truth about a {@link TruePlant}, as JSON, in styles that it draws at random. */
final class HonestReporter {
    private static final double PALLET = 50;

    /** An event for a topic. */
    record Message(EventKind kind, ObjectNode json) {}

    /** A figure under the name and the unit that it is sent with. */
    private record Figure(String name, String unit, double quantity) {
        ObjectNode into(ObjectNode node) {
            return node.put("product", name).put("unit", unit).put("quantity", quantity);
        }
    }

    private final TruePlant plant;
    private final RandomEvents random;
    private int issue;

    /** Whether every movement names its item. Only then can a partial count or an item's move be followed exactly. */
    final boolean byItem;

    HonestReporter(TruePlant plant, RandomEvents random) {
        this.plant = plant;
        this.random = random;
        byItem = !random.oneIn(3);
    }

    Message masterData() {
        ObjectNode event = Json.object().put("horizonWeeks", 13).put("clock", "EVENT");
        ObjectNode master = event.putObject("plant").put("id", ID);
        for (Family family : plant.families) {
            ObjectNode product = master.withArray("products")
                    .addObject()
                    .put("id", family.id)
                    .put("holdingCost", 0.01 / family.unit);
            product.put("unit", family.unit == 1 ? "t" : "kg")
                    .putObject("units")
                    .put("pallet", PALLET * family.unit);
            if (family.unit != 1) {
                product.withObjectProperty("units").put("t", family.unit);
            }
            family.formerIds.forEach(product.withArray("formerIds")::add);
            plant.itemsOf(family)
                    .forEach(item -> product.withArray("items")
                            .addObject()
                            .put("id", item.id)
                            .put("factor", item.factor * family.unit)
                            .put("unit", "piece"));
        }
        ObjectNode start = event.putObject("start").put("week", Rig.W1.toString());
        for (String id : TruePlant.LINES) {
            ObjectNode line =
                    master.withArray("lines").addObject().put("id", id).put("shutdownCost", 300);
            plant.families.forEach(family -> line.withArray("products")
                    .addObject()
                    .put("product", family.id)
                    .put("rate", TruePlant.RATE * family.unit)
                    .put("unitCost", 1 / family.unit)
                    .put("idleCost", 50)
                    .put("changeoverCost", 20));
        }
        plant.items.forEach(item -> start.withObjectProperty("inventory").put(item.id, item.stock / item.factor));
        return new Message(EventKind.PLANT, event);
    }

    /** @param even whether figures may be sent for the whole week */
    List<Message> lines(Week week, List<Day> days, boolean even) {
        List<Message> messages = new ArrayList<>();
        for (String line : TruePlant.LINES) {
            boolean weekly = even && random.oneIn(2);
            for (Day day : weekly ? days.subList(0, 1) : days) {
                Shift shift = day.lines().get(line);
                ObjectNode event = weekly
                        ? event().put("week", week.toString())
                        : event().put("day", day.date().toString());
                ObjectNode ran = event.putArray("lines")
                        .addObject()
                        .put("line", line)
                        .put("status", shift.status().name());
                if (shift.item() != null) {
                    figure(shift.item(), shift.made() * (weekly ? TruePlant.DAYS : 1), byItem)
                            .into(ran);
                    if (shift.status() == LineStatus.IDLE
                            || (shift.made() == TruePlant.RATE / TruePlant.DAYS && random.oneIn(2))) {
                        ran.remove(List.of("quantity", "unit"));
                    }
                }
                messages.add(new Message(EventKind.ACTUAL, event));
            }
            outage(line, days).ifPresent(messages::add);
        }
        return messages;
    }

    /** An order for each item: tracked with its shipments, or one untracked order for each day. */
    List<Message> orders(Week week, List<Day> days, boolean even) {
        List<Message> messages = new ArrayList<>();
        for (Item item : plant.items) {
            Figure one = figure(item, 1, byItem);
            String id = week + "/" + item.id;
            List<Day> shipping = days.stream()
                    .filter(day -> day.shipped().getOrDefault(item, 0.0) != 0)
                    .toList();
            double all = shipping.stream()
                            .mapToDouble(day -> day.shipped().get(item))
                            .sum()
                    * one.quantity();
            if (!shipping.isEmpty() && even && random.oneIn(2)) {
                messages.add(order(id, one, all, week.toString()));
            } else if (all > 0 && random.oneIn(2)) {
                Message order = order(id, one, all, week.toString());
                ArrayNode shipments = order.json().putArray("shipments");
                messages.add(new Message(EventKind.ORDER, order.json().deepCopy()));
                order.json().put("version", 2);
                shipping.forEach(day -> shipments
                        .addObject()
                        .put("week", day.date().toString())
                        .put("quantity", day.shipped().get(item) * one.quantity()));
                messages.add(order);
            } else {
                shipping.forEach(day -> messages.add(order(
                        id + day.date(),
                        one,
                        day.shipped().get(item) * one.quantity(),
                        day.date().toString())));
            }
        }
        return messages;
    }

    /** The forecast that came true for the week, and a guess at the next ones. */
    Message forecast(Week week, List<Day> days, boolean even) {
        ObjectNode event = event().put("replace", true);
        ArrayNode entries = event.putArray("forecast");
        for (Family family : plant.families) {
            List<List<Item>> groups =
                    byItem ? plant.itemsOf(family).stream().map(List::of).toList() : List.of(plant.itemsOf(family));
            for (List<Item> group : groups) {
                Figure one = byItem ? figure(group.get(0), 1, true) : ofFamily(family, 1, false);
                ToDoubleFunction<Day> sold = day -> one.quantity()
                        * group.stream()
                                .mapToDouble(item -> day.sold().getOrDefault(item, 0.0))
                                .sum();
                if (even && random.oneIn(2)) {
                    one.into(entries.addObject())
                            .put("week", week.toString())
                            .put("quantity", days.stream().mapToDouble(sold).sum());
                } else {
                    days.forEach(day -> one.into(entries.addObject())
                            .put("day", day.date().toString())
                            .put("quantity", sold.applyAsDouble(day)));
                }
                IntStream.rangeClosed(1, 4)
                        .forEach(t -> one.into(entries.addObject())
                                .put("week", week.plus(t).toString())
                                .put("quantity", 100 * one.quantity()));
            }
        }
        return new Message(EventKind.FORECAST, event);
    }

    /** @param items those to count; null for the product as a whole */
    Message count(Family family, List<Item> items, Day day, boolean closing, boolean partial) {
        ObjectNode event = closing
                ? event().put("week", Week.containing(day.date()).toString())
                : event().put("day", day.date().toString());
        List<Figure> figures = items == null
                ? List.of(ofFamily(
                        family,
                        plant.itemsOf(family).stream()
                                .mapToDouble(day.stock()::get)
                                .sum(),
                        false))
                : items.stream()
                        .map(item -> figure(item, day.stock().get(item), true))
                        .toList();
        ObjectNode counts = event.put("partial", partial).putObject("closingInventory");
        figures.forEach(figure -> counts.putObject(figure.name())
                .put("quantity", figure.quantity())
                .put("unit", figure.unit()));
        return new Message(EventKind.ACTUAL, event);
    }

    /** {@code field} is closeWeek or reopenWeek. */
    Message move(Week week, String field) {
        return new Message(
                EventKind.ACTUAL, event().put("week", week.toString()).put(field, true));
    }

    /** Maintenance enters a breakdown that lasts to the week's end, beside the line's own reports. */
    private Optional<Message> outage(String line, List<Day> days) {
        int first = TruePlant.DAYS;
        while (first > 0 && days.get(first - 1).lines().get(line).status() == LineStatus.DOWN) {
            first--;
        }
        if (first == TruePlant.DAYS || random.oneIn(2)) {
            return Optional.empty();
        }
        LocalDate from = days.get(first).date();
        ObjectNode event = Json.object()
                .put("plantId", ID)
                .put("overrideId", line + from)
                .put("version", 1)
                .put("line", line)
                .put("status", "DOWN");
        return Optional.of(new Message(
                EventKind.OVERRIDE,
                event.put("from", from.toString())
                        .put("to", days.get(TruePlant.DAYS - 1).date().toString())));
    }

    private Message order(String id, Figure one, double quantity, String due) {
        ObjectNode event = Json.object()
                .put("plantId", ID)
                .put("orderId", id)
                .put("version", 1)
                .put("due", due);
        return new Message(EventKind.ORDER, one.into(event).put("quantity", quantity));
    }

    private Figure figure(Item item, double quantity, boolean named) {
        if (!named && !random.oneIn(4)) {
            return ofFamily(item.family, quantity, true);
        }
        return switch (random.between(0, 2)) {
            case 0 -> new Figure(item.id, null, quantity / item.factor);
            case 1 -> new Figure(item.id, "piece", quantity / item.factor);
            default -> new Figure(item.id, "pallet", quantity / PALLET);
        };
    }

    /** @param anyId whether a former id will do, as it does where figures add up */
    private Figure ofFamily(Family family, double quantity, boolean anyId) {
        String name = anyId && !family.formerIds.isEmpty() && random.oneIn(3) ? random.of(family.formerIds) : family.id;
        return switch (random.between(0, 2)) {
            case 0 -> new Figure(name, null, quantity * family.unit);
            case 1 -> new Figure(name, "t", quantity);
            default -> new Figure(name, "pallet", quantity / PALLET);
        };
    }

    private ObjectNode event() {
        return Json.object()
                .put("plantId", ID)
                .put(
                        "issuedAt",
                        Instant.parse("2026-01-01T00:00:00Z")
                                .plusSeconds(++issue)
                                .toString());
    }
}

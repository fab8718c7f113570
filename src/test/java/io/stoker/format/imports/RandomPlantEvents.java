package io.stoker.format.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.model.Catalogue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Valid plant events with every field, under names and with numbers that a spreadsheet would like to alter. */
final class RandomPlantEvents {
    private static final List<String> NAMES = List.of(
            "Floor",
            "floor",
            "FLOOR",
            "K1",
            "007",
            "7",
            "1e5",
            "1.50",
            "1,234",
            "=A1+1",
            "=\"007\"",
            "+49",
            "-x",
            "@a",
            "'quoted",
            "'=A",
            "2027-01-04",
            "2027-W03",
            "03/04",
            "Mar-27",
            "TRUE",
            "yes",
            "none",
            "#N/A",
            "n/a",
            "Total",
            "Summe",
            "*",
            "---",
            "Product",
            "Line",
            "Plant",
            "Größe",
            "瓷砖",
            "بلاط",
            "🔥 kiln",
            "e\u0301",
            "\u212b",
            "Wall  ",
            " Roof",
            "a  b",
            "a\u00a0",
            "\u200bz",
            "tab\there",
            "two\nlines",
            "cr\r\nlf",
            "bell\u0007",
            "_x0041_",
            "_x41_",
            "\"",
            "\"A\"",
            "\"B \"",
            "\"\"",
            "back\\slash",
            "\\u0041",
            "<b>&amp;",
            "%s",
            "from",
            "1970-W01",
            "x".repeat(199) + " ",
            "12345678901234567890");
    private static final List<Double> NUMBERS = List.of(
            0.0,
            1.0,
            0.1 + 0.2,
            1 / 3.0,
            1.234,
            1234.567,
            1e15,
            1e15 - 1,
            1e-7,
            1.2345e-40,
            4.9e-324,
            0.00001,
            0.000012345678901234,
            123456789012.345,
            1234567890123.456,
            99999999999999.9,
            45000.0,
            2027.1);
    private static final List<String> WEEKS =
            List.of("1900-W01", "1970-W01", "2026-W53", "2027-W01", "2027-W10", "2027-06-02", "9999-W01");

    private final Random random;

    private RandomPlantEvents(long seed) {
        random = new Random(seed * 7919);
    }

    static ObjectNode of(long seed) {
        return new RandomPlantEvents(seed).event();
    }

    private ObjectNode event() {
        ObjectNode event = Json.object();
        ObjectNode plant = event.putObject("plant").put("id", one(List.of("p", "007", "=P", "Total", "Werk Süd")));
        maybe(plant, () -> random.nextInt(9), "maxIdleWeeks");
        maybe(plant, this::amount, "purchaseThreshold");
        List<String> resources = names(random.nextInt(3), new HashSet<>());
        for (String id : resources) {
            ObjectNode resource =
                    plant.withArrayProperty("resources").addObject().put("id", id);
            maybe(resource, "unit", NAMES);
            steps(resource, this::amount, "price", "limit");
            maybe(resource, this::amount, "overLimitCost");
            if (resource.has("limit")) {
                resource.put("overLimitCost", amount());
            }
        }
        Set<String> taken = new HashSet<>();
        List<String> products = names(1 + random.nextInt(4), taken);
        products.forEach(
                id -> product(plant.withArrayProperty("products").addObject().put("id", id), taken));
        Set<String> lines = new HashSet<>();
        for (String id : names(1 + random.nextInt(3), lines)) {
            ObjectNode line = plant.withArrayProperty("lines").addObject().put("id", id);
            names(random.nextInt(2), lines).forEach(line.putArray("formerIds")::add);
            line(line, products, resources);
        }
        settings(event);
        if (random.nextBoolean()) {
            some(Stream.concat(products.stream(), Stream.of("floor", "Gone", one(List.copyOf(new TreeSet<>(taken)))))
                            .toList())
                    .forEach(id -> event.withObjectProperty("serviceLevel").put(id, level()));
        } else {
            maybe(event, this::level, "serviceLevel");
        }
        return event;
    }

    private void settings(ObjectNode event) {
        maybe(event, () -> one(List.of(13, 26, 52)), "horizonWeeks");
        maybe(event, () -> 1 + random.nextInt(52), "frozenWeeks", "consumeBackWeeks", "consumeForwardWeeks");
        maybe(event, () -> 1 + random.nextInt(260), "demandFenceWeeks", "approvalWeeks", "debounceMillis");
        maybe(event, this::share, "endCoverWeeks", "gap", "forecastError");
        maybe(event, () -> 0.001 + share(), "solveSeconds");
        maybe(event, "clock", List.of("WALL", "EVENT"));
        maybe(event, "timeZone", List.of("UTC", "Europe/Berlin", "+02:00"));
        maybe(event, "horizonEnd", List.of("VALUE", "TARGET"));
        maybe(event, "approval", List.of("NONE", "MAJOR", "ALL"));
        if (random.nextBoolean()) {
            ArrayNode costs = event.putArray("changeCost");
            Stream.generate(this::amount).limit(one(List.of(0, 1, 3, 260))).forEach(costs::add);
        }
    }

    private void product(ObjectNode product, Set<String> taken) {
        maybe(product, this::amount, "holdingCost", "belowMinCost", "backlogCost");
        maybe(product, this::share, "minCoverWeeks");
        steps(product, this::amount, "minInventory", "maxInventory");
        for (int k = random.nextInt(5); k > 0; k--) {
            ObjectNode target =
                    product.withArrayProperty("stockTargets").addObject().put("cost", amount());
            steps(target, this::amount, "quantity");
            target.putIfAbsent("quantity", Json.number(amount()));
        }
        Set<String> units = new HashSet<>();
        maybe(product, "unit", names(1, units));
        names(random.nextInt(3), units)
                .forEach(unit -> product.withObjectProperty("units").put(unit, factor()));
        names(random.nextInt(2), taken).forEach(product.putArray("formerIds")::add);
        for (String id : names(random.nextInt(4), taken)) {
            ObjectNode item = product.withArrayProperty("items").addObject().put(one(List.of("id", "prefix")), id);
            maybe(item, this::factor, "factor");
            maybe(item, "unit", List.of("", " ", one(NAMES)));
            if (random.nextInt(10) == 0) {
                product.withArrayProperty("items").add(item.deepCopy());
            }
        }
    }

    private void line(ObjectNode line, List<String> products, List<String> resources) {
        maybe(line, this::amount, "shutdownCost", "restartCost", "downCostPerWeek", "heatUpCostPerWeek");
        maybe(line, () -> random.nextInt(5), "maxConsecutiveIdleWeeks", "maxIdleWeeks", "heatUpWeeks");
        maybe(line, () -> random.nextInt(5), "minDownWeeks", "minRunWeeks");
        steps(line, this::share, "availability");
        uses(line, resources, "downUse", "shutdownUse", "heatUpUse");
        ArrayNode rates = line.putArray("products");
        for (String product : some(products)) {
            ObjectNode rate = rates.addObject().put("product", product).put("rate", factor());
            maybe(rate, this::amount, "unitCost", "idleCost", "changeoverCost");
            maybe(rate, this::share, "changeoverDays");
            uses(rate, resources, "use", "idleUse", "changeoverUse");
            for (String from : some(Stream.concat(products.stream(), Stream.of("floor", "'=A1+1"))
                    .distinct()
                    .toList())) {
                ObjectNode pair = line.withArrayProperty("changeovers")
                        .addObject()
                        .put("from", from)
                        .put("to", product);
                pair.put(one(List.of("cost", "days")), share());
                maybe(pair, this::amount, "cost");
            }
        }
        line.put("canShutDown", rates.isEmpty() || random.nextBoolean());
        line.put("changeoverWhileIdle", random.nextBoolean());
    }

    private void uses(ObjectNode user, List<String> resources, String... fields) {
        for (String field : fields) {
            some(resources).forEach(resource -> user.withObjectProperty(field).put(resource, amount()));
        }
    }

    private void steps(ObjectNode owner, DoubleSupplier value, String... fields) {
        for (String field : fields) {
            if (random.nextBoolean()) {
                some(WEEKS).forEach(week -> owner.withObjectProperty(field).put(week, value.getAsDouble()));
            } else {
                maybe(owner, value, field);
            }
        }
    }

    private void maybe(ObjectNode owner, DoubleSupplier value, String... fields) {
        for (String field : some(List.of(fields))) {
            JsonNode number = Json.number(value.getAsDouble());
            owner.set(field, number);
        }
    }

    private void maybe(ObjectNode owner, String field, List<String> texts) {
        if (random.nextBoolean()) {
            owner.put(field, one(texts));
        }
    }

    private List<String> names(int count, Set<String> taken) {
        List<String> names = new ArrayList<>();
        while (names.size() < count) {
            String name = one(NAMES);
            if (taken.add(Catalogue.unpadded(name))) {
                names.add(name);
            }
        }
        return names;
    }

    private double amount() {
        return random.nextBoolean() ? one(NUMBERS) : random.nextDouble() * Math.pow(10, random.nextInt(22) - 8);
    }

    private double factor() {
        double amount = amount();
        return amount == 0 ? 1 : amount;
    }

    private double level() {
        return one(List.of(0.99, 0.999, 0.5 + random.nextDouble() / 3));
    }

    private double share() {
        return one(List.of(0.0, 1.0, 0.125, 5 / 7.0, random.nextDouble()));
    }

    private <T> T one(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private <T> List<T> some(List<T> choices) {
        return choices.stream().filter(each -> random.nextBoolean()).toList();
    }
}

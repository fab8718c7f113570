package io.stoker.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.Catalogue;
import io.stoker.model.Fault;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Week;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The problem file. */
public final class ProblemJson {
    private ProblemJson() {}

    /** Reads a problem, or throws {@link BadInputException} with every fault. */
    public static Problem read(JsonNode document, Consumer<Fault> warnings) {
        Field root = Field.checked("problem", document);
        Problem problem = read(root);
        root.finish().forEach(warnings);
        return problem;
    }

    public static Problem read(JsonNode document) {
        return read(document, warning -> {});
    }

    /** Reads a problem inside another document, recording faults in {@code root}. */
    public static Problem read(Field root) {
        Plant plant = PlantJson.read(root.get("plant"), ZoneOffset.UTC);
        Set<String> products =
                plant.products().stream().map(Product::id).collect(Collectors.toCollection(LinkedHashSet::new));
        Catalogue names = Catalogue.of(plant);
        Week first = root.get("firstWeek").week(ZoneOffset.UTC);
        int weeks = root.get("weeks").integer(0);

        Map<String, Double> inventory = new LinkedHashMap<>();
        byProduct(
                root.get("inventory"),
                names,
                products,
                (match, stock) -> inventory.merge(match.product().id(), match.factor() * stock.number(0), Double::sum));
        Map<String, List<Double>> demand = new LinkedHashMap<>();
        byProduct(root.get("demand"), names, products, (match, series) -> {
            List<Double> values = numbers(series);
            if (weeks > 0 && weeks <= Problem.MAX_WEEKS && values.size() != weeks) {
                series.fault("has " + values.size() + " values; the problem has " + weeks + " weeks."
                        + (values.size() > weeks + 1 ? " If a number has a comma in it, write 1234.5." : ""));
            }
            demand.merge(
                    match.product().id(),
                    values.stream().map(value -> match.factor() * value).toList(),
                    ProblemJson::sum);
        });
        return new Problem(
                plant,
                first == null ? Week.of(1970, 1) : first,
                weeks,
                inventory,
                weeksByLine(root.get("history"), plant, names, products),
                demand,
                fixed(root.get("fixed"), plant, names, first, weeks),
                weeksByLine(root.get("previous"), plant, names, products),
                numbers(root.get("changeCost")));
    }

    public static ObjectNode write(Problem problem) {
        ObjectNode node = Json.object();
        node.set("plant", PlantJson.write(problem.plant()));
        node.put("firstWeek", problem.firstWeek().toString()).put("weeks", problem.weeks());
        ObjectNode inventory = node.putObject("inventory");
        problem.inventory().forEach((product, stock) -> inventory.set(product, Json.number(stock)));
        node.set("history", LineWeekJson.writeByLine(problem.history()));
        ObjectNode demand = node.putObject("demand");
        problem.demand()
                .forEach((product, series) -> demand.putArray(product)
                        .addAll(series.stream().map(Json::number).toList()));
        for (FixedWeek pin : problem.fixed()) {
            ObjectNode entry = node.withArray("fixed")
                    .addObject()
                    .put("line", pin.line())
                    .put("week", pin.week().toString())
                    .put("status", pin.status().name());
            if (pin.product() != null) {
                entry.put("product", pin.product());
            }
            if (pin.heating()) {
                entry.put("heating", true);
            }
        }
        if (!problem.previous().isEmpty()) {
            node.set("previous", LineWeekJson.writeByLine(problem.previous()));
        }
        problem.changeCost().forEach(price -> node.withArray("changeCost").add(Json.number(price)));
        return node;
    }

    private static List<Double> numbers(Field list) {
        return list.items().stream().map(item -> item.number(0)).toList();
    }

    /** A product that the plant no longer has may stand in history and published weeks, so it is only a warning. */
    private static Map<String, List<LineWeek>> weeksByLine(
            Field field, Plant plant, Catalogue names, Set<String> products) {
        Map<String, List<LineWeek>> byLine = new LinkedHashMap<>();
        field.entries().forEach((id, weeks) -> {
            Line line = requireLine(weeks, id, plant, names);
            weeks.items().stream()
                    .map(week -> week.get("product"))
                    .filter(product -> product.textOrNull() != null && names.product(product.text()) == null)
                    .findFirst()
                    .ifPresent(product -> product.warn("the plant has no product \"" + product.text() + "\"."
                            + Spelling.hint(product.text(), products)));
            List<LineWeek> states = weeks.items().stream()
                    .map(LineWeekJson::read)
                    .map(week -> new LineWeek(week.status(), current(week.product(), names), week.heating()))
                    .toList();
            if (line != null && byLine.put(line.id(), states) != null) {
                weeks.fault("Line " + line.id() + " is listed twice, under two of its names.");
            }
        });
        return byLine;
    }

    private static List<FixedWeek> fixed(Field field, Plant plant, Catalogue names, @Nullable Week first, int weeks) {
        Map<List<Object>, FixedWeek> pins = new LinkedHashMap<>();
        for (Field item : field.items()) {
            Line line = requireLine(item.get("line"), item.get("line").text(), plant, names);
            Week week = item.get("week").week(ZoneOffset.UTC);
            if (line == null || week == null) {
                continue;
            }
            FixedWeek pin = new FixedWeek(
                    line.id(),
                    week,
                    item.get("status").choice(FixedWeek.Status.STOPPED),
                    current(item.get("product").textOrNull(), names),
                    LineWeekJson.heating(item));
            LineWeekJson.warnOfHotProduct(item, pin.status());
            String rates = "plant.lines[" + plant.lines().indexOf(line) + "].products";
            if (pin.product() != null && line.making(pin.product()) == null) {
                item.get("product").fault(PlantJson.noRate(line.id(), pin.product(), rates));
            } else if (line.products().isEmpty() && !pin.allows(LineWeek.DOWN) && !pin.heating()) {
                item.get("status").fault("Line " + line.id() + " has no product. Maybe add one under " + rates + ".");
            }
            if (first != null && (week.isBefore(first) || first.until(week) >= weeks)) {
                item.get("week").warn(week + " is outside the horizon, so it has no effect.");
            }
            FixedWeek earlier = pins.putIfAbsent(List.of(line.id(), week), pin);
            if (earlier != null && !earlier.equals(pin)) {
                item.fault("Line " + line.id() + " is already fixed in " + week + " as something else.");
            }
        }
        return List.copyOf(pins.values());
    }

    private static @Nullable Line requireLine(Field at, String id, Plant plant, Catalogue names) {
        Line line = names.line(id);
        if (line == null) {
            at.fault("The plant has no line \"" + id + "\"."
                    + Spelling.hint(id, plant.lines().stream().map(Line::id).toList()));
        }
        return line;
    }

    /** Hands on each entry of an object whose keys name products or their items. */
    private static void byProduct(
            Field field, Catalogue names, Set<String> products, BiConsumer<Catalogue.Match, Field> entry) {
        Set<String> seen = new HashSet<>();
        field.entries().forEach((id, value) -> {
            Catalogue.Match match = names.product(id);
            if (match == null) {
                PlantJson.requireProduct(value, id, products);
            } else if (!seen.add(products.contains(id) ? id : Catalogue.unpadded(id))) {
                value.fault("\"" + Catalogue.unpadded(id) + "\" is listed twice.");
            } else {
                entry.accept(match, value);
            }
        });
    }

    /** The id of the product that a name stands for today; a name that stands for none is kept. */
    private static @Nullable String current(@Nullable String name, Catalogue names) {
        Catalogue.Match match = name == null ? null : names.product(name);
        return match == null ? name : match.product().id();
    }

    private static List<Double> sum(List<Double> first, List<Double> second) {
        return IntStream.range(0, Math.min(first.size(), second.size()))
                .mapToObj(t -> first.get(t) + second.get(t))
                .toList();
    }
}

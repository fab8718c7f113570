package io.stoker.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Field;
import io.stoker.format.json.LineWeekJson;
import io.stoker.format.json.Spelling;
import io.stoker.model.Fault;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Week;
import io.stoker.rolling.event.OverrideEvent;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The changes that a what-if makes, as in {@code schemas/what-if.schema.json}.
 *
 * @param demand netted demand after the changes, over all the weeks that the baseline knows
 * @param solveSeconds the time for each solve, if the caller asked for one
 */
public record Scenario(
        Plant plant,
        Map<String, List<Double>> demand,
        List<OverrideEvent> overrides,
        int horizonWeeks,
        boolean compareHorizons,
        @Nullable Double solveSeconds,
        List<Fault> warnings) {

    /** Applies a what-if to a baseline, or throws {@link BadInputException} with every fault. */
    public static Scenario read(JsonNode document, Baseline base) {
        Field root = Field.checked("what-if", document);
        Map<String, List<Double>> demand = new LinkedHashMap<>();
        base.demand().forEach((product, series) -> demand.put(product, new ArrayList<>(series)));
        root.get("demand").items().forEach(change -> changeDemand(change, base, demand));
        Plant plant = base.plant();
        for (Field change : root.get("costs").items()) {
            plant = CostChange.apply(change, plant);
        }
        for (Field change : root.get("prices").items()) {
            plant = PriceChange.apply(change, base, plant);
        }
        List<OverrideEvent> overrides = new ArrayList<>();
        for (Field change : root.get("overrides").items()) {
            override(change, base, "what-if-" + (overrides.size() + 1)).ifPresent(overrides::add);
        }
        return new Scenario(
                plant,
                demand,
                overrides,
                root.get("horizonWeeks").integer(base.horizonWeeks()),
                root.get("compareHorizons").flag(false),
                root.get("solveSeconds").numberOrNull(),
                root.finish());
    }

    private static void changeDemand(Field change, Baseline base, Map<String, List<Double>> demand) {
        Field product = change.get("product");
        requireKnown(product, "product", demand.keySet());
        DoubleUnaryOperator edit = edit(change, "factor", "add", "quantity");
        Week from = Objects.requireNonNullElse(change.get("from").week(base.timeZone()), base.firstWeek());
        Week to = lastWeek(change, from, base.timeZone());
        int first = Math.max(0, base.firstWeek().until(from));
        int last = to == null ? Integer.MAX_VALUE : base.firstWeek().until(to);
        boolean reaches = false;
        for (Map.Entry<String, List<Double>> entry : demand.entrySet()) {
            List<Double> series = entry.getValue();
            boolean chosen = !product.isPresent() || product.text().equals(entry.getKey());
            for (int t = first; chosen && t < series.size() && t <= last; t++) {
                series.set(t, Math.max(0, edit.applyAsDouble(series.get(t))));
                reaches = true;
            }
        }
        if (!reaches) {
            change.warn("covers no week of the plan, so it has no effect.");
        }
    }

    private static Optional<OverrideEvent> override(Field change, Baseline base, String defaultId) {
        String plantId = base.plant().id();
        String id = Objects.requireNonNullElse(change.get("overrideId").textOrNull(), defaultId);
        if (change.get("cancelled").flag(false)) {
            requireKnown(change.get("overrideId"), "override", base.overrideIds());
            requirePresent(change, "overrideId");
            return Optional.of(OverrideEvent.cancelling(plantId, id, 0));
        }
        Stream.of("line", "from", "status").forEach(name -> requirePresent(change, name));
        requireKnown(
                change.get("line"),
                "line",
                base.plant().lines().stream().map(Line::id).toList());
        Line line = base.plant().line(change.get("line").text());
        Week from = change.get("from").week(base.timeZone());
        if (line == null || from == null) {
            return Optional.empty();
        }
        Week to = Objects.requireNonNullElse(lastWeek(change, from, base.timeZone()), from);
        FixedWeek pin = new FixedWeek(
                line.id(),
                from,
                change.get("status").choice(FixedWeek.Status.DOWN),
                change.get("product").textOrNull(),
                LineWeekJson.heating(change));
        LineWeekJson.warnOfHotProduct(change, pin.status());
        if (pin.product() != null && line.making(pin.product()) == null) {
            change.get("product").fault("Line " + line.id() + " has no rate for product \"" + pin.product() + "\".");
        } else if (line.products().isEmpty() && !pin.allows(pin.heating() ? LineWeek.HEATING : LineWeek.DOWN)) {
            change.get("status").fault("Line " + line.id() + " has no product.");
        }
        if (to.isBefore(base.firstWeek())) {
            change.warn("ends before " + base.firstWeek() + ", so it has no effect.");
        }
        return Optional.of(OverrideEvent.of(
                        plantId,
                        id,
                        0,
                        line.id(),
                        from,
                        to,
                        pin.status(),
                        pin.product(),
                        change.get("reason").textOrNull())
                .withHeating(pin.heating()));
    }

    static @Nullable Week lastWeek(Field change, Week from, ZoneId zone) {
        Week to = change.get("to").week(zone);
        if (to != null && to.isBefore(from)) {
            change.get("to").fault("is " + to + ", which is before " + from + ".");
        }
        return to;
    }

    /** Exactly one of the fields must be given: {@code factor} multiplies, {@code add} adds, any other replaces. */
    static DoubleUnaryOperator edit(Field change, String... ways) {
        List<String> given =
                Stream.of(ways).filter(way -> change.get(way).isPresent()).toList();
        if (given.size() != 1) {
            change.fault("needs exactly one of " + String.join(", ", ways) + ".");
            return DoubleUnaryOperator.identity();
        }
        double amount = change.get(given.get(0)).number(0);
        DoubleUnaryOperator edit = switch (given.get(0)) {
            case "factor" -> old -> old * amount;
            case "add" -> old -> old + amount;
            default -> old -> amount;
        };
        // The bound of any amount in a problem file, which factors could otherwise compound past.
        return edit.andThen(result -> Math.min(result, 1e15));
    }

    static void requireKnown(Field name, String what, Collection<String> known) {
        if (name.isPresent() && !known.contains(name.text())) {
            name.fault("The plant has no " + what + " \"" + name.text() + "\"." + Spelling.hint(name.text(), known));
        }
    }

    private static void requirePresent(Field change, String name) {
        if (!change.get(name).isPresent()) {
            change.get(name).fault("is missing.");
        }
    }
}

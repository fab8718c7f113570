package io.stoker.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Field;
import io.stoker.format.json.Json;
import io.stoker.format.json.MasterData;
import io.stoker.format.json.PlantJson;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Resource;
import io.stoker.model.Steps;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Solution;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.problem.ReplanProblem;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The what-if of other master data and settings. Stock and demand stay as the outlook has them, since only the engine
 * holds the orders and counts that they come from; a note says when the change could alter them.
 */
public final class PlantPreview {
    private static final List<String> SETTINGS_OF_DEMAND =
            List.of("consumeBackWeeks", "consumeForwardWeeks", "demandFenceWeeks", "clock", "timeZone");

    private final Outlook outlook;
    private final Outlook changed;
    private final List<String> notes = new ArrayList<>();

    /** @param proposed with the products and lines that it renames under their live ids */
    public PlantPreview(Outlook outlook, MasterData live, MasterData proposed) {
        this.outlook = outlook;
        Plant own = plantOf(proposed);
        Plant before = plantOf(live);
        Plant plant = own.withResources(own.resources().stream()
                .map(resource -> priced(resource, before, live.pricedFrom().path(resource.id())))
                .toList());
        Map<String, List<Double>> demand = new LinkedHashMap<>();
        List<Double> none = Collections.nCopies(Outlook.WEEKS, 0.0);
        plant.products().forEach(each -> demand.put(each.id(), outlook.demand().getOrDefault(each.id(), none)));
        changed = new Outlook(
                plant,
                EventJson.readSettings(proposed.settings()),
                outlook.week(),
                kept(outlook.inventory(), demand::containsKey),
                kept(outlook.history(), line -> plant.line(line) != null),
                demand,
                outlook.provisional(),
                outlook.overrides(),
                outlook.reported(),
                outlook.published());
        if (!meanings(before).equals(meanings(own))
                || SETTINGS_OF_DEMAND.stream()
                        .anyMatch(name -> !live.settings()
                                .path(name)
                                .equals(proposed.settings().path(name)))) {
            notes.add("This keeps today's demand and stock. The file changes products, items, units or how orders are"
                    + " counted, which may alter both, so the plan that follows may differ.");
        }
    }

    public Settings settings() {
        return changed.settings();
    }

    /** Whether the solver would be asked something else. If not, the service does not replan. */
    public boolean changesTheProblem() {
        return !new ReplanProblem(changed).fingerprint().equals(new ReplanProblem(outlook).fingerprint());
    }

    /** The answer for a change that {@link #changesTheProblem does not change the problem}. */
    public ObjectNode unsolved() {
        ObjectNode node = Json.object()
                .put("summary", "With today's demand and stock, nothing that the plan is made from changes.");
        notes.forEach(node.putArray("notes")::add);
        return node;
    }

    /** The fields of a what-if, and the decisions that only one of the two plans has. */
    public ObjectNode solved(Solution current, Function<SolveRequest, Solution> solver) {
        Scenario scenario = new Scenario(
                changed.plant(), changed.demand(), List.of(), settings().horizonWeeks(), false, null, List.of());
        WhatIf whatIf = WhatIf.run(Baseline.of(changed), current, scenario, solver);
        ObjectNode node = AnalysisJson.write(whatIf);
        notes.forEach(node.withArrayProperty("notes")::add);
        Double gap = whatIf.scenario().schedule().gap();
        if (gap == null || gap > settings().gap()) {
            node.withArrayProperty("notes")
                    .add("The search for this preview ran out of time, so the replan may find another plan.");
        }
        node.set("newDecisions", AnalysisJson.decisions(onlyIn(whatIf.scenario(), current, whatIf.comparedWeeks())));
        return node.set(
                "droppedDecisions", AnalysisJson.decisions(onlyIn(current, whatIf.scenario(), whatIf.comparedWeeks())));
    }

    private static List<Decision> onlyIn(Solution plan, Solution other, int weeks) {
        Function<Decision, List<Object>> key = each -> List.of(each.line(), each.week(), each.kind());
        List<List<Object>> others = decisions(other).map(key).toList();
        return decisions(plan)
                .filter(each -> each.weeksAhead() < weeks && !others.contains(key.apply(each)))
                .toList();
    }

    private static Stream<Decision> decisions(Solution solution) {
        return Decision.coming(solution.problem(), solution.schedule().plan()).stream();
    }

    /** Price events outlast a plant event, and go on replacing its prices. */
    private Resource priced(Resource resource, Plant before, JsonNode pricedFrom) {
        Resource now = outlook.plant().resource(resource.id());
        if (!pricedFrom.isTextual()) {
            return resource;
        } else if (now == null) {
            notes.add("Price events for " + resource.id() + " are waiting, and will replace the price used here.");
            return resource;
        }
        Week from = Collections.max(List.of(Week.parse(pricedFrom.asText()), outlook.week()));
        Steps old = Objects.requireNonNullElse(before.resource(resource.id()), resource)
                .price();
        if (!old.equals(resource.price())) {
            notes.add("From " + from + ", price events replace the file's price of " + resource.id() + ".");
        }
        NavigableMap<Week, Double> sent = new TreeMap<>(now.price().steps().tailMap(from));
        sent.put(from, now.priceAt(from));
        return resource.withPrice(resource.price().overriddenBy(sent));
    }

    /** All that decides which product a quantity counts for, and as how much. */
    private static Map<String, List<Object>> meanings(Plant plant) {
        Map<String, List<Object>> meanings = new TreeMap<>();
        for (Product product : plant.products()) {
            meanings.put(
                    product.id(),
                    List.of(Objects.toString(product.unit()), product.units(), product.items(), product.formerIds()));
        }
        return meanings;
    }

    private static Plant plantOf(MasterData data) {
        return PlantJson.read(Field.trusted(data.plant()), ZoneOffset.UTC);
    }

    private static <T> Map<String, T> kept(Map<String, T> all, Predicate<String> stays) {
        Map<String, T> kept = new LinkedHashMap<>(all);
        kept.keySet().removeIf(stays.negate());
        return kept;
    }
}

package io.stoker.format.imports;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.table.DemandTable;
import io.stoker.format.text.Figures;
import io.stoker.model.Catalogue;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file's totals by product beside what the plant has now, what a full snapshot would take away, or a plant's changes. */
public final class Comparison {
    private static final int LINES = 12;
    private static final int ROWS = 500;

    private final Map<String, Double> inFile = new LinkedHashMap<>();
    private final Map<String, Double> held = new LinkedHashMap<>();
    private final List<String> cancelled = new ArrayList<>();
    private String scope = "";
    private boolean compared;
    private @Nullable PlantChanges changes;

    /** Null unless the file holds a plant that is running. */
    public @Nullable PlantChanges changes() {
        return changes;
    }

    /** The comparison for people, a sentence to a line. {@code all} lists every cancellation, as a preview must. */
    public List<String> lines(boolean all) {
        List<String> lines = new ArrayList<>(changes == null ? List.of() : changes.lines(all));
        List<String> products = products();
        if (!products.isEmpty()) {
            lines.add(scope + ": "
                    + products.stream()
                            .limit(LINES)
                            .map(product -> product + " " + Figures.quantity(inFile.getOrDefault(product, 0.0))
                                    + (compared
                                            ? " (now " + Figures.quantity(held.getOrDefault(product, 0.0)) + ")"
                                            : ""))
                            .collect(Collectors.joining("; "))
                    + (products.size() > LINES
                            ? "; and " + Figures.quantity(products.size() - LINES) + " more."
                            : "."));
        }
        cancelled.stream()
                .limit(all ? Long.MAX_VALUE : LINES)
                .forEach(what -> lines.add("Not in the file, so cancelled: " + what + "."));
        if (!all && cancelled.size() > LINES) {
            lines.add("And " + Figures.quantity(cancelled.size() - LINES) + " more are cancelled.");
        }
        return lines;
    }

    public void writeInto(ObjectNode answer) {
        ObjectNode node = answer.putObject("totals")
                .put("scope", scope)
                .put("omitted", Math.max(0, products().size() - ROWS));
        ArrayNode rows = node.putArray("products");
        for (String product : products().stream().limit(ROWS).toList()) {
            ObjectNode row = rows.addObject()
                    .put("product", product)
                    .set("file", Json.rounded(inFile.getOrDefault(product, 0.0)));
            if (compared) {
                row.set("now", Json.rounded(held.getOrDefault(product, 0.0)));
            }
        }
        ArrayNode list =
                answer.putObject("cancels").put("count", cancelled.size()).putArray("first");
        cancelled.stream().limit(ROWS).forEach(list::add);
        if (changes != null) {
            answer.set("changes", changes.toJson());
        }
    }

    void ofPlant(PlantChanges found) {
        changes = found;
    }

    void ofForecast(DemandTable table, @Nullable PlantNow now, boolean replace) {
        Week first = table.firstWeek();
        Week last = table.lastWeek();
        scope = "Forecast for " + first + " to " + last;
        Map<String, Double> totals = new LinkedHashMap<>();
        table.byProduct().forEach((name, series) -> totals.put(name, sum(series, week -> true)));
        count(totals, now);
        if (now == null) {
            return;
        }
        now.forecast().forEach((product, series) -> {
            held.put(product, sum(series, week -> !week.isBefore(first) && !week.isAfter(last)));
            boolean named = inFile.containsKey(product);
            double lost = sum(
                    series,
                    week -> !week.isBefore(now.week()) && (!named || week.isBefore(first) || week.isAfter(last)));
            if (replace && lost > 0) {
                cancelled.add("the forecast of " + Figures.quantity(lost) + " for " + product
                        + (named ? " outside these weeks" : ""));
            }
        });
    }

    void ofOrders(OrderEvents events, @Nullable PlantNow now) {
        scope = now == null ? "Orders" : "Orders open in " + now.week();
        count(events.open(), now);
        compared = now != null && now.orders() != null;
        if (now != null && now.orders() != null) {
            now.orders().stream()
                    .filter(order -> order.isOpen(now.week()))
                    .forEach(order -> held.merge(order.product(), order.due(), Double::sum));
        }
        events.dropped()
                .forEach(order -> cancelled.add("order " + order.id() + ", " + Figures.quantity(order.due()) + " of "
                        + order.product() + " due in " + order.week()));
    }

    private void count(Map<String, Double> byName, @Nullable PlantNow now) {
        compared = now != null;
        Catalogue catalogue = now == null ? null : Catalogue.of(now.plant());
        byName.forEach((name, total) -> {
            Catalogue.Match match = catalogue == null ? null : catalogue.product(name);
            inFile.merge(
                    match == null ? name : match.product().id(),
                    total * (match == null ? 1 : match.factor()),
                    Double::sum);
        });
    }

    private List<String> products() {
        return Stream.concat(inFile.keySet().stream(), held.keySet().stream())
                .distinct()
                .toList();
    }

    private static double sum(Map<Week, Double> series, Predicate<Week> counts) {
        return series.entrySet().stream()
                .filter(week -> counts.test(week.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }
}

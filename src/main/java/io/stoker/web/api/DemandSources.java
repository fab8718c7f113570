package io.stoker.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.kafka.view.PlantView;
import io.stoker.model.Week;
import io.stoker.web.Refusal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Where one open week's demand comes from: the engine's own figures, with the orders and items behind them. */
final class DemandSources {
    private static final int MOST_LISTED = 50;

    private final PlantView view;
    private final String plantId;
    private final Week week;

    DemandSources(PlantView view, String plantId, Week week) {
        this.view = view;
        this.plantId = plantId;
        this.week = week;
    }

    /** One answer for each product's demand page. */
    List<ObjectNode> of(List<JsonNode> demandPages) {
        if (demandPages.isEmpty()) {
            return List.of();
        }
        Set<String> products =
                demandPages.stream().map(page -> page.path("product").asText()).collect(Collectors.toSet());
        boolean current = demandPages.get(0).at("/weeks/0/week").asText().equals(week.toString());
        Map<String, List<JsonNode>> orders = new OrderPages(view, plantId)
                        .find(
                                due -> due.equals(week) || (current && due.isBefore(week)),
                                order -> OrderPages.isOutstanding(order, week)
                                        && products.contains(
                                                order.path("product").asText()),
                                null,
                                Integer.MAX_VALUE)
                        .stream()
                        .map(OrderPages.Entry::order)
                        .collect(Collectors.groupingBy(
                                order -> order.path("product").asText()));
        return demandPages.stream()
                .map(page ->
                        explain(page, orders.getOrDefault(page.path("product").asText(), List.of())))
                .toList();
    }

    private ObjectNode explain(JsonNode page, List<JsonNode> orders) {
        String product = page.path("product").asText();
        JsonNode weeks = page.path("weeks");
        JsonNode figures = weeks.valueStream()
                .filter(each -> each.path("week").asText().equals(week.toString()))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        404,
                        "Demand is worked out for " + weeks.at("/0/week").asText() + " to "
                                + weeks.path(weeks.size() - 1).path("week").asText()
                                + ". That of a closed week is in the ledger."));
        ObjectNode answer = Json.object().put("product", product).setAll((ObjectNode) figures);
        answer.put("orderCount", orders.size())
                .putArray("largestOrders")
                .addAll(orders.stream()
                        .sorted(Comparator.comparingDouble(order -> -Math.abs(OrderPages.unshipped(order))))
                        .limit(MOST_LISTED)
                        .toList());
        addItems(answer, product, orders);
        return answer;
    }

    private void addItems(ObjectNode answer, String product, List<JsonNode> orders) {
        Map<String, Double> forecast = new HashMap<>();
        JsonNode page = view.book(plantId, "forecast/" + product).orElse(Json.object());
        for (JsonNode item : page.path("items")) {
            if (item.path("weeks").has(week.toString())) {
                forecast.put(
                        item.path("item").asText(),
                        item.path("weeks").get(week.toString()).asDouble());
            }
        }
        Map<String, Double> ordered = orders.stream()
                .collect(Collectors.toMap(
                        order -> order.path("item").asText(product), OrderPages::unshipped, Double::sum));
        Set<String> items = new TreeSet<>(forecast.keySet());
        items.addAll(ordered.keySet());
        ArrayNode list = answer.putArray("largestItems");
        items.stream()
                .sorted(Comparator.comparingDouble(
                        item -> -Math.max(forecast.getOrDefault(item, 0.0), Math.abs(ordered.getOrDefault(item, 0.0)))))
                .limit(MOST_LISTED)
                .forEach(item -> {
                    ObjectNode entry = list.addObject().put("item", item);
                    // The books list only the largest items' forecasts, so one that is absent may not be 0.
                    if (forecast.containsKey(item)) {
                        entry.set("forecast", Json.rounded(forecast.get(item)));
                    }
                    entry.set("orders", Json.rounded(ordered.getOrDefault(item, 0.0)));
                });
        answer.put(
                "moreItems", items.size() > MOST_LISTED || page.path("omitted").asInt() > 0);
    }
}

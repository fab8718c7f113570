package io.stoker.web.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.analysis.StockRisk;
import io.stoker.format.json.Json;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.problem.ReplanProblem;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A plan's {@link StockRisk} under an outlook, whose week, demand, stock and plant may be later than the plan's own. */
final class RiskJson {
    private RiskJson() {}

    static ObjectNode ofPublished(Outlook outlook) {
        Outlook.Published published = outlook.published();
        return published == null
                ? of(outlook, outlook.week(), new Plan(Map.of()))
                : of(outlook, published.firstWeek(), published.plan());
    }

    /** From the outlook's week on, for as long as the plan goes and the plant can still run it. That may be no week. */
    static ObjectNode of(Outlook outlook, Week firstWeek, Plan plan) {
        Map<String, List<LineWeek>> ahead = new LinkedHashMap<>();
        for (Line line : outlook.plant().lines()) {
            if (plan.lines().containsKey(line.id()) && !outlook.week().isBefore(firstWeek)) {
                ahead.put(
                        line.id(),
                        plan.of(line.id()).stream()
                                .skip(firstWeek.until(outlook.week()))
                                .limit(Outlook.WEEKS)
                                .takeWhile(week -> week.product() == null || line.making(week.product()) != null)
                                .toList());
            }
        }
        int weeks = ahead.values().stream().mapToInt(List::size).min().orElse(0);
        ObjectNode node =
                Json.object().put("firstWeek", outlook.week().toString()).put("weeks", weeks);
        ArrayNode products = node.putArray("products");
        ArrayNode shutdowns = node.putArray("shutdowns");
        if (weeks == 0) {
            return node;
        }
        // A line that is newer than the plan makes nothing in it, but that is no shutdown which the plan chose.
        Map<String, List<LineWeek>> lines = new LinkedHashMap<>();
        List<LineWeek> unplanned = Collections.nCopies(weeks, LineWeek.DOWN);
        outlook.plant()
                .lines()
                .forEach(line -> lines.put(
                        line.id(), ahead.getOrDefault(line.id(), unplanned).subList(0, weeks)));
        StockRisk risk =
                new StockRisk(outlook, new ReplanProblem(outlook.withHorizon(weeks)).problem(), new Plan(lines));
        risk.products().forEach(product -> write(products.addObject(), product));
        risk.shutdowns().stream()
                .filter(shutdown -> ahead.containsKey(shutdown.line()))
                .forEach(shutdown -> write(shutdowns.addObject(), shutdown));
        return node;
    }

    private static void write(ObjectNode node, StockRisk.OfProduct product) {
        node.put("product", product.product());
        write(node.putArray("stock"), product.stock());
        write(node.putArray("stockOutChance"), product.stockOutChance());
        write(node.putArray("low"), product.low());
        write(node.putArray("high"), product.high());
    }

    private static void write(ArrayNode list, List<Double> figures) {
        figures.forEach(figure -> list.add(Json.number(figure)));
    }

    private static void write(ObjectNode node, StockRisk.OfShutdown shutdown) {
        node.put("line", shutdown.line())
                .put("week", shutdown.week().toString())
                .put("restart", Objects.toString(shutdown.restart(), null));
        node.set("stockOutChance", Json.number(shutdown.stockOutChance()));
        node.set("stockOutChanceIfHot", Json.number(shutdown.stockOutChanceIfHot()));
        node.set("costOfStayingHot", Json.number(shutdown.costOfStayingHot()));
        node.put("canIdle", shutdown.canIdle()).removeNulls();
    }
}

package io.stoker.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.LineWeekJson;
import io.stoker.format.json.ProblemJson;
import io.stoker.format.json.ScheduleJson;
import io.stoker.model.Breach;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.rolling.Change;
import io.stoker.rolling.Solution;
import io.stoker.rolling.event.Settings;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The analyses as the API and {@code stoker analyse --format json} give them. The fields are in docs/analysis.md. */
public final class AnalysisJson {
    private AnalysisJson() {}

    public static ObjectNode write(TradeOffs tradeOffs) {
        ObjectNode node = Json.object();
        node.set("stretches", list(tradeOffs.stretches(), AnalysisJson::stretch));
        node.set("reducedRate", slowRunning(tradeOffs.reducedRate()));
        ObjectNode average = node.putObject("averageCost");
        AverageCost plant = tradeOffs.plantCost();
        average.set("plant", plant == null ? node.nullNode() : averageCost(Json.object(), plant));
        ArrayNode lines = average.putArray("lines");
        tradeOffs
                .lineCosts()
                .forEach((line, cost) -> averageCost(lines.addObject().put("line", line), cost));
        Volume volume = tradeOffs.volume();
        ObjectNode yearly = node.putObject("volume");
        put(yearly, "yearly", volume.yearly());
        put(yearly, "purchaseThreshold", volume.purchaseThreshold());
        yearly.put("warning", volume.warning().orElse(null));
        return node;
    }

    public static ArrayNode write(Problem problem, List<Strategy> strategies) {
        double best = strategies.get(0).schedule().cost().paid().total();
        return list(strategies, strategy -> {
            ObjectNode node = Json.object()
                    .put("policy", strategy.policy().name())
                    .put("label", strategy.policy().label());
            put(node, "extraCost", strategy.schedule().cost().paid().total() - best);
            node.setAll(outline(Outline.of(problem, strategy.schedule())));
            return node.set("schedule", ScheduleJson.write(strategy.schedule()));
        });
    }

    public static ObjectNode write(WhatIf whatIf) {
        ObjectNode node = Json.object().put("summary", whatIf.summary()).put("comparedWeeks", whatIf.comparedWeeks());
        Outline before = whatIf.before();
        Outline after = whatIf.after();
        put(node, "extraCost", after.cost().total() - before.cost().total());
        node.set("current", outline(before));
        node.set("scenario", outline(after));
        Schedule kept = whatIf.scenario().kept();
        if (kept != null) {
            Outline keeping = Outline.of(whatIf.scenario().problem(), kept.plan(), whatIf.comparedWeeks());
            node.set("keep", outline(keeping).put("status", kept.status().name()));
        }
        node.setAll(status(whatIf.scenario().problem(), whatIf.scenario().schedule()));
        node.set("changes", changes(whatIf.changes()));
        whatIf.notes().forEach(node.putArray("notes")::add);
        node.set("problem", ProblemJson.write(whatIf.scenario().problem()));
        node.set("schedule", ScheduleJson.write(whatIf.scenario().schedule()));
        node.set("horizons", list(whatIf.horizons(), horizon -> horizon(horizon, whatIf)));
        return node;
    }

    public static ObjectNode write(FreshPlan offer) {
        List<Change> changes = offer.changes();
        ObjectNode node = Json.object().put("summary", offer.summary()).put("better", offer.isBetter());
        put(node, "saving", offer.saving()).put("changedWeeks", changes.size());
        node.setAll(status(offer.problem(), offer.current()));
        node.set("current", outline(Outline.of(offer.problem(), offer.current())));
        node.set("fresh", outline(Outline.of(offer.problem(), offer.fresh())));
        node.set("changes", changes(changes));
        return node.set("schedule", ScheduleJson.write(offer.fresh()));
    }

    public static ObjectNode write(MaintenanceCosts costs) {
        MaintenanceStop stop = costs.stop();
        ObjectNode node = Json.object()
                .put("line", stop.line().id())
                .put("weeks", stop.weeks())
                .put("horizonWeeks", stop.horizon())
                .put("best", costs.best().week().toString())
                .put("summary", costs.summary());
        costs.notes().forEach(node.putArray("notes")::add);
        node.set("costWithoutStop", ScheduleJson.write(costs.costWithoutStop()));
        return node.set("starts", list(stop.starts(), week -> {
            ObjectNode entry = Json.object()
                    .put("from", week.toString())
                    .put("to", stop.lastWeek(week).toString())
                    .put("verdict", costs.verdict(week).name());
            MaintenanceStart start = costs.starts().get(week);
            return start == null ? entry.put("reason", stop.ruledOut().get(week)) : maintenanceStart(entry, start);
        }));
    }

    /** What a schedule's status claims, and whether that counts the price of changing published weeks. */
    public static ObjectNode status(Problem problem, Schedule schedule) {
        return Json.object()
                .put("countsChanges", StatusMeaning.countsChanges(problem))
                .put("statusMeaning", StatusMeaning.of(problem, schedule));
    }

    public static ArrayNode decisions(List<Decision> decisions) {
        return list(
                decisions,
                decision -> Json.object()
                        .put("line", decision.line())
                        .put("week", decision.week().toString())
                        .put("weeksAhead", decision.weeksAhead())
                        .put("kind", decision.kind().name())
                        .put("text", decision.text())
                        .put("detail", decision.detail()));
    }

    public static ArrayNode changes(List<Change> changes) {
        return list(changes, change -> {
            ObjectNode node = Json.object()
                    .put("line", change.line())
                    .put("week", change.week().toString());
            node.set("from", LineWeekJson.write(change.from()));
            return node.set("to", LineWeekJson.write(change.to()));
        });
    }

    public static ObjectNode outline(Outline outline) {
        ObjectNode node = Json.object();
        node.set("cost", ScheduleJson.write(outline.cost()));
        put(node, "output", outline.output());
        put(node, "closingStock", outline.closingStock());
        ObjectNode use = node.putObject("resourceUse");
        outline.resourceUse().forEach((resource, amount) -> put(use, resource, amount));
        return node.put("idleWeeks", outline.idleWeeks())
                .put("downWeeks", outline.downWeeks())
                .put("heatingWeeks", outline.heatingWeeks())
                .put("shutdowns", outline.shutdowns());
    }

    private static ObjectNode maintenanceStart(ObjectNode node, MaintenanceStart start) {
        put(node, "extraCost", start.extraCost());
        put(node, "changeCost", start.changeCost());
        put(node, "margin", start.margin());
        put(node, "heatUpCost", start.heatUpCost());
        put(node, "afterHorizon", start.afterHorizon());
        node.put("restart", Objects.toString(start.restart(), null)).put("alreadyDown", start.alreadyDown());
        Breach first = start.firstBreach();
        if (first != null) {
            ObjectNode shortfall = node.putObject("shortfall")
                    .put("product", first.product())
                    .put("week", first.week().toString())
                    .put("proved", start.hasLeastShortfall());
            put(shortfall, "backlog", start.score().backlog());
            put(shortfall, "outsideLimits", start.score().outsideLimits());
        }
        return node.set("cost", ScheduleJson.write(start.cost()));
    }

    private static ObjectNode horizon(Solution solution, WhatIf whatIf) {
        Schedule schedule = solution.schedule();
        ObjectNode node = Json.object().put("weeks", schedule.weeks());
        node.setAll(outline(WhatIf.outline(solution, schedule.weeks())));
        node.set("first13Weeks", outline(WhatIf.outline(solution, Settings.HORIZONS.get(0))));
        node.set("changes", changes(Change.between(whatIf.current().schedule(), schedule)));
        return node.set("schedule", ScheduleJson.write(schedule));
    }

    private static ObjectNode stretch(Stretch stretch) {
        ObjectNode node = Json.object()
                .put("line", stretch.line())
                .put("from", stretch.from().toString())
                .put("to", stretch.to().toString())
                .put("weeks", stretch.weeks())
                .put("openEnded", stretch.openEnded())
                .put("choice", stretch.choice().name());
        put(node, "cost", stretch.cost());
        node.set("idle", option(stretch.idle()));
        node.set("shutdown", option(stretch.shutdown()));
        put(node, "indifferenceWeeks", stretch.indifferenceWeeks());
        node.set("flipPrices", list(stretch.flipPrices(), AnalysisJson::flipPrice));
        return node.put("decidedBy", stretch.decidedBy()).put("explanation", stretch.explanation());
    }

    private static ObjectNode option(Stretch.Option option) {
        ObjectNode node = Json.object();
        put(node, "cost", option.cost());
        put(node, "once", option.once());
        put(node, "perWeek", option.perWeek());
        node.put("ruledOutBy", option.ruledOutBy()).put("heatingWeeks", option.heatingWeeks());
        return put(node, "lostOutput", option.lostOutput()).set("byLength", list(option.byLength(), Json::rounded));
    }

    /** A price is multiplied by large amounts, so it is not rounded as money is. */
    private static ObjectNode flipPrice(FlipPrice flip) {
        return Json.object()
                .put("resource", flip.resource())
                .put("price", flip.price())
                .put("cheaperAbove", flip.cheaperAbove().name())
                .put("factor", flip.factor())
                .put("lowest", flip.lowest())
                .put("highest", flip.highest())
                .put("ruledOutBy", flip.ruledOutBy())
                .put("explanation", flip.explanation());
    }

    private static ObjectNode slowRunning(SlowRunning slow) {
        ObjectNode node = Json.object();
        node.set("runs", list(slow.runs(), run -> {
            ObjectNode entry = Json.object()
                    .put("line", run.line())
                    .put("product", run.product())
                    .put("from", run.from().toString())
                    .put("to", run.from().plus(run.weeks() - 1).toString())
                    .put("weeks", run.weeks())
                    .put("idleWeeks", run.idleWeeks());
            put(entry, "fullRate", run.fullRate());
            return put(entry, "rate", run.rate());
        }));
        put(node, "extraHoldingCost", slow.extraHoldingCost());
        put(node, "extraResourceCost", slow.extraResourceCost());
        return node.set("breaches", list(slow.breaches(), breach -> {
            ObjectNode entry = Json.object()
                    .put("product", breach.product())
                    .put("week", breach.week().toString())
                    .put("kind", breach.kind().name());
            return put(entry, "quantity", breach.quantity());
        }));
    }

    private static ObjectNode averageCost(ObjectNode node, AverageCost cost) {
        node.put("producingWeeks", cost.producingWeeks()).put("idleWeeks", cost.idleWeeks());
        put(node, "designRate", cost.designRate());
        put(node, "deFactoRate", cost.deFactoRate());
        put(node, "average", cost.planned().average());
        put(node, "increase", cost.planned().increase());
        return node.set("curve", list(cost.curve(), point -> {
            ObjectNode entry = Json.object().put("idleWeeks", point.idleWeeks());
            put(entry, "output", point.output());
            put(entry, "cost", point.cost());
            put(entry, "average", point.average());
            return put(entry, "increase", point.increase());
        }));
    }

    private static <T> ArrayNode list(List<T> items, Function<T, JsonNode> write) {
        return Json.array().addAll(items.stream().map(write).toList());
    }

    private static ObjectNode put(ObjectNode node, String name, @Nullable Double value) {
        return node.set(name, value == null ? node.nullNode() : Json.rounded(value));
    }
}

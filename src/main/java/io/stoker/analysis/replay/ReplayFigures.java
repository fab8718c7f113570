package io.stoker.analysis.replay;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.ScheduleJson;
import io.stoker.format.text.Columns;
import io.stoker.format.text.Figures;
import io.stoker.format.text.Terminal;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** A replay's figures as a table, as sentences and as JSON. */
public final class ReplayFigures {
    private ReplayFigures() {}

    /** For a terminal. */
    public static String text(Replay replay) {
        return Terminal.safe(title(replay)) + "\n\n" + Columns.table(table(replay))
                + (findings(replay).isEmpty() ? "" : "\n")
                + findings(replay).stream()
                        .map(sentence -> Columns.flow(List.of(sentence.split(" ")), " ", "  ", 100))
                        .collect(Collectors.joining())
                + titled(ServiceFigures.COVERS_TITLE, ServiceFigures.againstCovers(replay))
                + titled(ServiceFigures.CHANCES_TITLE, ServiceFigures.chances(replay));
    }

    private static String titled(String title, List<List<String>> rows) {
        return rows.size() > 1 ? "\n" + title + "\n\n" + Columns.table(rows) : "";
    }

    public static ObjectNode json(Replay replay) {
        Problem past = replay.scenario().past();
        ObjectNode node = Json.object()
                .put("plantId", past.plant().id())
                .put("firstWeek", past.firstWeek().toString())
                .put("weeks", past.weeks())
                .put("forecast", replay.scenario().forecaster().description());
        ArrayNode policies = node.putArray("policies");
        for (Outcome outcome : replay.outcomes()) {
            ObjectNode entry = policies.addObject().put("id", outcome.id()).put("name", outcome.name());
            entry.set("realisedCost", Json.rounded(outcome.realisedCost()));
            entry.set("cost", ScheduleJson.write(outcome.cost()));
            entry.set("stockUsed", Json.rounded(outcome.stockUsed()));
            entry.set("serviceLevel", Json.rounded(outcome.serviceLevel()));
            entry.put("weeksOutsideLimits", outcome.weeksOutsideLimits())
                    .put("shutdowns", outcome.shutdowns())
                    .put("planChanges", outcome.run().planChanges())
                    .put("nearChanges", outcome.run().nearChanges())
                    .put("lowerBound", outcome.run().bound());
            ServiceFigures.write(replay, outcome, entry);
        }
        return node;
    }

    static String title(Replay replay) {
        Problem past = replay.scenario().past();
        return past.plant().id() + ": " + past.weeks() + " weeks, " + past.firstWeek() + " to "
                + past.week(past.weeks() - 1);
    }

    static List<List<String>> table(Replay replay) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Policy",
                "Realised cost",
                "Extra",
                "Service",
                "Outside limits",
                "Shutdowns",
                "Plan changes",
                "In 8 weeks"));
        for (Outcome outcome : replay.outcomes()) {
            Integer changes = outcome.run().planChanges();
            Integer near = outcome.run().nearChanges();
            rows.add(List.of(
                    outcome.name(),
                    whole(outcome.realisedCost()),
                    signed(Replay.excess(outcome, replay.yardstick())),
                    Figures.percent(outcome.serviceLevel()),
                    whole((double) outcome.weeksOutsideLimits()),
                    whole(outcome.shutdowns()),
                    changes == null ? "-" : whole(changes),
                    near == null ? "-" : whole(near)));
        }
        return rows;
    }

    /** The comparisons that a reader came for, as far as their policies were run. */
    static List<String> findings(Replay replay) {
        List<String> found = new ArrayList<>(ServiceFigures.findings(replay));
        replay.outcome(Policy.OWN).ifPresent(own -> {
            replay.outcome(Policy.REORDER_POINT)
                    .ifPresent(other -> found.add(against(own, other, "the reorder-point rule")));
            replay.outcome(Policy.YEARLY).ifPresent(other -> found.add(against(own, other, "one plan a year")));
            replay.outcome(Policy.IGNORE_PRICES)
                    .ifPresent(other -> found.add(against(own, other, "planning that ignores prices")));
            replay.outcome(Policy.FORECAST_PRICES)
                    .ifPresent(forecast -> found.add("With the price forecasts as they were issued it would have cost "
                            + moreOrLess(forecast, own) + "."));
            replay.outcome(Policy.KNOWN_PRICES)
                    .ifPresent(known ->
                            found.add("With prices known ahead it would have cost " + moreOrLess(known, own) + "."));
            replay.outcome(Policy.NO_CHANGE_COST)
                    .ifPresent(free -> found.add("With its change cost it changed "
                            + whole(Objects.requireNonNull(own.run().planChanges())) + " published weeks, against "
                            + whole(Objects.requireNonNull(free.run().planChanges())) + " without, and cost "
                            + moreOrLess(own, free) + "."));
        });
        replay.outcome(Policy.FORESIGHT).ifPresent(foresight -> {
            replay.outcome(Policy.EXACT)
                    .ifPresent(exact -> found.add("With exact forecasts, rolling cost " + moreOrLess(exact, foresight)
                            + " than perfect foresight."));
            Double bound = foresight.run().bound();
            if (bound != null) {
                found.add("Perfect foresight is proved within "
                        + Figures.percent(Schedule.gap(foresight.realisedCost(), bound))
                        + " of the best schedule that keeps the stock limits.");
            }
        });
        return found;
    }

    static String whole(double value) {
        return Figures.quantity(Math.rint(value));
    }

    static String signed(double fraction) {
        return (fraction >= 0.00005 ? "+" : "") + Figures.percent(fraction);
    }

    private static String against(Outcome own, Outcome other, String name) {
        return "Rolling cost " + moreOrLess(own, other) + " than " + name + " ("
                + whole(Math.abs(own.realisedCost() - other.realisedCost())) + "), and met "
                + Figures.percent(own.serviceLevel()) + " of demand on time against "
                + Figures.percent(other.serviceLevel()) + ".";
    }

    static String moreOrLess(Outcome outcome, Outcome other) {
        double excess = Replay.excess(outcome, other);
        return Figures.percent(Math.abs(excess)) + (excess < 0 ? " less" : " more");
    }
}

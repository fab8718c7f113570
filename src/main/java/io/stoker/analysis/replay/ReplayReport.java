package io.stoker.analysis.replay;

import static io.stoker.analysis.replay.Charts.escape;

import io.stoker.format.text.Figures;
import io.stoker.model.Cost;
import io.stoker.model.Problem;
import io.stoker.model.Resource;
import io.stoker.rolling.event.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A replay as one HTML page that needs no script and no other file. */
public final class ReplayReport {
    private static final int FORECAST_LEAD_WEEKS = 4;

    private final Replay replay;
    private final Problem past;
    private final StringBuilder page = new StringBuilder();

    private ReplayReport(Replay replay) {
        this.replay = replay;
        past = replay.scenario().past();
    }

    /** @param notes how the history was read */
    public static String html(Replay replay, List<String> notes) {
        return new ReplayReport(replay).write(notes);
    }

    private String write(List<String> notes) {
        String title = escape(ReplayFigures.title(replay));
        page.append("<!DOCTYPE html>\n<html lang='en'><head><meta charset='utf-8'>")
                .append("<meta name='viewport' content='width=device-width, initial-scale=1'>")
                .append("<title>Replay of " + title + "</title><style>\n" + style() + "</style></head>\n<body>")
                .append("<header><p>Stoker replay</p><h1>" + title + "</h1></header>\n");
        section(list(ReplayFigures.findings(replay)) + table(ReplayFigures.table(replay)));
        costAgainstService();
        chances();
        page.append("<div class='pairs'>");
        Outcome yardstick = replay.yardstick();
        bars(
                "Realised cost above " + yardstick.name().toLowerCase(Locale.ROOT),
                outcome -> Replay.excess(outcome, yardstick),
                ReplayFigures::signed);
        bars("Service level: demand not met on time", outcome -> 1 - outcome.serviceLevel(), Figures::percent);
        bars("Shutdowns", outcome -> (double) outcome.shutdowns(), ReplayFigures::whole);
        bars(
                "Plan changes",
                outcome -> outcome.run().planChanges() == null
                        ? null
                        : (double) outcome.run().planChanges(),
                ReplayFigures::whole);
        page.append("</div>");
        section(Charts.lines("Demand a week, all products", past.firstWeek(), demand()));
        replay.scenario().priced(past.plant()).resources().forEach(this::priceChart);
        List<Outcome> shown = Stream.concat(
                        Stream.of(replay.outcomes().get(0)),
                        Stream.of(Policy.FORESIGHT, Policy.REORDER_POINT, Policy.YEARLY)
                                .flatMap(id -> replay.outcome(id).stream()))
                .distinct()
                .toList();
        section(Charts.lines(
                "Stock, all products",
                past.firstWeek(),
                shown.stream()
                        .map(outcome -> new Charts.Series(outcome.name(), outcome.stock()))
                        .toList()));
        section(
                shown.stream()
                                .map(outcome -> Charts.gantt(
                                        "What ran: " + outcome.name().toLowerCase(Locale.ROOT),
                                        past,
                                        outcome.run().executed()))
                                .collect(Collectors.joining("\n"))
                        + "<p>Colours are products; an outlined white block is idle, a black one is down, and a grey one is heating.</p>");
        section("<h2>Cost by kind</h2>" + table(costs()));
        section("<h2>Method</h2>"
                + list(Stream.concat(method().stream(), notes.stream()).toList()));
        return page.append("</body></html>\n").toString();
    }

    private void section(String content) {
        page.append("<section>").append(content).append("</section>\n");
    }

    private void costAgainstService() {
        List<Outcome> covers = FixedCovers.covers(replay);
        if (covers.isEmpty()) {
            return;
        }
        Outcome yardstick = replay.yardstick();
        List<Charts.Point> points = Stream.concat(covers.stream(), FixedCovers.levels(replay).stream())
                .map(outcome -> new Charts.Point(
                        outcome.name(),
                        outcome.id().substring(outcome.id().indexOf('-') + 1),
                        outcome.serviceLevel(),
                        Replay.excess(outcome, yardstick),
                        !Policy.isCover(outcome.id())))
                .toList();
        section(Charts.scatter(
                        "Cost against service",
                        "Demand met on time",
                        "Realised cost above " + yardstick.name().toLowerCase(Locale.ROOT),
                        points)
                + "<p>Grey dots are fixed covers, with their weeks. Orange squares are service levels, with the level asked for."
                + " Lower and further right is better.</p>"
                + titled(ServiceFigures.COVERS_TITLE, ServiceFigures.againstCovers(replay)));
    }

    private void chances() {
        String table = titled(ServiceFigures.CHANCES_TITLE, ServiceFigures.chances(replay));
        if (!table.isEmpty()) {
            section(table
                    + "<p>Each week's plan gives each product a chance of ending each coming week in backlog. The table counts those"
                    + " in a plan's first eight weeks, and in all its weeks, with the mean chance given and the share that ran out."
                    + " One stock-out counts once for each plan that held its week.</p>");
        }
    }

    private static String titled(String title, List<List<String>> rows) {
        return rows.size() > 1 ? "<h2>" + title + "</h2>" + table(rows) : "";
    }

    private void bars(String title, Function<Outcome, @Nullable Double> value, DoubleFunction<String> format) {
        section(Charts.bars(
                title,
                replay.outcomes().stream()
                        .map(outcome -> new Charts.Bar(
                                outcome.name(),
                                value.apply(outcome),
                                outcome.id().equals(Policy.OWN)))
                        .toList(),
                format));
    }

    private void priceChart(Resource resource) {
        if (!resource.price().steps().isEmpty()) {
            List<Double> prices = IntStream.range(0, past.weeks())
                    .mapToObj(t -> resource.priceAt(past.week(t)))
                    .toList();
            section(Charts.lines(
                    "Price of " + resource.id(), past.firstWeek(), List.of(new Charts.Series("Price", prices))));
        }
    }

    private List<Charts.Series> demand() {
        List<Double> real = new ArrayList<>();
        List<Double> forecast = new ArrayList<>();
        for (int t = 0; t < past.weeks(); t++) {
            int week = t;
            int ahead = Math.min(t, FORECAST_LEAD_WEEKS);
            real.add(past.demand().values().stream()
                    .mapToDouble(series -> series.get(week))
                    .sum());
            forecast.add(replay.scenario().forecaster().at(past.week(t - ahead)).values().stream()
                    .mapToDouble(series -> ahead < series.size() ? series.get(ahead) : 0)
                    .sum());
        }
        return List.of(
                new Charts.Series("Demand", real),
                new Charts.Series("Forecast, " + FORECAST_LEAD_WEEKS + " weeks before", forecast));
    }

    private List<List<String>> costs() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Policy",
                "Production",
                "Holding",
                "Changeover",
                "Idle",
                "Shutdown",
                "Down",
                "Heat-up",
                "Resources",
                "Priced limits",
                "Stock used"));
        for (Outcome outcome : replay.outcomes()) {
            Cost cost = outcome.cost();
            Stream<Double> parts = Stream.of(
                    cost.production(),
                    cost.holding(),
                    cost.changeover(),
                    cost.idle(),
                    cost.shutdown(),
                    cost.down(),
                    cost.heatUp(),
                    cost.resources() + cost.overLimit(),
                    cost.belowMin() + cost.backlog(),
                    outcome.stockUsed());
            rows.add(Stream.concat(Stream.of(outcome.name()), parts.map(ReplayFigures::whole))
                    .toList());
        }
        int[] used = IntStream.range(0, rows.get(0).size())
                .filter(column -> column == 0
                        || rows.stream()
                                .skip(1)
                                .anyMatch(row -> !row.get(column).equals("0")))
                .toArray();
        return rows.stream()
                .map(row -> IntStream.of(used).mapToObj(row::get).toList())
                .toList();
    }

    private List<String> method() {
        Settings own = replay.scenario().settings();
        return List.of(
                "Own settings: horizonWeeks " + own.horizonWeeks() + ", frozenWeeks " + own.frozenWeeks()
                        + ", horizonEnd " + own.horizonEnd() + ", endCoverWeeks "
                        + Figures.quantity(own.endCoverWeeks()) + ", and "
                        + (own.changeCost() == null ? "the default" : "the plant's")
                        + " changeCost. Each other rolling policy changes one of them, or the cover. A solve had "
                        + replay.limits().work() + " units of work.",
                "Forecast. " + replay.scenario().forecaster().description() + " Its mean error " + FORECAST_LEAD_WEEKS
                        + " weeks ahead was " + Figures.percent(replay.forecastError(FORECAST_LEAD_WEEKS))
                        + " of demand.",
                "Realised cost is the executed schedule priced once, plus stock used: opening less closing stock, each product at its"
                        + " lowest unit cost, resources included. An unpriced shortfall adds nothing, so read cost together with service.",
                "Service is the share of demand met in its own week. Outside limits counts product-weeks that ended below the"
                        + " minimum or above the maximum. Plan changes counts published line-weeks that the next plan changed;"
                        + " the last column, those within eight weeks.",
                "The plant's maxIdleWeeks are taken to be for "
                        + replay.scenario().idleWindow()
                        + " weeks, and are scaled to each horizon. Perfect foresight may spend the whole replay's idle weeks at any time.");
    }

    private static String list(List<String> sentences) {
        return sentences.stream()
                .map(sentence -> "<li>" + escape(sentence) + "</li>")
                .collect(Collectors.joining("\n", "<ul>", "</ul>"));
    }

    private static String table(List<List<String>> rows) {
        StringBuilder html = new StringBuilder("<table>");
        for (int r = 0; r < rows.size(); r++) {
            html.append("<tr>");
            for (int c = 0; c < rows.get(r).size(); c++) {
                String cell = escape(rows.get(r).get(c));
                html.append(
                        r == 0 || c == 0
                                ? "<th scope='" + (r == 0 ? "col" : "row") + "'>" + cell + "</th>"
                                : "<td>" + cell + "</td>");
            }
            html.append("</tr>\n");
        }
        return html.append("</table>").toString();
    }

    private static String style() {
        try (InputStream in = ReplayReport.class.getResourceAsStream("report.css")) {
            return new String(Objects.requireNonNull(in, "report.css").readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package io.stoker.analysis;

import static io.stoker.format.text.Figures.money;
import static io.stoker.format.text.Figures.percent;
import static io.stoker.format.text.Figures.quantity;
import static io.stoker.format.text.Terminal.safe;

import io.stoker.format.text.Columns;
import io.stoker.format.text.Figures;
import io.stoker.format.text.ScheduleGrid;
import io.stoker.format.text.ScheduleReport;
import io.stoker.format.text.Terminal;
import io.stoker.model.Cost;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.rolling.Solution;
import io.stoker.rolling.event.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The analyses as text for a terminal. */
public final class AnalysisReport {
    private static final int MOST_CURVE_ROWS = 12;
    private static final int MOST_BREACHES = 8;
    private static final int BAR_COLUMNS = 24;

    private final Terminal terminal;
    private final StringBuilder text = new StringBuilder();

    private AnalysisReport(Terminal terminal) {
        this.terminal = terminal;
    }

    public static String write(Problem problem, TradeOffs tradeOffs, List<Strategy> strategies, Terminal terminal) {
        AnalysisReport report = new AnalysisReport(terminal);
        report.stretches(tradeOffs.stretches());
        report.strategies(problem, strategies);
        report.reducedRate(tradeOffs.reducedRate());
        report.averageCost(tradeOffs);
        return report.text.toString();
    }

    /** {@code offer} is null where no change has a price. */
    public static String write(List<Decision> decisions, @Nullable FreshPlan offer, Terminal terminal) {
        AnalysisReport report = new AnalysisReport(terminal);
        if (!decisions.isEmpty()) {
            report.heading("Coming decisions");
            decisions.forEach(decision -> report.paragraph(decision.text() + ". " + decision.detail()));
        }
        if (offer != null) {
            report.heading("What stability costs");
            report.paragraph(StatusMeaning.of(offer.problem(), offer.current()));
            report.paragraph(offer.summary());
        }
        return report.text.toString();
    }

    public static String write(WhatIf whatIf, Terminal terminal) {
        AnalysisReport report = new AnalysisReport(terminal);
        report.whatIf(whatIf);
        report.horizons(whatIf.horizons());
        return report.text.toString();
    }

    public static String write(MaintenanceCosts costs, Terminal terminal) {
        AnalysisReport report = new AnalysisReport(terminal);
        report.heading("When to stop " + safe(costs.stop().line().id()));
        report.paragraph(costs.summary());
        report.text.append('\n').append(MaintenanceChart.draw(costs)).append('\n');
        report.paragraph(MaintenanceChart.KEY);
        costs.stop().ruledOut().forEach((week, reason) -> report.paragraph("Not from " + week + ": " + reason));
        costs.notes().forEach(report::paragraph);
        return report.text.toString();
    }

    private void stretches(List<Stretch> stretches) {
        heading("Stretches without production");
        if (stretches.isEmpty()) {
            paragraph("Every line produces in every week.");
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Line", "From", "Weeks", "Plan", "Idling", "Shutting down", "Indifference", "Decided by"));
        for (Stretch stretch : stretches) {
            Double point = stretch.indifferenceWeeks();
            rows.add(List.of(
                    safe(stretch.line()),
                    stretch.from().toString(),
                    stretch.weeks() + (stretch.openEnded() ? "+" : " "),
                    stretch.choice().name().toLowerCase(Locale.ROOT),
                    money(stretch.idle().cost()),
                    money(stretch.shutdown().cost()),
                    point == null ? "none" : String.format(Locale.ROOT, "%.1f weeks", point),
                    stretch.decidedBy()));
        }
        text.append(Columns.table(rows)).append('\n');
        paragraph("Idling is cheaper for a stretch shorter than its indifference point. + runs to the horizon's end.");
        stretches.stream()
                .filter(stretch -> !stretch.decidedBy().equals("cost"))
                .forEach(stretch ->
                        paragraph(stretch.line() + " from " + stretch.from() + ": " + stretch.explanation()));
        flipPrices(stretches);
    }

    private void flipPrices(List<Stretch> stretches) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(
                List.of("Line", "From", "Resource", "Price now", "Flips at", "Or times", "Cheaper above", "Ruled out"));
        for (Stretch stretch : stretches) {
            for (FlipPrice flip : stretch.flipPrices()) {
                Double price = flip.price();
                Double factor = flip.factor();
                rows.add(List.of(
                        safe(stretch.line()),
                        stretch.from().toString(),
                        safe(flip.resource()),
                        Figures.price(flip.lowest())
                                + (flip.highest() > flip.lowest() ? " to " + Figures.price(flip.highest()) : ""),
                        price == null ? "none" : Figures.price(price),
                        factor == null ? "none" : Figures.price(factor),
                        flip.cheaperAbove().name().toLowerCase(Locale.ROOT) + (price == null ? ", always" : ""),
                        Objects.requireNonNullElse(flip.ruledOutBy(), "")));
            }
        }
        if (rows.size() > 1) {
            heading("Prices at which the decision would flip");
            text.append(Columns.table(rows)).append('\n');
            paragraph("Both ways cost the same at that one price through the stretch, or at that multiple of each"
                    + " week's own price. Where a rule is named, it forbids the other way at any price.");
        }
    }

    private void strategies(Problem problem, List<Strategy> strategies) {
        heading("Idle only, shutdown only and the best mix");
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "Cost", "Extra", "Idle weeks", "Down weeks", "Shutdowns", "Closing stock", "Gap"));
        double best = strategies.get(0).schedule().cost().paid().total();
        for (Strategy strategy : strategies) {
            Outline outline = Outline.of(problem, strategy.schedule());
            rows.add(List.of(
                    strategy.policy().label(),
                    money(outline.cost().total()),
                    money(outline.cost().total() - best),
                    String.valueOf(outline.idleWeeks()),
                    String.valueOf(outline.downWeeks()),
                    String.valueOf(outline.shutdowns()),
                    quantity(outline.closingStock()),
                    gap(strategy.schedule())));
        }
        text.append(Columns.table(rows));
    }

    private void reducedRate(SlowRunning slow) {
        heading("Reduced rates in place of idle weeks");
        if (slow.runs().isEmpty()) {
            paragraph("No idle week is followed by a run, so there is nothing to spread.");
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Line", "Product", "From", "As planned", "Equivalent"));
        for (SlowRunning.Run run : slow.runs()) {
            rows.add(List.of(
                    safe(run.line()),
                    safe(run.product()),
                    run.from().toString(),
                    run.idleWeeks() + " idle + " + (run.weeks() - run.idleWeeks()) + " at " + quantity(run.fullRate()),
                    run.weeks() + " at " + quantity(run.rate())));
        }
        text.append(Columns.table(rows)).append('\n');
        paragraph("Extra holding cost: " + money(slow.extraHoldingCost()) + "."
                + (Math.abs(slow.extraResourceCost()) < 0.005
                        ? ""
                        : " Extra cost of resources, at each week's prices: " + money(slow.extraResourceCost()) + ".")
                + (slow.breaches().isEmpty() ? " No stock limit would be broken." : ""));
        slow.breaches().stream()
                .limit(MOST_BREACHES)
                .forEach(breach -> paragraph(breach.product() + " would be " + quantity(breach.quantity())
                        + " above its maximum in " + breach.week() + "."));
        if (slow.breaches().size() > MOST_BREACHES) {
            paragraph("And " + (slow.breaches().size() - MOST_BREACHES) + " more; --format json lists them all.");
        }
    }

    private void averageCost(TradeOffs tradeOffs) {
        heading("Average variable cost");
        AverageCost plant = tradeOffs.plantCost();
        if (plant == null) {
            paragraph("The schedule makes nothing.");
        } else {
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of("Line", "Producing", "Idle", "Design rate", "De facto rate", "Per unit", "Increase"));
            tradeOffs.lineCosts().forEach((line, cost) -> rows.add(averageRow(safe(line), cost)));
            rows.add(averageRow("All lines", plant));
            text.append(Columns.table(rows)).append('\n');
            curve(plant);
        }
        tradeOffs.volume().warning().ifPresent(warning -> {
            text.append('\n');
            paragraph("Warning: " + warning);
        });
    }

    private static List<String> averageRow(String name, AverageCost cost) {
        return List.of(
                name,
                String.valueOf(cost.producingWeeks()),
                String.valueOf(cost.idleWeeks()),
                quantity(cost.designRate()),
                quantity(cost.deFactoRate()),
                perUnit(cost.planned()),
                percent(cost.planned().increase()));
    }

    private void curve(AverageCost plant) {
        List<AverageCost.Point> curve = plant.curve();
        int step = (curve.size() + MOST_CURVE_ROWS) / (MOST_CURVE_ROWS + 1);
        double most = curve.get(curve.size() - 1).increase();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Idle weeks", "Output", "Variable cost", "Per unit", "Increase", ""));
        for (AverageCost.Point point : curve) {
            boolean planned = point.idleWeeks() == plant.idleWeeks();
            if (planned || point.idleWeeks() % step == 0) {
                String bar = "#".repeat(most > 0 ? (int) Math.round(BAR_COLUMNS * point.increase() / most) : 0);
                rows.add(List.of(
                        point.idleWeeks() + (planned ? " (plan)" : ""),
                        quantity(point.output()),
                        money(point.cost()),
                        perUnit(point),
                        percent(point.increase()),
                        bar + " ".repeat(BAR_COLUMNS - bar.length())));
            }
        }
        text.append(Columns.table(rows));
    }

    private void whatIf(WhatIf whatIf) {
        heading("What-if");
        paragraph(whatIf.summary());
        whatIf.notes().forEach(this::paragraph);
        Set<List<Object>> changed = whatIf.changes().stream()
                .map(change -> List.<Object>of(change.line(), change.week()))
                .collect(Collectors.toSet());
        text.append('\n')
                .append(ScheduleGrid.draw(
                        whatIf.scenario().schedule(), terminal, (line, week) -> changed.contains(List.of(line, week))))
                .append('\n');
        Cost before = whatIf.before().cost();
        Cost after = whatIf.after().cost();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("First " + Figures.weeks(whatIf.comparedWeeks()), "Current plan", "What-if", "Difference"));
        before.byKind().forEach((kind, was) -> {
            double is = after.byKind().getOrDefault(kind, 0.0);
            if (was != 0 || is != 0) {
                rows.add(List.of(ScheduleReport.costName(kind), money(was), money(is), money(is - was)));
            }
        });
        rows.add(List.of("Total", money(before.total()), money(after.total()), money(after.total() - before.total())));
        text.append(Columns.table(rows));
    }

    private void horizons(List<Solution> horizons) {
        if (horizons.isEmpty()) {
            return;
        }
        heading("Horizons side by side");
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Horizon", "Cost", "Per week", "Shutdowns", "First 13 weeks", "Stock after them", "Gap"));
        for (Solution solution : horizons) {
            int weeks = solution.schedule().weeks();
            Outline all = WhatIf.outline(solution, weeks);
            Outline first = WhatIf.outline(solution, Settings.HORIZONS.get(0));
            rows.add(List.of(
                    Figures.weeks(weeks),
                    money(all.cost().total()),
                    money(all.cost().total() / weeks),
                    String.valueOf(all.shutdowns()),
                    money(first.cost().total()),
                    quantity(first.closingStock()),
                    gap(solution.schedule())));
        }
        text.append(Columns.table(rows));
    }

    private static String gap(Schedule schedule) {
        Double gap = schedule.gap();
        if (schedule.status() == Schedule.Status.SHORTFALL) {
            return "breaks stock limits";
        }
        return gap == null ? "unknown" : percent(gap);
    }

    private static String perUnit(AverageCost.Point point) {
        return String.format(Locale.ROOT, point.average() < 1 ? "%.4f" : "%,.3f", point.average());
    }

    private void heading(String title) {
        text.append('\n').append(terminal.styled("1", title)).append("\n\n");
    }

    private void paragraph(String words) {
        text.append(Columns.flow(List.of(safe(words).split(" ")), " ", "  ", terminal.columns()));
    }
}

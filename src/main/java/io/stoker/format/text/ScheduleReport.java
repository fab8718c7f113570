package io.stoker.format.text;

import io.stoker.model.Breach;
import io.stoker.model.Cost;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Resource;
import io.stoker.model.Schedule;
import io.stoker.model.Shortfall;
import io.stoker.model.ShortfallBound;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A schedule for reading: its grid, stock, resources, cost breakdown, gap and shortfalls. */
public final class ScheduleReport {
    private static final int MAX_SHORTFALL_RUNS = 40;

    private ScheduleReport() {}

    /** Without what only the problem can tell: lost output, and the resources' costs and limits. */
    public static String write(Schedule schedule, Terminal terminal) {
        return report(null, schedule, terminal);
    }

    public static String write(Problem problem, Schedule schedule, Terminal terminal) {
        return report(problem.plant(), schedule, terminal);
    }

    private static String report(@Nullable Plant plant, Schedule schedule, Terminal terminal) {
        String title = "Plant " + Terminal.safe(schedule.plantId()) + ", " + schedule.firstWeek() + " to "
                + schedule.firstWeek().plus(schedule.weeks() - 1) + " (" + schedule.weeks()
                + (schedule.weeks() == 1 ? " week)" : " weeks)");
        return terminal.styled("1", title) + "\n\n" + ScheduleGrid.draw(schedule, terminal) + "\n" + stock(schedule)
                + "\n" + (plant == null ? "" : lostOutput(plant, schedule, terminal)) + resources(plant, schedule)
                + costs(schedule.cost()) + "\n" + shortfalls(schedule, terminal)
                + wrapped(verdict(schedule), "", terminal);
    }

    /** One sentence, such as "FEASIBLE: cost 1,200.00, lower bound 1,194.00, gap 0.50% (auto, 0.41 s)". */
    public static String verdict(Schedule schedule) {
        Double bound = schedule.lowerBound();
        Double gap = schedule.gap();
        String proof = bound == null || gap == null
                ? ", no lower bound"
                : ", lower bound " + Figures.money(bound) + ", gap " + Figures.percent(gap);
        return schedule.status() + ": cost " + Figures.money(schedule.cost().total()) + proof + " (" + schedule.method()
                + ", " + Figures.money(schedule.seconds()) + " s)";
    }

    /** A kind of cost, as {@link Cost#byKind} names it, in a planner's words. */
    public static String costName(String kind) {
        return switch (kind) {
            case "shutdown" -> "Shutdown and restart";
            case "down" -> "Weeks down";
            case "idle" -> "Weeks idle";
            case "heatUp" -> "Heat-up";
            case "overLimit" -> "Above resource limits";
            case "belowMin" -> "Below minimum stock";
            case "change" -> "Changes to the plan";
            case "risk" -> "Below stock targets";
            default -> Character.toUpperCase(kind.charAt(0)) + kind.substring(1);
        };
    }

    private static String stock(Schedule schedule) {
        Map<String, Double> made = new HashMap<>();
        for (Schedule.Row row : schedule.lines()) {
            for (int t = 0; t < row.weeks().size(); t++) {
                String product = row.weeks().get(t).product();
                if (product != null) {
                    made.merge(product, row.quantities().get(t), Double::sum);
                }
            }
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Product", "Made", "Lowest stock", "Highest stock", "Closing stock"));
        schedule.inventory()
                .forEach((product, levels) -> rows.add(List.of(
                        Terminal.safe(product),
                        Figures.quantity(made.getOrDefault(product, 0.0)),
                        Figures.quantity(Collections.min(levels)),
                        Figures.quantity(Collections.max(levels)),
                        Figures.quantity(levels.get(levels.size() - 1)))));
        return Columns.table(rows);
    }

    private static String lostOutput(Plant plant, Schedule schedule, Terminal terminal) {
        Map<String, Double> lost = new LinkedHashMap<>();
        for (Schedule.Row row : schedule.lines()) {
            for (int t = 0; t < row.weeks().size(); t++) {
                String product = row.weeks().get(t).product();
                if (product != null && row.lost(plant, t) > 0) {
                    lost.merge(product, row.lost(plant, t), Double::sum);
                }
            }
        }
        String amounts = lost.entrySet().stream()
                .map(entry -> Figures.quantity(entry.getValue()) + " of " + Terminal.safe(entry.getKey()))
                .collect(Collectors.joining("; "));
        return lost.isEmpty()
                ? ""
                : wrapped("Changeover days and short weeks lose " + amounts + ".", "", terminal) + "\n";
    }

    private static String resources(@Nullable Plant plant, Schedule schedule) {
        if (schedule.resourceUse().isEmpty()) {
            return "";
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Resource", "Used", "Highest week", "Weeks over limit", "Cost"));
        schedule.resourceUse().forEach((id, use) -> {
            Resource resource = plant == null ? null : plant.resource(id);
            int over = 0;
            double cost = 0;
            for (int t = 0; resource != null && t < use.size(); t++) {
                Week week = schedule.firstWeek().plus(t);
                over += resource.isAboveLimit(week, use.get(t)) ? 1 : 0;
                cost += resource.cost(week, use.get(t)).total();
            }
            rows.add(List.of(
                    Terminal.safe(resource == null || resource.unit() == null ? id : id + " (" + resource.unit() + ")"),
                    Figures.quantity(
                            use.stream().mapToDouble(Double::doubleValue).sum()),
                    Figures.quantity(Collections.max(use)),
                    Integer.toString(over),
                    Figures.money(cost)));
        });
        return Columns.table(
                        plant == null
                                ? rows.stream().map(row -> row.subList(0, 3)).toList()
                                : rows) + "\n";
    }

    private static String costs(Cost cost) {
        List<List<String>> rows = new ArrayList<>();
        cost.byKind().forEach((kind, amount) -> {
            if (amount != 0) {
                rows.add(List.of(costName(kind), Figures.money(amount), Figures.percent(amount / cost.total())));
            }
        });
        rows.add(List.of("Total cost", Figures.money(cost.total()), ""));
        if (cost.risk() > 0) {
            rows.add(List.of("Of which paid", Figures.money(cost.paid().total()), ""));
        }
        return Columns.table(rows);
    }

    /** Consecutive weeks with one product and kind make one entry, with the reason of the first. */
    private static String shortfalls(Schedule schedule, Terminal terminal) {
        List<List<Shortfall>> runs = new ArrayList<>();
        Map<String, List<Shortfall>> open = new HashMap<>();
        for (Shortfall shortfall : schedule.shortfalls()) {
            String key = shortfall.kind() + shortfall.product();
            List<Shortfall> run = open.get(key);
            if (run == null || run.get(run.size() - 1).week().until(shortfall.week()) != 1) {
                run = new ArrayList<>();
                runs.add(run);
                open.put(key, run);
            }
            run.add(shortfall);
        }
        if (runs.isEmpty()) {
            return "";
        }
        StringBuilder text = new StringBuilder(terminal.styled("1;31", "Shortfalls")).append('\n');
        runs.stream().limit(MAX_SHORTFALL_RUNS).forEach(run -> text.append(wrapped(sentence(run), "  ", terminal)));
        if (runs.size() > MAX_SHORTFALL_RUNS) {
            text.append("And ").append(runs.size() - MAX_SHORTFALL_RUNS).append(" more; --format json lists all.\n");
        }
        ShortfallBound least = schedule.shortfallBound();
        if (least != null) {
            text.append(wrapped(totals(schedule, least), "  ", terminal));
        }
        return text.append('\n').toString();
    }

    private static String totals(Schedule schedule, ShortfallBound least) {
        double backlog = 0;
        double outside = 0;
        for (Shortfall shortfall : schedule.shortfalls()) {
            backlog += shortfall.kind() == Breach.Kind.BACKLOG ? shortfall.quantity() : 0;
            outside += shortfall.kind() == Breach.Kind.BACKLOG ? 0 : shortfall.quantity();
        }
        return "Summed over the weeks, backlog is %s (at least %s is proved unavoidable) and stock outside its limits %s (at least %s)."
                .formatted(
                        Figures.quantity(backlog),
                        Figures.quantity(least.backlog()),
                        Figures.quantity(outside),
                        Figures.quantity(least.outsideLimits()));
    }

    private static String sentence(List<Shortfall> run) {
        Shortfall first = run.get(0);
        double worst = run.stream().mapToDouble(Shortfall::quantity).max().orElse(0);
        String kind = switch (first.kind()) {
            case BACKLOG -> " in backlog. ";
            case BELOW_MIN -> " below the minimum. ";
            case ABOVE_MAX -> " above the maximum. ";
        };
        String span = run.size() == 1 ? ": " : " to " + run.get(run.size() - 1).week() + ": up to ";
        return Terminal.safe(
                first.product() + ", " + first.week() + span + Figures.quantity(worst) + kind + first.reason());
    }

    private static String wrapped(String sentence, String indent, Terminal terminal) {
        return Columns.flow(List.of(sentence.split(" ")), " ", indent, terminal.columns());
    }
}

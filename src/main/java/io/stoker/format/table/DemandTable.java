package io.stoker.format.table;

import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.cell.Names;
import io.stoker.format.table.cell.Numbers;
import io.stoker.format.table.file.Sheet;
import io.stoker.format.table.layout.DemandLayout;
import io.stoker.format.table.layout.FigureReader;
import io.stoker.format.table.layout.Reading;
import io.stoker.format.table.layout.StreamedTable;
import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Catalogue;
import io.stoker.model.Copies;
import io.stoker.model.Fault;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Week;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Quantities by product and ISO week, from a CSV file or a workbook: long or wide, by day, week or month. */
public final class DemandTable {
    /**
     * A quantity that some days of one ISO week share evenly.
     *
     * @param stdDev the forecaster's own, or null
     */
    public record Entry(
            LocalDate first,
            int days,
            double quantity,
            @Nullable Double stdDev) {
        public Entry(LocalDate first, int days, double quantity) {
            this(first, days, quantity, null);
        }
    }

    private static final List<String> SHEET_NAMES = List.of("demand", "forecast", "forecasts");

    private final Map<String, NavigableMap<Week, Double>> byProduct = new LinkedHashMap<>();
    private final Map<String, Set<Week>> partWeeks = new HashMap<>();
    private final WeeklyFigures figures;
    private final Reading reading;
    private final @Nullable String plant;
    private final String layout;
    private final List<Fault> notices;

    private DemandTable(StreamedTable table, ReadOptions options, Reading reading) {
        this.reading = reading;
        Findings findings = reading.findings();
        DemandLayout columns = new DemandLayout(table, DemandLayout.Subject.DEMAND);
        plant = columns.plant();
        figures = new WeeklyFigures(FigureReader.read(columns), "day".equals(options.get("period")), findings);
        figures.names()
                .forEach(name ->
                        add(name, options.known().isComplete() ? options.known().match(name) : null, findings));
        byProduct.replaceAll((product, weeks) -> withoutNegatives(product, weeks, findings));
        notices = findings.finish();
        if (byProduct.isEmpty()) {
            throw table.empty("quantities");
        }
        layout = "by " + figures.units() + ", " + columns.description();
    }

    /** @throws BadInputException with every fault; nothing of a faulty file is returned */
    public static DemandTable read(byte[] bytes, ReadOptions options) {
        return read(bytes, options, new Reading());
    }

    /** As {@link #read(byte[], ReadOptions)}, with the way that the file was read left in {@code reading}. */
    public static DemandTable read(byte[] bytes, ReadOptions options, Reading reading) {
        return new DemandTable(TableFile.table(bytes, SHEET_NAMES, options, reading), options, reading);
    }

    /** The sheet Demand of a plant workbook, or null if it holds no figure. */
    static @Nullable DemandTable ofPlantSheet(Sheet sheet, ReadOptions options, Plant plant) {
        if (sheet.head().stream()
                .skip(1)
                .flatMap(row -> row.filled().stream())
                .noneMatch(cell -> Numbers.isNumber(cell) || cell.text().startsWith("="))) {
            return null;
        }
        ReadOptions told = options.withDefault("plant", plant.id()).withPlant(plant);
        Reading reading = new Reading();
        return new DemandTable(new StreamedTable(sheet, told, told.known(), reading), told, reading);
    }

    /**
     * A product's or an item's figures as finely as the file has them, so that two files that share a week can each
     * give their own days of it. They add up to {@link #byProduct}, where that does not gather items.
     */
    public List<Entry> entries(String name) {
        return figures.entries(name);
    }

    /** Which column is what, and what was left out. */
    public Reading reading() {
        return reading;
    }

    /** In the file's order of products. A week with no figure is absent, not zero. */
    public Map<String, NavigableMap<Week, Double>> byProduct() {
        return Copies.of(byProduct);
    }

    /** As {@link #byProduct}, without the weeks that a product's days or months cover only in part. */
    public Map<String, NavigableMap<Week, Double>> wholeWeeks() {
        Map<String, NavigableMap<Week, Double>> whole = new LinkedHashMap<>();
        byProduct.forEach((product, series) -> {
            NavigableMap<Week, Double> kept = new TreeMap<>(series);
            kept.keySet().removeAll(partWeeks.getOrDefault(product, Set.of()));
            whole.put(product, kept);
        });
        return whole;
    }

    /** The plant that the options name, or else the file; null if neither does. */
    public @Nullable String plant() {
        return plant;
    }

    /** What was guessed, or is in doubt. */
    public List<Fault> notices() {
        return notices;
    }

    public Week firstWeek() {
        return Collections.min(
                byProduct.values().stream().map(NavigableMap::firstKey).toList());
    }

    public Week lastWeek() {
        return Collections.max(
                byProduct.values().stream().map(NavigableMap::lastKey).toList());
    }

    /** Whether any week of the problem lies between the file's first and last. */
    public boolean overlaps(Problem problem) {
        return !lastWeek().isBefore(problem.firstWeek()) && firstWeek().isBefore(problem.week(problem.weeks()));
    }

    /** One sentence by which a user can tell that the file was understood. */
    public String summary() {
        double total = byProduct.values().stream()
                .flatMap(series -> series.values().stream())
                .mapToDouble(Double::doubleValue)
                .sum();
        return Figures.quantity(byProduct.size()) + (byProduct.size() == 1 ? " product, " : " products, ") + firstWeek()
                + " to " + lastWeek() + ", " + Figures.quantity(total) + " in all (" + layout + ").";
    }

    /**
     * The problem with this demand for the products that the file names, from the file's first week to its last. There
     * a week with no figure is 0; all other demand stays as the problem has it.
     *
     * @throws BadInputException if the file has no week of the horizon
     */
    public Problem applyTo(Problem problem, Consumer<Fault> notes) {
        Week last = problem.week(problem.weeks() - 1);
        String horizon = "the horizon, " + problem.firstWeek() + " to " + last;
        int from = Math.max(0, problem.firstWeek().until(firstWeek()));
        int to = Math.min(problem.weeks() - 1, problem.firstWeek().until(lastWeek()));
        if (!overlaps(problem)) {
            throw new BadInputException(
                    "",
                    "The demand is for " + firstWeek() + " to " + lastWeek() + ", outside " + horizon
                            + ". Maybe change the problem's first week.");
        } else if (from > 0 || to < problem.weeks() - 1) {
            notes.accept(new Fault(
                    "",
                    "The demand covers only " + problem.week(from) + " to " + problem.week(to) + " of " + horizon
                            + ". In the other weeks the problem's own demand stands, which is 0 if it has none."));
        }
        if (firstWeek().isBefore(problem.firstWeek()) || lastWeek().isAfter(last)) {
            notes.accept(new Fault("", "Weeks outside " + horizon + ", were left out."));
        }
        Map<String, List<Double>> demand = new LinkedHashMap<>(problem.demand());
        byProduct.forEach((product, series) -> demand.put(
                product,
                IntStream.range(0, problem.weeks())
                        .mapToObj(t -> t < from || t > to
                                ? problem.demandOf(product, t)
                                : series.getOrDefault(problem.week(t), 0.0))
                        .toList()));
        List<String> unnamed = problem.plant().products().stream()
                .map(Product::id)
                .filter(product -> !byProduct.containsKey(product))
                .toList();
        if (!unnamed.isEmpty()) {
            notes.accept(new Fault(
                    "",
                    "There are no figures for " + Names.list(unnamed)
                            + ". The problem's own demand stands, which is 0 if it has none."));
        }
        return problem.withDemand(demand);
    }

    /** @param match the product that an item counts for, where the demand is wanted by product */
    private void add(String name, Catalogue.@Nullable Match match, Findings findings) {
        String product = match == null ? name : match.product().id();
        double factor = match == null ? 1 : match.factor();
        NavigableMap<Week, Double> weeks = byProduct.computeIfAbsent(product, key -> new TreeMap<>());
        figures.byWeek(name).forEach((week, quantity) -> weeks.merge(week, quantity * factor, Double::sum));
        if (!product.equals(name)) {
            reading.tell("Items and former ids count for their products, times their factors.");
        }
        figures.partWeeks(name).forEach((week, days) -> {
            partWeeks.computeIfAbsent(product, key -> new HashSet<>()).add(week);
            findings.notice(
                    "part",
                    new Fault(
                            "",
                            "The figures for \"" + name + "\" cover only " + days + " of the 7 days of " + week + "."));
        });
    }

    private static NavigableMap<Week, Double> withoutNegatives(
            String product, NavigableMap<Week, Double> weeks, Findings findings) {
        weeks.replaceAll((week, quantity) -> {
            if (quantity < 0) {
                findings.notice(
                        "negative",
                        new Fault(
                                "",
                                "\"" + product + "\" comes to " + Figures.quantity(quantity) + " in " + week
                                        + "; demand cannot be negative, so it was read as 0."));
            }
            return Math.max(0, WeeklyFigures.tidy(quantity));
        });
        return Collections.unmodifiableNavigableMap(weeks);
    }
}

package io.stoker.analysis.replay;

import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The series of a history file, matched to a plant's products, and the weeks of them to replay. */
public final class DemandHistory {
    private static final int USUAL_WEEKS = 156;
    private static final int WARM_UP_WEEKS = 8;

    private record Match(String series, double factor) {}

    private final Problem plant;
    private final Map<String, NavigableMap<Week, Double>> file;
    private final Week from;
    private final int weeks;
    private final Map<String, Match> matches = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();

    /**
     * @param plant gives the master data and the opening state; its demand is used only to fit
     * @param first the first week to replay; null ends the replay where the file does
     * @param length how many weeks; null for three years, or as many as there are
     * @param fit whether to give spare series to products that have none, and scale each to its product's mean demand
     */
    public DemandHistory(
            Problem plant,
            Map<String, NavigableMap<Week, Double>> series,
            @Nullable Week first,
            @Nullable Integer length,
            boolean fit) {
        this.plant = plant;
        file = new LinkedHashMap<>(series);
        file.values().removeIf(Map::isEmpty);
        if (file.isEmpty()) {
            throw new BadInputException("HISTORY", "has no whole week of demand.");
        }
        Week start = Collections.min(
                file.values().stream().map(NavigableMap::firstKey).toList());
        Week end = Collections.max(
                        file.values().stream().map(NavigableMap::lastKey).toList())
                .plus(1);
        if (length != null && (length < 1 || length > Problem.MAX_WEEKS)) {
            throw new BadInputException("--weeks", "must be from 1 to " + Problem.MAX_WEEKS + ", not " + length + ".");
        }
        // The first weeks are left for a naive forecast to start from.
        int available =
                first == null ? start.until(end) - Math.min(WARM_UP_WEEKS, start.until(end) / 2) : first.until(end);
        weeks = length == null ? Math.min(USUAL_WEEKS, available) : length;
        from = first == null ? end.plus(-weeks) : first;
        if (weeks < 1 || from.isBefore(start) || from.plus(weeks).isAfter(end)) {
            throw new BadInputException(
                    first == null ? "--weeks" : "--from",
                    "asks for weeks that the history does not have: it runs from " + start + " to " + end.plus(-1)
                            + ".");
        }
        match(fit);
    }

    /** The plant in the replayed weeks, with the demand that really came. */
    public Problem past() {
        Map<String, List<Double>> demand = new LinkedHashMap<>();
        byProduct()
                .forEach((product, series) -> demand.put(
                        product,
                        IntStream.range(0, weeks)
                                .mapToObj(t -> series.getOrDefault(from.plus(t), 0.0))
                                .toList()));
        return Problem.of(plant.plant(), from, weeks)
                .withInventory(plant.inventory())
                .withHistory(plant.history())
                .withDemand(demand);
    }

    /** The whole file, by product. */
    public Map<String, NavigableMap<Week, Double>> byProduct() {
        return translate(file);
    }

    /** Figures named and measured as in the history, such as forecasts of it, by product and in the plant's units. */
    public Map<String, NavigableMap<Week, Double>> translate(Map<String, NavigableMap<Week, Double>> bySeries) {
        Map<String, NavigableMap<Week, Double>> byProduct = new LinkedHashMap<>();
        matches.forEach((product, match) -> bySeries.forEach((name, figures) -> {
            if (name.equalsIgnoreCase(match.series())
                    && (name.equals(match.series()) || !byProduct.containsKey(product))) {
                NavigableMap<Week, Double> scaled = new TreeMap<>(figures);
                scaled.replaceAll((week, quantity) -> quantity * match.factor());
                byProduct.put(product, scaled);
            }
        }));
        return byProduct;
    }

    /** How the series were matched, and what was left out. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    private void match(boolean fit) {
        List<String> spare = new ArrayList<>(file.keySet());
        Map<String, String> named = new HashMap<>();
        for (Product product : plant.plant().products()) {
            String name = file.containsKey(product.id())
                    ? product.id()
                    : spare.stream()
                            .filter(product.id()::equalsIgnoreCase)
                            .findFirst()
                            .orElse(null);
            if (name != null) {
                named.put(product.id(), name);
                spare.remove(name);
            }
        }
        for (Product product : plant.plant().products()) {
            String name = named.get(product.id());
            if (name == null && fit) {
                name = spare.stream()
                        .filter(other -> missingWeeks(other) == 0)
                        .findFirst()
                        .orElse(null);
                spare.remove(name);
            }
            if (name == null) {
                notes.add("The history has no series for " + product.id() + ", so its demand is 0.");
            } else {
                pair(product.id(), name, fit);
            }
        }
        if (matches.isEmpty()) {
            String product = plant.plant().products().get(0).id();
            throw new BadInputException(
                    "HISTORY",
                    "None of its series is named as a product of the plant. Maybe add --rename " + spare.get(0) + "="
                            + product + " for each, or --fit to take them in order and scale them to the plant.");
        } else if (!spare.isEmpty()) {
            notes.add("Series that are not used: "
                    + String.join(", ", spare.stream().limit(10).toList()) + (spare.size() > 10 ? ", ..." : "."));
        }
    }

    private void pair(String product, String name, boolean fit) {
        double factor = 1;
        if (fit) {
            List<Double> own = plant.demand().get(product);
            if (own == null) {
                throw new BadInputException(
                        "--fit", "scales each series to the demand in PLANT, which has none for " + product + ".");
            }
            double total = replayed(name).values().stream()
                    .mapToDouble(quantity -> quantity)
                    .sum();
            factor = total == 0
                    ? 0
                    : own.stream().mapToDouble(quantity -> quantity).average().orElse(0) * weeks / total;
            notes.add(product + " follows the series " + name + ", times " + Figures.quantity(factor) + ".");
        }
        if (missingWeeks(name) > 0) {
            notes.add("The series " + name + " has no figure in " + missingWeeks(name)
                    + " of the replayed weeks; demand is 0 there.");
        }
        matches.put(product, new Match(name, factor));
    }

    private int missingWeeks(String name) {
        return weeks - replayed(name).size();
    }

    private Map<Week, Double> replayed(String name) {
        return Objects.requireNonNull(file.get(name)).subMap(from, from.plus(weeks));
    }
}

package io.stoker.analysis.replay;

import io.stoker.model.Evaluator;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Stint;
import io.stoker.model.Week;
import io.stoker.solve.core.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rule that a plant without a solver might follow. A product is started when its stock would reach its minimum
 * within three weeks, and is run until it has an economic batch above that. A line with nothing to do idles while its
 * limits allow, and then shuts down. A cold line starts
 * heating that much earlier. Every line rule is kept.
 */
final class ReorderPoint {
    private static final int LEAD_WEEKS = 3;
    private static final int LONGEST_BATCH_WEEKS = 26;

    private final Plant plant;
    private final int window;
    private final Map<String, Double> stock;
    private final Map<String, List<LineWeek>> ran = new LinkedHashMap<>();
    private final Map<String, LineWeek> chosen = new HashMap<>();
    private final Map<String, Double> making = new HashMap<>();
    private final Map<String, Double> coming = new HashMap<>();
    private final Map<String, Double> weekly = new HashMap<>();
    private Week week;

    private ReorderPoint(Scenario scenario) {
        window = scenario.settings().horizonWeeks();
        plant = scenario.plantFor(window);
        week = scenario.past().firstWeek();
        stock = new HashMap<>(scenario.past().inventory());
        plant.lines()
                .forEach(line ->
                        ran.put(line.id(), new ArrayList<>(scenario.past().historyOf(line.id()))));
    }

    static Policy.Run run(Scenario scenario, Limits limits, Runnable weekDone) {
        Problem past = scenario.past();
        ReorderPoint rule = new ReorderPoint(scenario);
        for (int t = 0; t < past.weeks(); t++) {
            rule.decide(past.week(t), scenario.forecaster().at(past.week(t)));
            for (Product product : past.plant().products()) {
                rule.stock.merge(
                        product.id(),
                        rule.making.getOrDefault(product.id(), 0.0) - past.demandOf(product.id(), t),
                        Double::sum);
            }
            weekDone.run();
        }
        rule.ran.replaceAll((line, weeks) -> weeks.subList(weeks.size() - past.weeks(), weeks.size()));
        return new Policy.Run(new Plan(rule.ran), null, null);
    }

    private void decide(Week now, Map<String, List<Double>> forecast) {
        week = now;
        chosen.clear();
        making.clear();
        coming.clear();
        forecast.forEach((product, series) -> series.stream()
                .limit(4)
                .mapToDouble(quantity -> quantity)
                .average()
                .ifPresent(mean -> weekly.put(product, mean)));
        plant.lines().forEach(this::carryOn);
        List<Product> byUrgency = plant.products().stream()
                .sorted(Comparator.comparingDouble(this::weeksOfCover))
                .toList();
        for (Product product : byUrgency) {
            plant.lines().stream()
                    .filter(line -> line.making(product.id()) != null)
                    .sorted(Comparator.comparingDouble((Line line) -> heatingLeft(line))
                            .thenComparingDouble(line -> setUpCost(line, product.id())))
                    .forEach(line -> start(line, product));
        }
        plant.lines().stream()
                .filter(line -> !chosen.containsKey(line.id()))
                .toList()
                .forEach(this::rest);
        plant.lines().forEach(line -> past(line).add(chosen.get(line.id())));
    }

    /** A batch goes on until it is done, unless another of the line's products is about to run out. */
    private void carryOn(Line line) {
        LineWeek last = last(line);
        Product product = last == null || last.product() == null ? null : plant.product(last.product());
        if (last == null || product == null || line.output(last) == 0) {
            return;
        }
        boolean neededElsewhere = plant.products().stream()
                .anyMatch(other -> line.making(other.id()) != null
                        && weeksOfCover(other) < Math.min(1, weeksOfCover(product) - LEAD_WEEKS));
        if (!neededElsewhere && weeksOfCover(product) < LEAD_WEEKS + batchWeeks(line, product) && fits(line, product)) {
            choose(line, last);
        }
    }

    private void start(Line line, Product product) {
        if (heatingLeft(line) > 0) {
            heat(line, product);
            return;
        }
        boolean free = !chosen.containsKey(line.id()) && maySetUp(line, product.id());
        boolean falling = making.getOrDefault(product.id(), 0.0) < weekly.getOrDefault(product.id(), 0.0)
                || weeksOfCover(product) < 0;
        if (free && falling && weeksOfCover(product) < LEAD_WEEKS && fits(line, product)) {
            choose(line, LineWeek.producing(product.id()));
        }
    }

    /** Only if the lines that are hot or already heating could not keep up with the product. */
    private void heat(Line line, Product product) {
        double supply = making.getOrDefault(product.id(), 0.0) + coming.getOrDefault(product.id(), 0.0);
        boolean spare = plant.lines().stream()
                .anyMatch(other -> !chosen.containsKey(other.id())
                        && heatingLeft(other) == 0
                        && other.making(product.id()) != null);
        if (!chosen.containsKey(line.id())
                && !spare
                && supply < weekly.getOrDefault(product.id(), 0.0)
                && weeksOfCover(product) < LEAD_WEEKS + heatingLeft(line)) {
            choose(line, LineWeek.HEATING);
            coming.merge(product.id(), line.output(LineWeek.producing(product.id())), Double::sum);
        }
    }

    private int heatingLeft(Line line) {
        return Stint.after(past(line)).heatUpLeft(line);
    }

    private void rest(Line line) {
        LineWeek last = last(line);
        boolean heating = last != null && last.heating() && line.heatUpWeeks() > 0;
        if (heatingLeft(line) > 0
                ? heating || !line.canShutDown()
                : heating && line.canShutDown() && isWantedSoon(line)) {
            choose(line, LineWeek.HEATING);
            return;
        }
        String setUp = last == null || line.making(last.product()) == null ? null : last.product();
        if (setUp != null && mayIdle(line)) {
            choose(line, LineWeek.idle(setUp));
        } else if (line.canShutDown() && maySetUp(line, null)) {
            choose(line, LineWeek.DOWN);
        } else {
            choose(
                    line,
                    LineWeek.producing(setUp == null ? line.products().get(0).product() : setUp));
        }
    }

    private boolean isWantedSoon(Line line) {
        return plant.products().stream()
                .anyMatch(product ->
                        line.making(product.id()) != null && weeksOfCover(product) < LEAD_WEEKS + line.heatUpWeeks());
    }

    private void choose(Line line, LineWeek cell) {
        chosen.put(line.id(), cell);
        if (cell.product() != null) {
            making.merge(
                    cell.product(),
                    Evaluator.lineWeek(line, last(line), cell, week).output(),
                    Double::sum);
        }
    }

    /** Weeks of demand above the minimum, counting what is already being made this week. */
    private double weeksOfCover(Product product) {
        double spare = stock.getOrDefault(product.id(), 0.0)
                + making.getOrDefault(product.id(), 0.0)
                - product.minInventory().at(week);
        double demand = weekly.getOrDefault(product.id(), 0.0);
        return demand > 0 ? spare / demand : spare < 0 ? -1 : Double.POSITIVE_INFINITY;
    }

    /** The peak stock of an economic production quantity, in weeks of demand. */
    private double batchWeeks(Line line, Product product) {
        LineProduct row = Objects.requireNonNull(line.making(product.id()));
        double demand = weekly.getOrDefault(product.id(), 0.0);
        double holding = product.holdingCost() * demand;
        double rising = Math.max(0, 1 - demand / row.rate());
        return holding == 0
                ? LONGEST_BATCH_WEEKS
                : Math.min(LONGEST_BATCH_WEEKS, Math.sqrt(2 * row.changeoverCost() * rising / holding));
    }

    private boolean fits(Line line, Product product) {
        double closing = stock.getOrDefault(product.id(), 0.0)
                + making.getOrDefault(product.id(), 0.0)
                + line.output(LineWeek.producing(product.id()))
                - weekly.getOrDefault(product.id(), 0.0);
        return closing <= product.maxInventory().at(week);
    }

    /** A hot line comes before a cold one, whose restart would bring another shutdown after it. */
    private double setUpCost(Line line, String product) {
        LineWeek last = last(line);
        if (last == null || product.equals(last.product())) {
            return 0;
        }
        double changeover = line.changeoverCost(last.product(), Objects.requireNonNull(line.making(product)));
        return changeover + (last.product() == null ? line.shutdownCost() + line.restartCost() : 0);
    }

    /** Whether the line may be set up for this product this week, or be down for null. */
    private boolean maySetUp(Line line, @Nullable String product) {
        LineWeek last = last(line);
        if (last == null || Objects.equals(last.product(), product)) {
            return true;
        }
        int least = line.minWeeksOf(last.product());
        return past(line).size() >= least && recent(line, least).allMatch(last::hasSameSetUp);
    }

    private boolean mayIdle(Line line) {
        Integer streak = line.maxConsecutiveIdleWeeks();
        long plantIdle = plant.lines().stream()
                        .mapToLong(other -> idleIn(other, window - 1))
                        .sum()
                + chosen.values().stream()
                        .filter(cell -> cell.status() == LineStatus.IDLE)
                        .count();
        return (streak == null || idleIn(line, streak) < streak)
                && (line.maxIdleWeeks() == null || idleIn(line, window - 1) < line.maxIdleWeeks())
                && (plant.maxIdleWeeks() == null || plantIdle < plant.maxIdleWeeks());
    }

    private long idleIn(Line line, int weeks) {
        return recent(line, weeks)
                .filter(cell -> cell.status() == LineStatus.IDLE)
                .count();
    }

    private Stream<LineWeek> recent(Line line, int weeks) {
        return past(line).stream().skip(Math.max(0, past(line).size() - weeks));
    }

    private @Nullable LineWeek last(Line line) {
        return recent(line, 1).findFirst().orElse(null);
    }

    private List<LineWeek> past(Line line) {
        return Objects.requireNonNull(ran.get(line.id()));
    }
}

package io.stoker.rolling.problem;

import io.stoker.format.json.Json;
import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.StockLimit;
import io.stoker.model.Week;
import io.stoker.rolling.ClosingValue;
import io.stoker.rolling.event.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Keeps a plan from living off its stock. A problem gives stock no value after its last week, so the cheapest plan uses
 * it all up and stops the lines, and holding cost pulls that stop forward into weeks that are executed. So each product
 * gets either a value on its closing stock or a target for it. Both end up as a last step of its minimum, so a replan's
 * problem stays an ordinary problem file.
 *
 * <p>These use no demand beyond the horizon. {@link LookAhead} does, for the state that the lines are left in.
 */
public final class HorizonEnd {
    /** Stock has a value up to this many weeks of demand, less what holding it for as long costs. Chosen by replays. */
    private static final int VALUED_WEEKS = 13;

    private static final int LAST_WEEKS = 4;

    /** A week is in a price spike if making a unit costs this many times what it usually does. */
    private static final double SPIKE = 1.2;

    /** A plant with this much of its time taken could not make up stock that it used, so it gets targets. */
    private static final double FULL_LOAD = 0.9;

    private final Problem problem;
    private final Plant priced;
    private final Week last;
    private final Map<String, Double> targets = new LinkedHashMap<>();
    private final Map<String, ClosingValue> values = new LinkedHashMap<>();

    /** @param priced the plant with its prices beyond the horizon too */
    HorizonEnd(Problem problem, Plant priced, Settings settings) {
        this(problem, priced, settings, false);
    }

    private HorizonEnd(Problem problem, Plant priced, Settings settings, boolean allValued) {
        this.problem = problem;
        this.priced = priced;
        last = problem.week(problem.weeks() - 1);
        boolean valued = settings.horizonEnd() == Settings.HorizonEnd.VALUE && !isFull();
        for (Product product : problem.plant().products()) {
            List<Line> makers = problem.plant().lines().stream()
                    .filter(line -> line.making(product.id()) != null)
                    .toList();
            double weekly = mean(problem.weeks() / 2, problem.weeks(), t -> problem.demandOf(product.id(), t));
            if (settings.endCoverWeeks() == 0 || makers.isEmpty() || weekly == 0) {
                continue;
            }
            double lasting = lasting(t -> problem.demandOf(product.id(), t), problem.weeks());
            if (lasting > 0 && (allValued || (valued && ValuedProblem.hasHardFloor(problem, product)))) {
                value(product, makers, lasting);
            } else {
                target(product, makers, settings.endCoverWeeks() * weekly);
            }
        }
    }

    /** For the far end of a look past the horizon, where a target that cannot be met would outweigh every cost. */
    static HorizonEnd allValued(Problem problem, Settings settings) {
        return new HorizonEnd(problem, problem.plant(), settings, true);
    }

    /** The products of which a plan leaves less than the default target, and so less than it found. */
    public static List<String> usedUp(Problem problem, Plan plan) {
        Evaluation own = Evaluator.evaluate(problem, plan);
        Settings settings = Settings.DEFAULT.withEndCover(Settings.DEFAULT.endCoverWeeks());
        return new HorizonEnd(problem, problem.plant(), settings)
                .targets.entrySet().stream()
                        .filter(target -> closing(own, target.getKey())
                                < Math.min(target.getValue(), problem.inventoryOf(target.getKey())))
                        .map(Map.Entry::getKey)
                        .toList();
    }

    /** By product, the stock to leave if that can be done. */
    Map<String, Double> targets() {
        return targets;
    }

    Map<String, ClosingValue> values() {
        return values;
    }

    /** The problem with each target as a last step of its product's minimum, where it is above that. */
    static Problem leaving(Problem problem, Map<String, Double> targets) {
        return leaving(problem, targets, problem.weeks() - 1);
    }

    /** The same with the targets in the week at offset {@code t}, and the plant's own minimums after it. */
    static Problem leaving(Problem problem, Map<String, Double> targets, int t) {
        Week last = problem.week(t);
        List<Product> products = new ArrayList<>();
        for (Product product : problem.plant().products()) {
            StockLimit min = product.minInventory();
            double target = targets.getOrDefault(product.id(), 0.0);
            if (target > min.at(last)) {
                NavigableMap<Week, Double> steps = new TreeMap<>(min.steps());
                if (min.initial() > 0) {
                    // In a file, the minimum before the first step is 0.
                    steps.putIfAbsent(problem.firstWeek(), min.at(problem.firstWeek()));
                }
                steps.put(last, target);
                if (t + 1 < problem.weeks()) {
                    steps.put(last.plus(1), min.at(last.plus(1)));
                }
                min = new StockLimit(0, steps);
            }
            products.add(product.withLimits(min, product.maxInventory()));
        }
        return problem.withPlant(problem.plant().withProducts(products));
    }

    /** A product's stock at the horizon's end. */
    static double closing(Evaluation plan, String product) {
        List<Double> levels = Objects.requireNonNull(plan.inventory().get(product));
        return levels.get(levels.size() - 1);
    }

    /** The targets that {@link #leaving} made {@code solved} with. */
    public static Map<String, Double> raised(Problem base, Problem solved) {
        Week last = base.week(base.weeks() - 1);
        Map<String, Double> raised = new LinkedHashMap<>();
        for (Product product : solved.plant().products()) {
            Product own = base.plant().product(product.id());
            if (own != null
                    && product.minInventory().at(last) > own.minInventory().at(last)) {
                raised.put(product.id(), product.minInventory().at(last));
            }
        }
        return raised;
    }

    /** Rounds a target down, so that the plan which reached the unrounded stock still meets it. */
    static double round(double stock) {
        return stock >= 100 ? Math.floor(stock) : Math.floor(stock * 1e4) / 1e4;
    }

    /**
     * The weekly demand that is likely to go on after the horizon. The median passes over a few large orders, and the
     * last weeks show a product that is running out.
     */
    static double lasting(IntToDoubleFunction demand, int weeks) {
        return Math.min(median(weeks / 2, weeks, demand), mean(Math.max(0, weeks - LAST_WEEKS), weeks, demand));
    }

    private boolean isFull() {
        List<Line> lines = problem.plant().lines();
        double needed = 0;
        for (Product product : problem.plant().products()) {
            double rate = lines.stream()
                    .filter(line -> line.making(product.id()) != null)
                    .mapToDouble(line -> row(line, product).rate())
                    .average()
                    .orElse(Double.POSITIVE_INFINITY);
            needed += mean(0, problem.weeks(), t -> problem.demandOf(product.id(), t)) / rate;
        }
        double available = lines.stream()
                .mapToDouble(line ->
                        mean(0, problem.weeks(), t -> line.availability().at(problem.week(t))))
                .sum();
        return needed >= FULL_LOAD * available;
    }

    /**
     * A unit that is left saves making one later, so it is worth its unit cost. From that come off what its line costs
     * while it stands still in place of making the unit, and the cost of holding the unit until it is needed.
     */
    private void value(Product product, List<Line> makers, double weekly) {
        Line cheapest = makers.stream()
                .min(Comparator.comparingDouble(line -> usualCost(row(line, product))))
                .orElseThrow();
        LineProduct row = row(cheapest, product);
        double standing = cheapest.canShutDown()
                ? cheapest.downCostPerWeek() + usual(t -> priced.priceOf(cheapest.downUse(), problem.week(t)))
                : row.idleCost() + usual(t -> priced.priceOf(row.idleUse(), problem.week(t)));
        double price = usualCost(row) - standing / row.rate() - VALUED_WEEKS * product.holdingCost();
        double least = product.minInventory().at(last);
        double level = round(
                Math.min(least + VALUED_WEEKS * weekly, product.maxInventory().at(last)));
        if (price > 0 && level > least) {
            values.put(product.id(), new ClosingValue(level, Json.rounded(price).asDouble()));
        } else if (product.backlogCost() != null) {
            target(product, makers, 0);
        }
    }

    private void target(Product product, List<Line> makers, double cover) {
        double[] rates = makers.stream()
                .mapToDouble(line -> row(line, product).rate())
                .sorted()
                .toArray();
        double least = product.minInventory().at(last);
        double most = product.maxInventory().at(last);
        double wanted = Math.min(problem.inventoryOf(product.id()), least + cover) - demandInSpikes(product, makers);
        // Half a batch of slack: one more unit of demand must not call for another week of production.
        double target = Math.min(wanted - rates[0] / 2, most - rates[rates.length - 1]);
        if (product.backlogCost() != null) {
            // Backlog that is cheaper than production until the horizon would otherwise never be made up.
            target = Math.max(target, Math.min(rates[0] / 1000, most - rates[0]));
        }
        if (round(target) > least) {
            targets.put(product.id(), round(target));
        }
    }

    /** Stock is there to be drawn on while prices are high, so a target does not ask for that part to be made up. */
    private double demandInSpikes(Product product, List<Line> makers) {
        List<LineProduct> rows = makers.stream().map(line -> row(line, product)).toList();
        double usual = rows.stream().mapToDouble(this::usualCost).min().orElseThrow();
        return IntStream.range(0, problem.weeks())
                .filter(t -> rows.stream().allMatch(row -> unitCost(row, t) > SPIKE * usual))
                .mapToDouble(t -> problem.demandOf(product.id(), t))
                .sum();
    }

    private double usualCost(LineProduct row) {
        return row.use().isEmpty() ? row.unitCost() : usual(t -> unitCost(row, t));
    }

    /**
     * A cost as it will be after the horizon. The last price that is known holds onward, though it may be a spike's, so
     * the horizon's median is the most that is believed.
     */
    private double usual(IntToDoubleFunction cost) {
        return Math.min(median(0, problem.weeks(), cost), mean(problem.weeks(), problem.weeks() + VALUED_WEEKS, cost));
    }

    private double unitCost(LineProduct row, int t) {
        return row.unitCost() + priced.priceOf(row.use(), problem.week(t)) / row.rate();
    }

    private static LineProduct row(Line line, Product product) {
        return Objects.requireNonNull(line.making(product.id()));
    }

    static double median(int from, int to, IntToDoubleFunction byWeek) {
        return IntStream.range(from, to).mapToDouble(byWeek).sorted().toArray()[(to - from - 1) / 2];
    }

    private static double mean(int from, int to, IntToDoubleFunction byWeek) {
        return IntStream.range(from, to).mapToDouble(byWeek).average().orElse(0);
    }
}

package io.stoker.solve;

import io.stoker.model.Changeover;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Resource;
import io.stoker.model.Steps;
import io.stoker.model.StockLimit;
import io.stoker.model.StockTarget;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded problems that mix every rule of the model; the kiln rules come on request. */
public final class RandomProblems {
    private static final Week FIRST = Week.of(2026, 52);

    private final SplittableRandom random;

    private RandomProblems(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Small enough to enumerate. */
    public static Problem tiny(long seed) {
        int[][] shapes = {{5, 2}, {4, 3}, {7, 1}, {3, 2, 1}, {4, 1, 1}, {2, 2, 2}, {2, 2, 1, 1}};
        int[] shape = shapes[Math.floorMod(seed, shapes.length)];
        return of(seed, shape[0], Arrays.copyOfRange(shape, 1, shape.length));
    }

    /** A problem with one line for each entry of {@code productsByLine}, making that many products. */
    public static Problem of(long seed, int weeks, int... productsByLine) {
        return new RandomProblems(seed).problem(weeks, productsByLine);
    }

    /** Small enough to enumerate, with kiln rules. */
    public static Problem tinyKiln(long seed) {
        return withKilnRules(tiny(seed), seed);
    }

    /** Adds heat-up, resources, availability, changeover days and cover, each here and there. */
    public static Problem withKilnRules(Problem problem, long seed) {
        return new RandomProblems(~seed).kiln(problem);
    }

    /** The same problem with every quantity {@code factor} times as large, and what a unit costs as much smaller. */
    public static Problem inOtherUnits(Problem problem, double factor) {
        Map<String, Double> inventory = new LinkedHashMap<>(problem.inventory());
        inventory.replaceAll((id, stock) -> stock * factor);
        Map<String, List<Double>> demand = new LinkedHashMap<>(problem.demand());
        demand.replaceAll(
                (id, series) -> series.stream().map(amount -> amount * factor).toList());
        UnaryOperator<Double> price = cost -> cost == null ? null : Double.valueOf(cost / factor);
        UnaryOperator<StockLimit> limit = old -> {
            Steps steps = new Steps(old.initial(), old.steps()).map(level -> level * factor);
            return new StockLimit(steps.initial(), steps.steps());
        };
        return edited(
                        problem,
                        product -> product.withHoldingCost(product.holdingCost() / factor)
                                .withLimits(limit.apply(product.minInventory()), limit.apply(product.maxInventory()))
                                .withStockTargets(product.stockTargets().stream()
                                        .map(target -> new StockTarget(
                                                target.quantity().map(level -> level * factor), target.cost() / factor))
                                        .toList())
                                .withPrices(price.apply(product.belowMinCost()), price.apply(product.backlogCost())),
                        withRows(row -> row.withRate(row.rate() * factor)
                                .withCosts(row.unitCost() / factor, row.idleCost(), row.changeoverCost())))
                .withInventory(inventory)
                .withDemand(demand);
    }

    /** Gives each product, on every line, the rate that it has on its first. */
    public static Problem withOneRate(Problem problem) {
        Map<String, Double> rates = new LinkedHashMap<>();
        return edited(
                problem,
                product -> product,
                withRows(row -> row.withRate(rates.computeIfAbsent(row.product(), id -> row.rate()))));
    }

    /** Without least lengths, priced stock limits, stock targets, HOT weeks and lines that cannot shut down. */
    public static Problem withPaperRulesOnly(Problem problem) {
        return edited(
                problem.withFixed(problem.fixed().stream()
                        .filter(FixedWeek::overridesRules)
                        .toList()),
                product -> product.withPrices(null, null).withStockTargets(List.of()),
                line -> line.withMinimums(1, 1).withAbilities(true, line.changeoverWhileIdle()));
    }

    /** Without changeover days and short weeks. */
    public static Problem withWholeWeeks(Problem problem) {
        return edited(
                problem,
                product -> product,
                line -> line.withAvailability(Steps.ONE)
                        .withProducts(
                                line.products().stream()
                                        .map(row -> row.withChangeoverDays(0))
                                        .toList(),
                                line.changeovers().stream()
                                        .map(pair -> new Changeover(pair.from(), pair.to(), pair.cost()))
                                        .toList()));
    }

    private static Problem edited(Problem problem, UnaryOperator<Product> product, UnaryOperator<Line> line) {
        Plant plant = problem.plant();
        return problem.withPlant(
                plant.withProducts(plant.products().stream().map(product).toList())
                        .withLines(plant.lines().stream().map(line).toList()));
    }

    private static UnaryOperator<Line> withRows(UnaryOperator<LineProduct> edit) {
        return line -> line.withProducts(line.products().stream().map(edit).toList(), line.changeovers());
    }

    private Problem problem(int weeks, int[] productsByLine) {
        int count = Arrays.stream(productsByLine).max().orElseThrow() + (productsByLine.length > 1 && oneIn(3) ? 1 : 0);
        List<String> ids = IntStream.range(0, count).mapToObj(i -> "P" + i).toList();
        List<Line> lines = new ArrayList<>();
        Map<String, List<LineWeek>> history = new LinkedHashMap<>();
        Map<String, List<LineWeek>> previous = new LinkedHashMap<>();
        List<FixedWeek> fixed = new ArrayList<>();
        boolean published = oneIn(3);
        for (int made : productsByLine) {
            Line line = line("K" + lines.size(), ids, made);
            lines.add(line);
            history.put(line.id(), weeksOn(line, random.nextInt(5)));
            previous.put(line.id(), weeksOn(line, published ? random.nextInt(weeks + 1) : 0));
            for (int t = 0; t < weeks; t++) {
                if (oneIn(9)) {
                    FixedWeek.Status status = FixedWeek.Status.values()[random.nextInt(4)];
                    fixed.add(new FixedWeek(line.id(), FIRST.plus(t), status, oneIn(3) ? null : productOf(line)));
                }
            }
        }
        Map<String, Double> inventory = new LinkedHashMap<>();
        Map<String, List<Double>> demand = new LinkedHashMap<>();
        double load = (4 + random.nextInt(12)) * productsByLine.length / (double) count;
        for (String id : ids) {
            inventory.put(id, amount(30) - (oneIn(10) ? 10 : 0));
            demand.put(
                    id,
                    IntStream.range(0, weeks)
                            .mapToObj(t -> oneIn(4) ? 0 : amount(load))
                            .toList());
        }
        Plant plant = Plant.of(
                        "random", ids.stream().map(id -> product(id, weeks)).toList(), lines)
                .withMaxIdleWeeks(limit(5));
        Problem problem = Problem.of(plant, FIRST, weeks)
                .withInventory(inventory)
                .withHistory(history)
                .withDemand(demand)
                .withFixed(fixed)
                .withPrevious(previous, published ? List.of(amount(30), amount(20), amount(10)) : List.of());
        Problem hot = oneIn(3) ? withHotWeeks(problem) : problem;
        return oneIn(3) ? edited(hot, product -> product.withStockTargets(targets(hot)), line -> line) : hot;
    }

    /** Some are 0, which prices only backlog, and some are above the maximum or out of reach. */
    private List<StockTarget> targets(Problem problem) {
        DoubleSupplier quantity = () -> oneIn(6) ? 0 : amount(oneIn(6) ? 150 : 30);
        return Stream.generate(() -> new StockTarget(
                        oneIn(2) ? Steps.of(quantity.getAsDouble()) : new Steps(0, steps(problem, quantity)),
                        amount(4)))
                .limit(random.nextInt(5))
                .toList();
    }

    private Problem withHotWeeks(Problem problem) {
        List<FixedWeek> fixed = new ArrayList<>(problem.fixed());
        for (Line line : problem.plant().lines()) {
            for (int t = 0; t < problem.weeks(); t++) {
                if (oneIn(3) && !problem.fixedOf(line.id()).containsKey(t)) {
                    fixed.add(new FixedWeek(line.id(), problem.week(t), FixedWeek.Status.HOT, null));
                }
            }
        }
        return problem.withFixed(fixed);
    }

    private Product product(String id, int weeks) {
        StockLimit min = oneIn(2) ? StockLimit.ZERO : oneIn(2) ? StockLimit.of(amount(10)) : step(0, weeks, amount(14));
        StockLimit max = oneIn(2)
                ? StockLimit.NONE
                : oneIn(2) ? StockLimit.of(25 + amount(30)) : step(Double.POSITIVE_INFINITY, weeks, 10 + amount(30));
        return Product.of(id, amount(2))
                .withLimits(min, max)
                .withPrices(oneIn(3) ? Double.valueOf(amount(10)) : null, oneIn(3) ? Double.valueOf(amount(30)) : null);
    }

    private StockLimit step(double initial, int weeks, double value) {
        return new StockLimit(initial, new TreeMap<>(Map.of(FIRST.plus(random.nextInt(weeks)), value)));
    }

    private Line line(String id, List<String> products, int made) {
        int offset = random.nextInt(products.size());
        List<LineProduct> rows = new ArrayList<>();
        for (int k = 0; k < made; k++) {
            double rate = oneIn(3) ? 10 : oneIn(2) ? 6 + amount(10) : 6 + 10 * random.nextDouble();
            rows.add(new LineProduct(
                    products.get((offset + k) % products.size()), rate, amount(3), amount(25), amount(25)));
        }
        List<Changeover> pairs = new ArrayList<>();
        for (LineProduct from : rows) {
            rows.stream()
                    .filter(to -> to != from && oneIn(3))
                    .forEach(to -> pairs.add(new Changeover(from.product(), to.product(), amount(50))));
        }
        return Line.of(id)
                .withProducts(rows, pairs)
                .withShutdownCosts(amount(30), amount(50), amount(8))
                .withIdleLimits(limit(3), limit(4))
                .withMinimums(oneIn(2) ? 1 : 2 + random.nextInt(3), oneIn(2) ? 1 : 2 + random.nextInt(2))
                .withAbilities(!oneIn(5), !oneIn(4));
    }

    private Problem kiln(Problem problem) {
        List<Resource> resources = Stream.of("gas", "crew")
                .filter(id -> !oneIn(3))
                .map(id -> Resource.of(id, Steps.reachingBack(steps(problem, () -> amount(3)))))
                .map(resource -> oneIn(2)
                        ? resource
                        : resource.withLimit(
                                new Steps(
                                        oneIn(2) ? amount(9) : Double.POSITIVE_INFINITY,
                                        steps(problem, () -> amount(9))),
                                amount(12)))
                .toList();
        Plant plant = problem.plant()
                .withResources(resources)
                .withProducts(problem.plant().products().stream()
                        .map(product -> product.withMinCoverWeeks(oneIn(3) ? amount(2.5) : 0))
                        .toList())
                .withLines(problem.plant().lines().stream()
                        .map(line -> kiln(line, problem, resources))
                        .toList());
        List<FixedWeek> fixed = problem.fixed().stream()
                .map(pin -> new FixedWeek(pin.line(), pin.week(), pin.status(), pin.product(), oneIn(3)))
                .toList();
        return problem.withPlant(plant)
                .withHistory(partlyHeating(problem.history()))
                .withFixed(fixed)
                .withPrevious(partlyHeating(problem.previous()), problem.changeCost());
    }

    private Line kiln(Line line, Problem problem, List<Resource> resources) {
        List<LineProduct> rows = line.products().stream()
                .map(row -> row.withChangeoverDays(oneIn(2) ? 0 : days())
                        .withUses(use(resources, 7), use(resources, 4), use(resources, 4)))
                .toList();
        List<Changeover> pairs = line.changeovers().stream()
                .map(pair ->
                        oneIn(3) ? pair : Changeover.of(pair.from(), pair.to(), oneIn(2) ? null : pair.cost(), days()))
                .toList();
        DoubleSupplier share = () -> oneIn(3) ? random.nextInt(2) : amount(1);
        return line.withProducts(rows, pairs)
                .withHeatUp(random.nextInt(4), oneIn(3) ? 0 : amount(10))
                .withUses(use(resources, 1), use(resources, 4), use(resources, 6))
                .withAvailability(oneIn(2) ? Steps.ONE : new Steps(oneIn(4) ? 0.8 : 1, steps(problem, share)));
    }

    private double days() {
        return oneIn(5) ? 7 * random.nextInt(2) : amount(7);
    }

    private Map<String, Double> use(List<Resource> resources, double most) {
        Map<String, Double> use = new LinkedHashMap<>();
        resources.stream().filter(resource -> !oneIn(3)).forEach(resource -> use.put(resource.id(), amount(most)));
        return use;
    }

    private TreeMap<Week, Double> steps(Problem problem, DoubleSupplier value) {
        TreeMap<Week, Double> steps = new TreeMap<>();
        IntStream.range(0, problem.weeks())
                .filter(t -> oneIn(2))
                .forEach(t -> steps.put(problem.week(t), value.getAsDouble()));
        return steps;
    }

    private Map<String, List<LineWeek>> partlyHeating(Map<String, List<LineWeek>> byLine) {
        Map<String, List<LineWeek>> changed = new LinkedHashMap<>();
        byLine.forEach((line, weeks) -> changed.put(
                line,
                weeks.stream()
                        .map(week -> week.equals(LineWeek.DOWN) && oneIn(2) ? LineWeek.HEATING : week)
                        .toList()));
        return changed;
    }

    private List<LineWeek> weeksOn(Line line, int count) {
        List<LineWeek> weeks = new ArrayList<>();
        while (weeks.size() < count) {
            weeks.add(
                    !weeks.isEmpty() && oneIn(2)
                            ? weeks.get(weeks.size() - 1)
                            : new LineWeek(LineStatus.values()[random.nextInt(3)], productOf(line)));
        }
        return weeks;
    }

    private String productOf(Line line) {
        return line.products().get(random.nextInt(line.products().size())).product();
    }

    private Integer limit(int below) {
        return oneIn(2) ? null : Integer.valueOf(random.nextInt(below));
    }

    private double amount(double most) {
        return Math.rint(random.nextDouble() * most * 10) / 10;
    }

    private boolean oneIn(int n) {
        return random.nextInt(n) == 0;
    }
}

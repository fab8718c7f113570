package io.stoker.solve.highs;

import io.stoker.model.Changeover;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.StockLimit;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Seeded random problems that are small enough to solve exactly, with rules mixed in at random. */
public final class SmallPlants {
    private static final Week FIRST = Week.of(2027, 1);

    private final SplittableRandom random;
    private final boolean oneRate;
    private final boolean everyRule;
    private final double unit;

    /**
     * @param oneRate whether each product has the same rate on every line
     * @param everyRule false leaves out least lengths, priced limits and lines that cannot shut down
     */
    public SmallPlants(long seed, boolean oneRate, boolean everyRule) {
        random = new SplittableRandom(seed);
        this.oneRate = oneRate;
        this.everyRule = everyRule;
        unit = new double[] {1, 0.01, 4831.74}[random.nextInt(3)];
    }

    public Problem problem(int lineCount, int productCount, int weeks) {
        List<Product> products = new ArrayList<>();
        Map<String, Double> inventory = new HashMap<>();
        Map<String, List<Double>> demand = new HashMap<>();
        for (int i = 0; i < productCount; i++) {
            String id = "P" + i;
            products.add(Product.of(id, random.nextInt(3) / unit)
                    .withLimits(
                            StockLimit.of(chance(2) ? random.nextInt(6) * unit : 0),
                            chance(2) ? StockLimit.of(random.nextInt(16, 40) * unit) : StockLimit.NONE)
                    .withPrices(price(), price()));
            inventory.put(id, random.nextInt(-1, 16) * unit);
            demand.put(
                    id,
                    random.ints(weeks, 0, 13 * lineCount / productCount + 1)
                            .mapToObj(amount -> amount * unit)
                            .toList());
        }
        List<Line> lines = new ArrayList<>();
        Map<String, List<LineWeek>> history = new HashMap<>();
        Map<String, List<LineWeek>> previous = new HashMap<>();
        List<FixedWeek> fixed = new ArrayList<>();
        for (int j = 0; j < lineCount; j++) {
            Line line = line("K" + j, productCount);
            lines.add(line);
            history.put(
                    line.id(),
                    Stream.generate(() -> week(line)).limit(random.nextInt(4)).toList());
            previous.put(line.id(), Stream.generate(() -> week(line)).limit(2).toList());
            for (int t = 0; t < weeks; t++) {
                if (chance(8)) {
                    FixedWeek.Status status = FixedWeek.Status.values()[random.nextInt(4)];
                    fixed.add(new FixedWeek(
                            line.id(), FIRST.plus(t), status, week(line).product()));
                }
            }
        }
        Plant plant = Plant.of("small", products, lines).withMaxIdleWeeks(limit(5));
        Problem problem = Problem.of(plant, FIRST, weeks)
                .withInventory(inventory)
                .withDemand(demand)
                .withHistory(history)
                .withFixed(fixed);
        return chance(4) ? problem.withPrevious(previous, List.of(20.0, 5.0)) : problem;
    }

    private Line line(String id, int productCount) {
        List<LineProduct> rows = new ArrayList<>();
        List<Changeover> pairs = new ArrayList<>();
        for (int i = 0; i < productCount; i++) {
            double rate = (oneRate ? 9 + i : random.nextInt(70, 130) / 10.0) * unit;
            rows.add(new LineProduct("P" + i, rate, random.nextInt(4) / unit, random.nextInt(20), random.nextInt(30)));
            if (i > 0 && chance(3)) {
                pairs.add(new Changeover("P" + i, "P0", random.nextInt(60)));
            }
        }
        return Line.of(id)
                .withProducts(rows, pairs)
                .withShutdownCosts(random.nextInt(30), random.nextInt(30), random.nextInt(8))
                .withIdleLimits(limit(3), limit(4))
                .withMinimums(length(), length())
                .withAbilities(!everyRule || !chance(4), !chance(3));
    }

    private LineWeek week(Line line) {
        String product =
                line.products().get(random.nextInt(line.products().size())).product();
        return chance(4) ? LineWeek.DOWN : chance(2) ? LineWeek.idle(product) : LineWeek.producing(product);
    }

    private Double price() {
        return everyRule && chance(3) ? random.nextInt(12) / unit : null;
    }

    private Integer limit(int below) {
        return chance(2) ? random.nextInt(below) : null;
    }

    private int length() {
        return everyRule && chance(2) ? random.nextInt(2, 5) : 1;
    }

    private boolean chance(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }
}

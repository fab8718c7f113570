package io.stoker.rolling.problem;

import io.stoker.model.Evaluation;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * Fixes the weeks that work off a backlog, where a plan would otherwise never do so.
 *
 * <p>Say a cold kiln is 5,000 behind, backlog is cheap, and the kiln could make 3,000 by the horizon's end. A target for
 * closing stock does not help: stock below a minimum is counted from 0 up, so 2,000 behind misses the target by as much
 * as 5,000 behind. If the backlog's own price does not pay for a heat-up and production within the horizon either, every
 * replan leaves the kiln cold. So the problem is solved with a higher price, and the producing weeks of that plan are fixed.
 */
final class CatchUp {
    private final Problem problem;
    /** By product that lags, a backlog price at which one week repays the dearest way of making it. */
    private final Map<String, Double> prices = new HashMap<>();

    /** {@code probe} is the best attempt at the targets of the {@code wanted} products. */
    CatchUp(Problem problem, Collection<String> wanted, Evaluation probe) {
        this.problem = problem;
        for (Product product : problem.plant().products()) {
            Double own = product.backlogCost();
            if (own != null && wanted.contains(product.id()) && closing(probe, product.id()) < 0) {
                problem.plant().lines().forEach(line -> priceIfWeak(line, product.id(), own));
            }
        }
    }

    boolean isNeeded() {
        return !prices.isEmpty();
    }

    /** The problem in which the backlog is worth making up. */
    Problem urged() {
        UnaryOperator<Product> urge = product -> prices.containsKey(product.id())
                ? product.withPrices(product.belowMinCost(), prices.get(product.id()))
                : product;
        return problem.withPlant(problem.plant()
                .withProducts(problem.plant().products().stream().map(urge).toList()));
    }

    /** A fixed week overrides the rules that tie it to the weeks before, so those are fixed with it. */
    Problem fixing(Plan urged) {
        List<FixedWeek> fixed = new ArrayList<>();
        for (Line line : problem.plant().lines()) {
            List<LineWeek> weeks = urged.of(line.id());
            Map<Integer, FixedWeek> pins = problem.fixedOf(line.id());
            boolean tied = false;
            for (int t = weeks.size() - 1; t >= 0; t--) {
                LineWeek week = weeks.get(t);
                tied |= week.status() == LineStatus.PRODUCING && prices.containsKey(week.product());
                if (tied) {
                    pins.put(t, FixedWeek.of(line.id(), problem.week(t), week));
                }
            }
            fixed.addAll(pins.values());
        }
        return problem.withFixed(fixed);
    }

    private void priceIfWeak(Line line, String product, double own) {
        LineProduct row = line.making(product);
        if (row == null) {
            return;
        }
        double running = row.rate() * row.unitCost() + dearest(row.use());
        double starting =
                row.changeoverCost() + line.heatUpWeeks() * (line.heatUpCostPerWeek() + dearest(line.heatUpUse()));
        long cold = problem.fixedOf(line.id()).values().stream()
                .filter(pin -> pin.allows(LineWeek.DOWN))
                .count();
        long weeks = Math.max(1, problem.weeks() - cold - line.heatUpWeeks());
        // A unit that is made in one of those weeks shortens the backlog for half of them, on average.
        if (own * row.rate() * weeks / 2 < running + starting / weeks) {
            prices.merge(product, own + (running + starting) / row.rate(), Math::max);
        }
    }

    private double dearest(Map<String, Double> use) {
        double most = 0;
        for (int t = 0; t < problem.weeks(); t++) {
            most = Math.max(most, problem.plant().priceOf(use, problem.week(t)));
        }
        return most;
    }

    /** A product's stock at the horizon's end. */
    static double closing(Evaluation plan, String product) {
        List<Double> levels = Objects.requireNonNull(plan.inventory().get(product));
        return levels.get(levels.size() - 1);
    }
}

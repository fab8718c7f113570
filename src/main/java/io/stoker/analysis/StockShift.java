package io.stoker.analysis;

import io.stoker.model.Breach;
import io.stoker.model.Cost;
import io.stoker.model.Evaluator;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.List;

/**
 * What it does to one product's stock to make more or less of it in some weeks.
 *
 * @param extra the change in holding cost, priced breaches and risk
 * @param breaches the limits that are broken anew, or further than before
 */
record StockShift(Cost extra, List<Breach> breaches) {
    static final StockShift NONE = new StockShift(Cost.ZERO, List.of());

    /** {@code planned} is end-of-week stock, and {@code more} the change in each week's output. */
    static StockShift of(Problem problem, Product product, List<Double> planned, double[] more) {
        Cost extra = Cost.ZERO;
        List<Breach> breaches = new ArrayList<>();
        double ahead = 0;
        for (int t = 0; t < more.length; t++) {
            ahead += more[t];
            Week week = problem.week(t);
            double minimum = problem.minimumOf(product, t);
            Cost was = Evaluator.stockCost(product, minimum, planned.get(t));
            Cost is = Evaluator.stockCost(product, minimum, planned.get(t) + ahead);
            extra = extra.plus(Cost.of(kind -> is.get(kind) - was.get(kind)))
                    .plus(
                            Cost.Kind.RISK,
                            product.risk(week, planned.get(t) + ahead) - product.risk(week, planned.get(t)));
            List<Breach> before = Evaluator.breaches(product, week, minimum, planned.get(t));
            Evaluator.breaches(product, week, minimum, planned.get(t) + ahead).stream()
                    .filter(breach -> before.stream().noneMatch(old -> covers(old, breach)))
                    .forEach(breaches::add);
        }
        return new StockShift(extra, breaches);
    }

    boolean breaksHardLimit() {
        return breaches.stream().anyMatch(breach -> !breach.priced());
    }

    private static boolean covers(Breach old, Breach now) {
        return old.kind() == now.kind() && old.quantity() >= now.quantity() - Evaluator.TOLERANCE;
    }
}

package io.stoker.rolling.problem;

import io.stoker.model.Line;
import io.stoker.model.Product;
import io.stoker.model.Steps;
import io.stoker.model.StockTarget;
import io.stoker.model.Week;
import io.stoker.rolling.ErrorSpread;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Uncertainty;
import io.stoker.rolling.event.Settings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A product's safety stock, as stock targets.
 *
 * <p>Stock must cover the error that adds up before the product's lines can react. One level of stock is expected to meet
 * just the share of demand that is asked for. There, one more unit is worth what it costs to hold. Below that level a unit
 * is worth more, in step with the chance that it is needed, and above it less. The targets are that curve in a few steps.
 */
final class SafetyStock {
    /** A problem takes no more for one product. */
    private static final int MOST_TARGETS = 4;

    /** Stock that costs nothing to hold would make safety worth nothing, so a week costs at least this share of making it. */
    private static final double LEAST_HOLDING = 0.001;

    /**
     * Running out costs money too, since the next plan does anything to end a backlog: about as much, for each unit, as
     * holding it for this many weeks. Without it, a low level cost more than a high one. Chosen by replays.
     */
    private static final int RUSH_WEEKS = 25;

    /** A line that has a week to spare may need it for another product first. */
    private static final int QUEUE_WEEKS = 1;

    private final Outlook outlook;
    private final Product product;
    private final Uncertainty uncertainty;
    private final List<Line> makers;

    private SafetyStock(Outlook outlook, Product product, Uncertainty uncertainty) {
        this.outlook = outlook;
        this.product = product;
        this.uncertainty = uncertainty;
        makers = outlook.plant().lines().stream()
                .filter(line -> line.making(product.id()) != null)
                .toList();
    }

    /** The product with its own targets, and those that its service level adds. */
    static Product addedTo(Product product, Outlook outlook) {
        Double level = outlook.settings().serviceLevel().of(product);
        Uncertainty uncertainty = outlook.uncertainty().get(product.id());
        if (level == null || uncertainty == null) {
            return product;
        }
        List<StockTarget> targets = new ArrayList<>(product.stockTargets());
        targets.addAll(
                new SafetyStock(outlook, product, uncertainty).targets(1 - level, MOST_TARGETS - targets.size()));
        return product.withStockTargets(targets);
    }

    private List<StockTarget> targets(double unmet, int count) {
        if (makers.isEmpty() || count <= 0) {
            return List.of();
        }
        int reaction = reactionWeeks();
        List<ErrorSpread> errors = IntStream.range(0, outlook.settings().horizonWeeks())
                .mapToObj(t -> uncertainty.over(Math.max(0, t + 1 - reaction), t))
                .toList();
        double stdDev = errors.get(Math.min(reaction, errors.size()) - 1).stdDev();
        double chance = 1 / (1 / chanceFor(unmet, stdDev) + RUSH_WEEKS);
        // The chances at which the steps lie fall evenly, in ratio, from one half to half the chance that is aimed at.
        double ratio = Math.pow(chance, 1.0 / count);
        List<StockTarget> targets = new ArrayList<>();
        double above = 0;
        for (int k = count; k > 0; k--) {
            double top = 0.5 * Math.pow(ratio, k);
            double stdDevs = ErrorSpread.stdDevsFor(top);
            double worth = holding() * top / Math.sqrt(ratio) / chance;
            NavigableMap<Week, Double> steps = HorizonPlant.steps(
                    outlook, t -> rounded(Math.max(0, Math.min(errors.get(t).at(stdDevs), demandAfter(t)))));
            if (steps.values().stream().anyMatch(quantity -> quantity > 0)) {
                targets.add(new StockTarget(new Steps(0, steps), rounded(worth - above)));
            }
            above = worth;
        }
        return targets;
    }

    /** The chance of running out in a week at which this share of demand is expected to go unmet in it; one half at most. */
    private double chanceFor(double unmet, double stdDev) {
        ErrorSpread error = new ErrorSpread(0, stdDev);
        double weekly = IntStream.range(0, Settings.HORIZONS.get(0))
                .mapToDouble(t -> outlook.demandOf(product.id(), t))
                .average()
                .orElse(0);
        double low = 0;
        double high = 0.5;
        for (int step = 0; step < 24; step++) {
            double chance = (low + high) / 2;
            double stock = error.at(ErrorSpread.stdDevsFor(chance));
            // What was in backlog before the week's own demand came has been counted in an earlier week.
            if (error.expectedBacklog(stock) - error.expectedBacklog(stock + weekly) > unmet * weekly) {
                high = chance;
            } else {
                low = chance;
            }
        }
        return high;
    }

    /** No more is held than a year would sell, so a product that is running out is left with none. */
    private double demandAfter(int week) {
        return IntStream.rangeClosed(week, week + Outlook.WEEKS)
                .mapToDouble(t -> outlook.demandOf(product.id(), t))
                .sum();
    }

    /**
     * From the week in which demand surprises to the first in which more can be made, both included. A line that can shut down
     * may be cold then, and on average halfway through its least shutdown.
     */
    private int reactionWeeks() {
        double weeks = makers.stream()
                .mapToDouble(line -> line.canShutDown() ? line.heatUpWeeks() + (line.minDownWeeks() - 1) / 2.0 : 0)
                .average()
                .orElse(0);
        return (int) Math.round(outlook.settings().frozenWeeks() + 1 + QUEUE_WEEKS + weeks);
    }

    private double holding() {
        double making = makers.stream()
                .map(line -> Objects.requireNonNull(line.making(product.id())))
                .mapToDouble(row -> row.unitCost() + row.idleCost() / row.rate())
                .min()
                .orElse(0);
        return Math.max(product.holdingCost(), LEAST_HOLDING * making);
    }

    /** To two digits, so that a slight change of the error is no change of the problem. */
    private static double rounded(double figure) {
        return new BigDecimal(figure, new MathContext(2)).doubleValue();
    }
}

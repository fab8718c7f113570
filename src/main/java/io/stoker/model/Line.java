package io.stoker.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A production line with its costs and rules. A null idle limit is no limit. */
public record Line(
        String id,
        double shutdownCost,
        double restartCost,
        double downCostPerWeek,
        @Nullable Integer maxConsecutiveIdleWeeks,
        @Nullable Integer maxIdleWeeks,
        int minDownWeeks,
        int minRunWeeks,
        boolean canShutDown,
        boolean changeoverWhileIdle,
        List<LineProduct> products,
        List<Changeover> changeovers) {

    public Line {
        products = List.copyOf(products);
        changeovers = List.copyOf(changeovers);
    }

    /** A line with no costs of its own and no rules; the {@code with} methods add them. */
    public static Line of(String id, LineProduct... products) {
        return new Line(id, 0, 0, 0, null, null, 1, 1, true, true, List.of(products), List.of());
    }

    public @Nullable LineProduct making(@Nullable String product) {
        for (LineProduct row : products) {
            if (row.product().equals(product)) {
                return row;
            }
        }
        return null;
    }

    /** The cost of setting up for {@code to} after a different set-up; {@code from} is null after a shutdown. */
    public double changeoverCost(@Nullable String from, LineProduct to) {
        for (Changeover pair : changeovers) {
            if (pair.from().equals(from) && pair.to().equals(to.product())) {
                return pair.cost();
            }
        }
        return to.changeoverCost();
    }

    /**
     * The least length of a set-up, or of a shutdown for null. A state that the line could not stay in (a product that
     * it no longer makes, a shutdown of a line that cannot shut down) may end at once, or no schedule would exist.
     */
    public int minWeeksOf(@Nullable String setUp) {
        if (setUp == null) {
            return canShutDown ? minDownWeeks : 1;
        }
        return making(setUp) == null ? 1 : minRunWeeks;
    }

    /** What a week in this state makes. */
    public double output(LineWeek week) {
        LineProduct row = making(week.product());
        return row != null && week.status() == LineStatus.PRODUCING ? row.rate() : 0;
    }

    public Line withShutdownCosts(double shutdown, double restart, double downPerWeek) {
        return new Line(
                id,
                shutdown,
                restart,
                downPerWeek,
                maxConsecutiveIdleWeeks,
                maxIdleWeeks,
                minDownWeeks,
                minRunWeeks,
                canShutDown,
                changeoverWhileIdle,
                products,
                changeovers);
    }

    public Line withIdleLimits(@Nullable Integer consecutive, @Nullable Integer total) {
        return new Line(
                id,
                shutdownCost,
                restartCost,
                downCostPerWeek,
                consecutive,
                total,
                minDownWeeks,
                minRunWeeks,
                canShutDown,
                changeoverWhileIdle,
                products,
                changeovers);
    }

    public Line withMinimums(int downWeeks, int runWeeks) {
        return new Line(
                id,
                shutdownCost,
                restartCost,
                downCostPerWeek,
                maxConsecutiveIdleWeeks,
                maxIdleWeeks,
                downWeeks,
                runWeeks,
                canShutDown,
                changeoverWhileIdle,
                products,
                changeovers);
    }

    public Line withAbilities(boolean shutDown, boolean changeOverIdle) {
        return new Line(
                id,
                shutdownCost,
                restartCost,
                downCostPerWeek,
                maxConsecutiveIdleWeeks,
                maxIdleWeeks,
                minDownWeeks,
                minRunWeeks,
                shutDown,
                changeOverIdle,
                products,
                changeovers);
    }

    public Line withProducts(List<LineProduct> rows, List<Changeover> pairs) {
        return new Line(
                id,
                shutdownCost,
                restartCost,
                downCostPerWeek,
                maxConsecutiveIdleWeeks,
                maxIdleWeeks,
                minDownWeeks,
                minRunWeeks,
                canShutDown,
                changeoverWhileIdle,
                rows,
                pairs);
    }
}

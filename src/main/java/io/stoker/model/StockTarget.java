package io.stoker.model;

/**
 * A price on stock below a quantity. Unlike a minimum it is never a shortfall, and it counts backlog too: a target of 100
 * at 2 costs 60 in a week that ends with 70, and 220 in one that ends with -10.
 *
 * @param cost for each unit below the quantity, each week
 */
public record StockTarget(Steps quantity, double cost) {
    public double risk(Week week, double stock) {
        return cost * Math.max(0, quantity.at(week) - stock);
    }
}

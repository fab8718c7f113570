package io.stoker.solve.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Problems derived from another, for searches to work on. Only their arrays differ; {@code problem} is the original. */
public final class Restrictions {
    private Restrictions() {}

    /**
     * Accepts the breaches that no plan avoids even for one product alone. A plan within the result has the least
     * shortfall there is, and every such plan is within it. Returns its argument when there is no such breach.
     */
    public static Tables withEvidentShortfall(Tables tables) {
        ProductTable[] products = new ProductTable[tables.products.length];
        boolean any = false;
        for (int i = 0; i < products.length; i++) {
            double[] most = reachableStock(tables, i, true);
            double[] least = reachableStock(tables, i, false);
            ProductTable product = tables.products[i];
            products[i] = product.loosened(most, least);
            any |= !Arrays.equals(products[i].floor, product.floor)
                    || !Arrays.equals(products[i].ceiling, product.ceiling);
        }
        return any ? new Tables(tables.problem, tables.lines, products, tables.idleCap) : tables;
    }

    /** A product's stock if its lines make it in every week that they may ({@code most}), or only when they must. */
    public static double[] reachableStock(Tables tables, int i, boolean most) {
        ProductTable product = tables.products[i];
        double[] stock = new double[tables.weeks];
        for (int k = 0; k < product.line.length; k++) {
            LineTable line = tables.lines[product.line[k]];
            int setUp = product.setUp[k];
            int first = LineState.firstWeekOn(line, setUp);
            double made = 0;
            for (int t = 0; t < tables.weeks; t++) {
                int cell = Cell.producing(setUp);
                made += (most ? t >= first && line.allows(t, cell) : line.allowsOnly(t, cell, cell))
                        ? line.rate[setUp]
                        : 0;
                stock[t] += made;
            }
        }
        Arrays.setAll(stock, t -> stock[t] + product.base[t]);
        return stock;
    }

    /**
     * The problem of replanning some lines in the weeks [from, to), with everything else as in {@code grid}. Breaches
     * that the grid has are accepted, and none may grow. Its lines are in the order given; its costs differ from the
     * whole problem's by a constant.
     */
    public static Tables around(Tables tables, int[][] grid, int[] free, int from, int to) {
        int[] lineIndex = new int[tables.lines.length];
        Arrays.fill(lineIndex, -1);
        for (int n = 0; n < free.length; n++) {
            lineIndex[free[n]] = n;
        }
        int[] productIndex = new int[tables.products.length];
        List<ProductTable> products = new ArrayList<>();
        for (int i = 0; i < productIndex.length; i++) {
            ProductTable product = tables.products[i];
            int[] kept = IntStream.range(0, product.line.length)
                    .filter(k -> lineIndex[product.line[k]] >= 0)
                    .boxed()
                    .sorted(Comparator.comparingInt(k -> lineIndex[product.line[k]]))
                    .mapToInt(k -> k)
                    .toArray();
            if (kept.length > 0) {
                productIndex[i] = products.size();
                double[] stock = tables.stockOf(i, grid);
                products.add(product.loosened(stock, stock)
                        .madeBy(
                                Arrays.stream(kept)
                                        .map(k -> lineIndex[product.line[k]])
                                        .toArray(),
                                Arrays.stream(kept).map(k -> product.setUp[k]).toArray(),
                                baseWithOthers(tables, product, grid, lineIndex)));
            }
        }
        LineTable[] lines = new LineTable[free.length];
        Arrays.setAll(lines, n -> tables.lines[free[n]].within(productIndex, grid[free[n]], from, to));
        return new Tables(
                tables.problem, lines, products.toArray(ProductTable[]::new), idleLeft(tables, grid, lineIndex));
    }

    /**
     * The problem with a price on shortfalls, so that a search for the cheapest plan lessens them. A product may fall
     * two more weeks of output below its floor, to make room for another.
     *
     * @param weekPrice the price of a typical week's output being below the minimum for a week
     */
    public static Tables withPricedShortfall(Tables tables, double weekPrice) {
        double typicalRate = Arrays.stream(tables.lines)
                .flatMapToDouble(line -> Arrays.stream(line.rate).skip(1))
                .average()
                .orElse(1);
        ProductTable[] products = new ProductTable[tables.products.length];
        for (int i = 0; i < products.length; i++) {
            ProductTable product = tables.products[i];
            double fastest = IntStream.range(0, product.line.length)
                    .mapToDouble(k -> tables.lines[product.line[k]].rate[product.setUp[k]])
                    .max()
                    .orElse(0);
            products[i] = product.priced(weekPrice / typicalRate, 2 * fastest);
        }
        return new Tables(tables.problem, tables.lines, products, tables.idleCap);
    }

    private static double[] baseWithOthers(Tables tables, ProductTable product, int[][] grid, int[] lineIndex) {
        double[] base = product.base.clone();
        for (int k = 0; k < product.line.length; k++) {
            int j = product.line[k];
            double made = 0;
            for (int t = 0; lineIndex[j] < 0 && t < base.length; t++) {
                made += grid[j][t] == Cell.producing(product.setUp[k]) ? tables.lines[j].rate[product.setUp[k]] : 0;
                base[t] += made;
            }
        }
        return base;
    }

    private static int[] idleLeft(Tables tables, int[][] grid, int[] lineIndex) {
        int[] caps = tables.idleCap.clone();
        int used = 0;
        for (int t = 0; t < caps.length && caps[t] < LineTable.NO_LIMIT; t++) {
            for (int j = 0; j < grid.length; j++) {
                used += lineIndex[j] < 0 && tables.lines[j].isChosenIdle(t, grid[j][t]) ? 1 : 0;
            }
            caps[t] -= used;
        }
        for (int t = caps.length - 2; t >= 0; t--) {
            caps[t] = Math.min(caps[t], caps[t + 1]);
        }
        return caps;
    }
}

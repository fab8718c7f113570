package io.stoker.analysis.replay;

import io.stoker.analysis.StockRisk;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The chances of a stock-out that a policy's plans gave, against what came. A product-week counts once for each plan that
 * held it, so the counts are far from independent.
 *
 * @param near for a plan's first eight weeks
 * @param horizon for all its weeks
 */
public record Calibration(List<Bin> near, List<Bin> horizon) {
    private static final double[] EDGES = {0, 0.02, 0.05, 0.15, 0.3, 1};

    /** Stock is in backlog if it is further below 0 than rounding could take it. */
    private static final double ROUNDING = 1e-6;

    /**
     * The product-weeks that were given a chance of {@code from} or more, and under {@code to}. The last bin includes 1.
     *
     * @param expected the sum of their chances
     * @param ranOut how many of them ended in backlog
     */
    public record Bin(double from, double to, int count, double expected, int ranOut) {}

    public Calibration {
        near = List.copyOf(near);
        horizon = List.copyOf(horizon);
    }

    /**
     * @param given by the replayed week in which a plan was made, its chances from that week on
     * @param stock by replayed week, each product's true stock at its end
     */
    static Calibration of(Map<Integer, List<StockRisk.OfProduct>> given, List<Map<String, Double>> stock) {
        return new Calibration(bins(given, stock, Policy.Run.NEAR_WEEKS), bins(given, stock, stock.size()));
    }

    private static List<Bin> bins(
            Map<Integer, List<StockRisk.OfProduct>> given, List<Map<String, Double>> stock, int weeksAhead) {
        int bins = EDGES.length - 1;
        int[] count = new int[bins];
        int[] ranOut = new int[bins];
        double[] expected = new double[bins];
        given.forEach((made, products) -> {
            for (StockRisk.OfProduct product : products) {
                List<Double> chances = product.stockOutChance();
                for (int t = 0; t < Math.min(weeksAhead, chances.size()) && made + t < stock.size(); t++) {
                    int bin = 0;
                    while (bin < bins - 1 && chances.get(t) >= EDGES[bin + 1]) {
                        bin++;
                    }
                    count[bin]++;
                    expected[bin] += chances.get(t);
                    ranOut[bin] += stock.get(made + t).getOrDefault(product.product(), 0.0) < -ROUNDING ? 1 : 0;
                }
            }
        });
        return IntStream.range(0, bins)
                .mapToObj(bin -> new Bin(EDGES[bin], EDGES[bin + 1], count[bin], expected[bin], ranOut[bin]))
                .toList();
    }
}

package io.stoker.solve.bound;

import io.stoker.model.Line;
import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The bound by product. "One set-up per line and week" and the idle limits are priced in place of being enforced, which
 * leaves one exact dynamic programme for each {@link Item}. Any prices give a valid bound. They are one vector: a price
 * for each line and week, then one for each {@link IdleRow}, one for each item's {@link Item#weeksNeeded},
 * then those of {@link Switches}. For one thread.
 */
public final class Relaxation {
    public final Tables tables;
    public final Item[] items;
    public final CostToGo[] costToGo;
    public final List<IdleRow> idleRows;
    /** The cost that no decision changes; {@link Item#makeCost} and switches come on top of it. */
    public final double constant;

    private final int weeks;
    private final int firstIdleRow;
    private final int firstNeedRow;
    private final int size;
    private final Switches[] switches;
    private final Corridor[] rootCorridors;
    private final double[][] plainArcs;
    private final double[] arcs;
    private final double[][] idlePrice;
    private final int[][] idleSoFar;

    /** @param states about how many states the programmes may have in all; a state takes four bytes */
    public Relaxation(Tables tables, long states) {
        this.tables = tables;
        weeks = tables.weeks;
        int lines = tables.lines.length;
        List<Item> all = new ArrayList<>();
        double fixedCost = 0;
        long shared = Arrays.stream(tables.products)
                .filter(product -> product.line.length > 1)
                .count();
        for (ProductTable product : tables.products) {
            if (product.line.length > 0) {
                all.add(Item.ofProduct(tables, product, Math.max(1, states / Math.max(1, shared))));
            }
            for (int t = 0; t < weeks; t++) {
                double stock = product.base[t];
                fixedCost += product.line.length > 0
                        ? product.holdingCost * stock
                        : product.admits(t, stock) ? product.stockCost(t, stock) : Double.POSITIVE_INFINITY;
            }
        }
        constant = fixedCost;
        IntStream.range(0, lines).forEach(j -> all.add(Item.ofDownWeeks(tables, j)));
        items = all.toArray(Item[]::new);
        costToGo = all.stream().map(item -> new CostToGo(item, weeks)).toArray(CostToGo[]::new);
        plainArcs = all.stream().map(this::plainArcs).toArray(double[][]::new);
        arcs = new double
                [Arrays.stream(plainArcs).mapToInt(costs -> costs.length).max().orElse(0)];
        idleRows = IdleRow.of(tables);
        firstIdleRow = lines * weeks;
        firstNeedRow = firstIdleRow + idleRows.size();
        int count = firstNeedRow + items.length;
        boolean[] untracked = new boolean[lines];
        for (Item item : items) {
            for (int k = 0; k < item.line.length; k++) {
                untracked[item.line[k]] |= item.radix[k] == 1;
            }
        }
        switches = new Switches[lines];
        for (int j = 0; j < lines; j++) {
            switches[j] = new Switches(tables.lines[j], weeks, count, !untracked[j]);
            count += switches[j].multipliers();
        }
        size = count;
        idlePrice = new double[lines + 1][weeks + 1];
        idleSoFar = new int[lines + 1][weeks + 1];
        rootCorridors = all.stream().map(this::rootCorridor).toArray(Corridor[]::new);
        confine(rootCorridors);
    }

    /** Whether a problem is small enough to relax at all: the arc costs take 100 bytes for each set-up and week. */
    public static boolean fits(Tables tables) {
        long stages = Arrays.stream(tables.lines).mapToLong(line -> line.setUps).sum() * tables.weeks;
        return stages <= Math.min(1_500_000, Runtime.getRuntime().maxMemory() / 2000);
    }

    /** Prices at which a week down costs nothing. */
    public double[] startPrices() {
        double[] prices = new double[size];
        for (int j = 0; j < tables.lines.length; j++) {
            Line line = tables.lines[j].line;
            Arrays.fill(prices, j * weeks, (j + 1) * weeks, -line.downCostPerWeek());
        }
        return prices;
    }

    /** One line's share of the prices, to start another relaxation that has the same line from. */
    public double[] pricesOf(int line, double[] prices) {
        double[] share = Arrays.copyOfRange(prices, line * weeks, (line + 1) * weeks);
        share = Arrays.copyOf(share, weeks + switches[line].multipliers());
        System.arraycopy(prices, switches[line].offset, share, weeks, share.length - weeks);
        return share;
    }

    /** Writes a share from {@link #pricesOf} into {@code prices}. */
    public void setPricesOf(int line, double[] share, double[] prices) {
        System.arraycopy(share, 0, prices, line * weeks, weeks);
        System.arraycopy(
                share,
                weeks,
                prices,
                switches[line].offset,
                Math.min(share.length - weeks, switches[line].multipliers()));
    }

    public Corridor[] rootCorridors() {
        return rootCorridors.clone();
    }

    /** Holds each item's output to a corridor inside its root corridor. */
    public void confine(Corridor[] corridors) {
        for (int n = 0; n < items.length; n++) {
            if (costToGo[n].corridor() != corridors[n]) {
                costToGo[n].confine(corridors[n]);
            }
        }
    }

    /** Whether some product has too many lines for its changeovers to be counted. */
    public boolean isWeakened() {
        return Arrays.stream(items).anyMatch(item -> item.radix[item.radix.length - 1] == 1);
    }

    /** Nominal nanoseconds of one {@link #evaluate}. */
    public double work() {
        double sum = 4.0 * size;
        for (CostToGo programme : costToGo) {
            sum += programme.work();
        }
        for (Switches line : switches) {
            sum += line.work();
        }
        return sum;
    }

    /** What the bound holds for this line and week besides the items' costs. */
    public double ownTerm(double[] prices, int line, int t) {
        return switches[line].booked[t] - prices[line * weeks + t];
    }

    public double idleRowPrice(double[] prices, int row) {
        return prices[firstIdleRow + row];
    }

    /** What the bound gives back for a week's output of an item's slot. */
    public double outputCredit(double[] prices, int item, int slot) {
        return prices[firstNeedRow + item] * items[item].shareOfWeek[slot];
    }

    /** Whether this multiplier prices an inequality, and so may not be negative. */
    boolean isOneSided(int index) {
        return index >= firstIdleRow && index < firstNeedRow + items.length;
    }

    /** The bound at these prices, infinite if some item has no plan. Fills {@code slope} with a subgradient. */
    public double evaluate(double[] prices, double[] slope) {
        Arrays.fill(slope, 0, firstIdleRow, -1);
        Arrays.fill(slope, firstIdleRow, size, 0);
        double bound = constant + spreadIdlePrices(prices);
        for (int n = 0; n < firstIdleRow; n++) {
            bound -= prices[n];
        }
        for (int n = 0; n < items.length && bound < Double.POSITIVE_INFINITY; n++) {
            priceArcs(n, prices);
            bound += costToGo[n].solve(arcs) + prices[firstNeedRow + n] * items[n].weeksNeeded;
            slope[firstNeedRow + n] = items[n].weeksNeeded - count(items[n], costToGo[n].choice, slope);
        }
        for (Switches line : switches) {
            bound += line.book(prices, slope);
        }
        countIdleRows(slope);
        return bound;
    }

    /** A line cannot be down in the weeks that it needs for the products that only it makes. */
    private Corridor rootCorridor(Item item) {
        if (item.product != null) {
            return item.corridor;
        }
        int[] high = IntStream.rangeClosed(0, weeks).toArray();
        for (Item other : items) {
            for (int t = 0; other.product != null && Arrays.equals(other.line, item.line) && t <= weeks; t++) {
                high[t] = Math.max(-1, high[t] - other.corridor.low()[t]);
            }
        }
        return item.below(high);
    }

    /** Arc costs before any price, laid out as {@link CostToGo#ARCS} says. */
    private double[] plainArcs(Item item) {
        int slots = item.line.length;
        double[] costs = new double[weeks * slots * CostToGo.ARCS];
        double never = Double.POSITIVE_INFINITY;
        for (int g = 0; g < weeks * slots; g++) {
            int t = g / slots;
            int k = g % slots;
            LineTable line = tables.lines[item.line[k]];
            int setUp = item.setUp[k];
            boolean capped =
                    !line.forcedIdle[t] && Math.min(line.maxStreak, Math.min(line.idleCap[t], tables.idleCap[t])) == 0;
            double idle = setUp == 0 || capped ? never : line.cellCost[t][Cell.idle(setUp)];
            double away = line.allowsOnly(t, Math.max(0, Cell.idle(setUp)), Cell.producing(setUp)) ? never : 0;
            for (int a = g * CostToGo.ARCS; a < (g + 1) * CostToGo.ARCS; a += 3) {
                costs[a + CostToGo.AWAY] = away;
                costs[a + CostToGo.IDLE] = idle;
                costs[a + CostToGo.MAKE] = item.makeCost[k][t];
            }
            boolean free = line.fixed[t] || (t == 0 && line.startSetUp < 0);
            if (!free && item.radix[k] > 1 && !line.line.changeoverWhileIdle()) {
                costs[g * CostToGo.ARCS + CostToGo.IDLE] = never;
            }
            if (!free) {
                costs[g * CostToGo.ARCS + 6 + CostToGo.AWAY] = never;
            }
        }
        return costs;
    }

    private void priceArcs(int n, double[] prices) {
        Item item = items[n];
        double[] plain = plainArcs[n];
        int slots = item.line.length;
        for (int k = 0; k < slots; k++) {
            int j = item.line[k];
            boolean[] forcedIdle = tables.lines[j].forcedIdle;
            double credit = outputCredit(prices, n, k);
            for (int t = 0; t < weeks; t++) {
                double make = prices[j * weeks + t] - credit;
                double idle = prices[j * weeks + t] + (forcedIdle[t] ? 0 : idlePrice[j][t]);
                double start = item.radix[k] == 1 ? 0 : switches[j].startPrice(prices, t, item.setUp[k]);
                double end = switches[j].endPrice(prices, t, item.setUp[k]);
                int a = (t * slots + k) * CostToGo.ARCS;
                arcs[a] = plain[a];
                arcs[a + 1] = plain[a + 1] + idle + start;
                arcs[a + 2] = plain[a + 2] + make + start;
                arcs[a + 3] = plain[a + 3] + end;
                arcs[a + 4] = plain[a + 4] + idle;
                arcs[a + 5] = plain[a + 5] + make;
                arcs[a + 6] = plain[a + 6] + end;
                arcs[a + 7] = arcs[a + 4];
                arcs[a + 8] = arcs[a + 5];
            }
        }
    }

    /** Counts an item's plan in the subgradient, and returns its output in {@link Item#shareOfWeek}. */
    private double count(Item item, byte[] choice, double[] slope) {
        double made = 0;
        int slots = item.line.length;
        for (int k = 0; k < slots; k++) {
            int j = item.line[k];
            boolean before = false;
            for (int t = 0; t < weeks; t++) {
                int chosen = choice[t * slots + k];
                boolean on = chosen != CostToGo.AWAY;
                slope[j * weeks + t] += on ? 1 : 0;
                made += chosen == CostToGo.MAKE ? item.shareOfWeek[k] : 0;
                if (chosen == CostToGo.IDLE && !tables.lines[j].forcedIdle[t]) {
                    idleSoFar[j][t + 1]++;
                    idleSoFar[tables.lines.length][t + 1]++;
                }
                if (on != before) {
                    switches[j].count(slope, t, item.setUp[k], on);
                }
                before = on;
            }
        }
        return made;
    }

    /** Fills {@code idlePrice} by line and week, clears the idle counts, and returns the rows' own term. */
    private double spreadIdlePrices(double[] prices) {
        int plant = tables.lines.length;
        for (int j = 0; j <= plant; j++) {
            Arrays.fill(idlePrice[j], 0);
            Arrays.fill(idleSoFar[j], 0);
        }
        double term = 0;
        for (int r = 0; r < idleRows.size(); r++) {
            double price = prices[firstIdleRow + r];
            IdleRow row = idleRows.get(r);
            term -= price * row.cap();
            for (int t = row.first(); price > 0 && t <= row.last(); t++) {
                idlePrice[row.line() < 0 ? plant : row.line()][t] += price;
            }
        }
        for (int j = 0; j < plant; j++) {
            for (int t = 0; t < weeks; t++) {
                idlePrice[j][t] += idlePrice[plant][t];
            }
        }
        return term;
    }

    private void countIdleRows(double[] slope) {
        for (int[] counts : idleSoFar) {
            for (int t = 0; t < weeks; t++) {
                counts[t + 1] += counts[t];
            }
        }
        for (int r = 0; r < idleRows.size(); r++) {
            IdleRow row = idleRows.get(r);
            int[] counts = idleSoFar[row.line() < 0 ? tables.lines.length : row.line()];
            slope[firstIdleRow + r] = counts[row.last() + 1] - counts[row.first()] - row.cap();
        }
    }
}

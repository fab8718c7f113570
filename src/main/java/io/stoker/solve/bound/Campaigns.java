package io.stoker.solve.bound;

import io.stoker.model.Evaluator;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A product's programme whose size grows with its lines, not with their subsets. A plan is a sequence of whole campaigns
 * (see {@link CampaignCosts}), and each one's output counts against the stock limits as soon as it starts. That gives
 * little away while a line makes the product faster than it is sold. The output so far, q, then says by which week the
 * next campaign must start, so the state needs no week:
 *
 * <pre>reach(q + steps of c) = min reach(q) + the cheapest start of a campaign c by that week</pre>
 *
 * Where a shortage has a price, a later start pays what the campaign would have saved in the weeks before it. The
 * maximum stock is left out.
 */
final class Campaigns {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    /** The most steps that the horizon's need is counted in. */
    private static final int MOST_STEPS = 2000;
    /** Fewer steps are taken, down to these, where there are so many campaigns that an evaluation would be slow. */
    private static final int LEAST_STEPS = 250;

    private static final double STEPS_TIMES_CAMPAIGNS = 4e7;
    private static final double BYTES_PER_CAMPAIGN = 40;
    /** Campaigns suit a product that needs no more than this share of one line. */
    private static final double MOST_LOAD = 0.8;

    private final int weeks;
    private final CampaignCosts[] lines;
    private final int top;
    /** The kinds of campaign that make anything, most steps first: their line's index, their kind there, their steps. */
    private final int[] lineOf;

    private final int[] kindOf;
    private final int[] steps;
    /** By q: the last week in which the next campaign may start, or {@code weeks} if none is needed. */
    private final int[] lastStart;
    /** By q: the last week in which it can start with no priced shortage before it. */
    private final int[] freeStart;
    /** [q][t]: the priced shortage of the weeks before t. Empty if shortage has no price. */
    private final double[][] shortage;
    /**
     * [campaign][t]: the least cost of it, or of a larger one, that starts in week t or before, and which that is, as
     * campaign * weeks + start.
     */
    private final double[][] cheapest;

    private final int[][] cheapestStart;
    /** The campaigns that are cheaper than every larger one by some week. */
    private final int[] live;

    private int liveCount;
    private final int[] useful;
    private final double[] usefulCost;
    private final int[] usefulSteps;
    private final double[] reach;
    private final int[] cameFrom;
    /** By q: campaign * weeks + the week by which it started. */
    private final int[] cameBy;

    Campaigns(Tables tables, Losses[] losses, ProductTable product) {
        weeks = tables.weeks;
        double enough = needOf(product);
        lines = new CampaignCosts[product.line.length];
        List<int[]> kinds = new ArrayList<>();
        for (int k = 0; k < lines.length; k++) {
            lines[k] = new CampaignCosts(tables, product.line[k], product.setUp[k], losses[product.line[k]], enough);
            for (int kind = 0; kind < lines[k].kinds; kind++) {
                if (lines[k].output(kind) > 0) {
                    kinds.add(new int[] {k, kind});
                }
            }
        }
        kinds.sort(Comparator.comparingDouble(kind -> -lines[kind[0]].output(kind[1])));
        lineOf = kinds.stream().mapToInt(kind -> kind[0]).toArray();
        kindOf = kinds.stream().mapToInt(kind -> kind[1]).toArray();
        OutputGrid grid = gridOf(tables, product, enough);
        steps = new int[kinds.size()];
        Arrays.setAll(steps, c -> Math.max(1, grid.stepsOf(lines[lineOf[c]].output(kindOf[c]))));
        top = Math.max(0, grid.stepsOf(enough));
        lastStart = new int[top + 1];
        freeStart = new int[top + 1];
        shortage = new double[product.hasPricedShortage() ? top + 1 : 0][weeks + 1];
        for (int q = 0; q <= top; q++) {
            fillDeadlines(product, q, q * grid.high());
        }
        cheapest = new double[steps.length][weeks];
        cheapestStart = new int[steps.length][weeks];
        live = new int[steps.length];
        useful = new int[steps.length];
        usefulCost = new double[steps.length];
        usefulSteps = new int[steps.length];
        reach = new double[top + 1];
        cameFrom = new int[top + 1];
        cameBy = new int[top + 1];
    }

    /** Whether a line can keep up with the product, and its campaigns fit its share of a tenth of the heap. */
    static boolean suit(Tables tables, ProductTable product) {
        double weeksNeeded = needOf(product) / meanOf(ratesOf(tables, product));
        double bytes = BYTES_PER_CAMPAIGN * product.line.length * tables.weeks * (2 + weeksNeeded);
        return weeksNeeded <= MOST_LOAD * tables.weeks
                && bytes <= Runtime.getRuntime().maxMemory() / 10.0 / tables.products.length;
    }

    /** Nominal nanoseconds of one {@link #solve}. */
    double work() {
        double sum = steps.length * (2.0 * weeks + top * (shortage.length > 0 ? 1.2 : 0.3));
        for (CampaignCosts line : lines) {
            sum += line.work();
        }
        return sum;
    }

    /** The least cost under these prices, infinite if there is no plan. Counts the plan in the subgradient. */
    double solve(PricedRows rows) {
        double gains = 0;
        for (CampaignCosts line : lines) {
            gains += line.price(rows);
        }
        findCheapestStarts();
        Arrays.fill(reach, NEVER);
        reach[0] = 0;
        double best = NEVER;
        int last = -1;
        int listed = -1;
        int count = 0;
        for (int q = 0; q <= top; q++) {
            if (reach[q] == NEVER || isDominated(q)) {
                continue;
            }
            double ending = lastStart[q] < weeks ? NEVER : reach[q] + (shortage.length > 0 ? shortage[q][weeks] : 0);
            if (ending < best) {
                best = ending;
                last = q;
            }
            int by = Math.min(weeks - 1, freeStart[q]);
            if (by != listed) {
                count = listUseful(by);
                listed = by;
            }
            extend(q, by, count);
            if (shortage.length > 0) {
                extendLate(q, by);
            }
        }
        for (int q = last; q > 0; q = cameFrom[q]) {
            int taken = cheapestStart[cameBy[q] / weeks][cameBy[q] % weeks];
            lines[lineOf[taken / weeks]].take(rows, taken % weeks, kindOf[taken / weeks]);
        }
        return gains + best;
    }

    private void findCheapestStarts() {
        liveCount = 0;
        for (int c = 0; c < steps.length; c++) {
            double[] costs = lines[lineOf[c]].cost;
            int stride = lines[lineOf[c]].kinds;
            double least = NEVER;
            int start = 0;
            boolean own = false;
            for (int t = 0, at = kindOf[c]; t < weeks; t++, at += stride) {
                if (c > 0 && cheapest[c - 1][t] <= least) {
                    least = cheapest[c - 1][t];
                    start = cheapestStart[c - 1][t];
                }
                if (costs[at] < least) {
                    least = costs[at];
                    start = c * weeks + t;
                    own = true;
                }
                cheapest[c][t] = least;
                cheapestStart[c][t] = start;
            }
            if (own) {
                live[liveCount++] = c;
            }
        }
    }

    /** Whether a little more output has been reached for no more cost. More is never worse, with no maximum. */
    private boolean isDominated(int q) {
        for (int more = q + 1, end = Math.min(top, q + 8); more <= end; more++) {
            if (reach[more] <= reach[q]) {
                return true;
            }
        }
        return false;
    }

    /** Lists the campaigns that are cheaper by this week than every larger one, and returns their number. */
    private int listUseful(int by) {
        int count = 0;
        double least = NEVER;
        for (int n = 0; n < liveCount; n++) {
            int c = live[n];
            if (cheapest[c][by] < least) {
                least = cheapest[c][by];
                useful[count] = c;
                usefulSteps[count] = steps[c];
                usefulCost[count++] = least;
            }
        }
        return count;
    }

    private void extend(int q, int by, int count) {
        double soFar = reach[q];
        for (int n = count - 1, next = q; n >= 0 && next < top; n--) {
            next = Math.min(top, q + usefulSteps[n]);
            if (soFar + usefulCost[n] < reach[next]) {
                reach[next] = soFar + usefulCost[n];
                cameFrom[next] = q;
                cameBy[next] = useful[n] * weeks + by;
            }
        }
    }

    private void extendLate(int q, int free) {
        int latest = Math.min(weeks - 1, lastStart[q]);
        double soFar = reach[q];
        double[] without = shortage[q];
        for (int n = liveCount - 1, next = q; n >= 0 && next < top; n--) {
            int c = live[n];
            next = Math.min(top, q + steps[c]);
            double[] costs = cheapest[c];
            double[] with = shortage[next];
            double room = reach[next] - soFar - costs[latest];
            for (int t = free + 1; t <= latest && without[t] - with[t] < room; t++) {
                double cost = soFar + costs[t] + without[t] - with[t];
                if (cost < reach[next]) {
                    reach[next] = cost;
                    cameFrom[next] = q;
                    cameBy[next] = c * weeks + t;
                    room = cost - soFar - costs[latest];
                }
            }
        }
    }

    private void fillDeadlines(ProductTable product, int q, double made) {
        lastStart[q] = weeks;
        freeStart[q] = weeks;
        for (int t = 0; t < weeks; t++) {
            double stock = product.base[t] + made + 2 * Evaluator.TOLERANCE + 1e-11 * Math.abs(product.base[t]);
            double breach = shortage.length > 0 ? Math.max(0, Item.breachCost(product, t, stock)) : 0;
            if (shortage.length > 0) {
                shortage[q][t + 1] = shortage[q][t] + breach;
            }
            lastStart[q] = stock < product.floor[t] ? Math.min(lastStart[q], t) : lastStart[q];
            freeStart[q] = stock < product.floor[t] || breach > 0 ? Math.min(freeStart[q], t) : freeStart[q];
        }
    }

    /** The rates' own grid if it is exact and small enough. Else a campaign is rounded up, once, on the finest. */
    private OutputGrid gridOf(Tables tables, ProductTable product, double enough) {
        double[] outputs = new double[lineOf.length];
        Arrays.setAll(outputs, c -> lines[lineOf[c]].output(kindOf[c]));
        OutputGrid own = OutputGrid.of(ratesOf(tables, product), new double[0], 100);
        double affordable = STEPS_TIMES_CAMPAIGNS / tables.products.length / Math.max(1, outputs.length);
        double step =
                enough > 0 ? enough / Math.max(LEAST_STEPS, Math.min(MOST_STEPS, Math.floor(affordable))) : own.high();
        return own.isExact(outputs) && own.high() >= step ? own : new OutputGrid(step, step);
    }

    /** The output after which no limit is broken and no target missed. */
    private static double needOf(ProductTable product) {
        double need = 0;
        for (int t = 0; t < product.base.length; t++) {
            need = Math.max(need, product.enough[t] - product.base[t]);
        }
        return need;
    }

    private static double[] ratesOf(Tables tables, ProductTable product) {
        double[] rates = new double[product.line.length];
        Arrays.setAll(rates, k -> tables.lines[product.line[k]].rate[product.setUp[k]]);
        return rates;
    }

    private static double meanOf(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }
}

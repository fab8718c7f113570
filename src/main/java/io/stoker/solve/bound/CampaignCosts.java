package io.stoker.solve.bound;

import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineState;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.Tables;
import java.util.Arrays;

/**
 * The priced cost of every campaign of one product on one line. A campaign is one set-up from its start to its end, with
 * n producing weeks and any idle ones. With r the weeks that it must still last, backwards over the weeks:
 *
 * <pre>rest[r](t, n) = min(make(t) + rest[r-1](t+1, n-1), idle(t) + rest[r-1](t+1, n), end(t) if n = 0 and r = 0)</pre>
 *
 * The largest n stands for that many or more. A kind of campaign is its n and the days that its first week loses:
 * kind = way * lengths + n, where way 0 loses none, and each further way is a class of {@link Losses} that does.
 */
final class CampaignCosts {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final int LONGEST_RUN = 6;

    final int kinds;
    /** By week * kinds + kind: the cost of the best campaign that starts then, less that week's {@code gain}. */
    final double[] cost;

    private final LineTable table;
    private final int line;
    private final int setUp;
    private final Losses losses;
    private final int weeks;
    private final int lengths;
    private final int minRun;
    private final int firstWeek;
    /** The first class of losses that loses anything. */
    private final int firstLoss;

    private final double holding;
    private final double bestShare;
    private final double[] plainMake;
    private final double[] plainIdle;
    private final double[] make;
    private final double[] idle;
    private final double[] end;
    private final double[][] rest;
    /** By week * kinds + kind: twice the class of its start, plus one if its first week produces. */
    private final short[] opening;
    /** By week: the cost of its cheapest campaign if that is below zero, and then that campaign's kind. */
    private final double[] gain;

    private final int[] gainKind;

    /** Campaigns that make more than {@code enough} are not told apart. */
    CampaignCosts(Tables tables, int line, int setUp, Losses losses, double enough) {
        this.line = line;
        this.setUp = setUp;
        this.losses = losses;
        table = tables.lines[line];
        weeks = tables.weeks;
        holding = tables.products[table.product[setUp]].holdingCost;
        bestShare = Arrays.stream(table.availability).max().orElseThrow();
        firstLoss = losses.share(setUp, 0) > 0 ? 0 : 1;
        int ways = 1 + losses.count(setUp) - firstLoss;
        double longest = Math.ceil(enough / (table.rate[setUp] * bestShare)) + (ways > 1 ? 1 : 0);
        lengths = 1 + (int) Math.max(1, longest < weeks ? longest : weeks);
        kinds = ways * lengths;
        minRun = Math.min(LONGEST_RUN, table.minWeeks[setUp]);
        firstWeek = LineState.firstWeekOn(table, setUp);
        plainMake = new double[weeks];
        plainIdle = new double[weeks];
        for (int t = 0; t < weeks; t++) {
            plainMake[t] = table.cellCost[t][Cell.producing(setUp)] + held(t, table.output(t, setUp, setUp));
            plainIdle[t] = Slot.hasNoIdleLeft(tables, table, t) ? NEVER : table.cellCost[t][Cell.idle(setUp)];
        }
        make = new double[weeks];
        idle = new double[weeks];
        end = new double[weeks];
        rest = new double[minRun][(weeks + 1) * lengths];
        for (double[] layer : rest) {
            Arrays.fill(layer, weeks * lengths + 1, layer.length, NEVER);
        }
        cost = new double[weeks * kinds];
        opening = new short[cost.length];
        gain = new double[weeks];
        gainKind = new int[weeks];
    }

    /** No campaign of this kind makes more. */
    double output(int kind) {
        int n = kind % lengths;
        double lost = kind < lengths ? 0 : Math.min(bestShare, losses.share(setUp, firstLoss + kind / lengths - 1));
        return n == 0 ? 0 : table.rate[setUp] * (n * bestShare - lost);
    }

    /** Nominal nanoseconds of one {@link #price}. */
    double work() {
        return weeks * (25.0 + 1.5 * lengths * minRun + 2.5 * kinds);
    }

    /**
     * Fills {@code cost}. A week starts one campaign at most, so one that pays for itself is taken whatever else happens;
     * it is counted in the subgradient, and the others of its week cost what they add to it. Returns the sum of those.
     */
    double price(PricedRows rows) {
        for (int t = weeks - 1; t >= 0; t--) {
            make[t] = plainMake[t] + rows.cellPrice(line, t, Cell.producing(setUp));
            idle[t] = plainIdle[t] + rows.cellPrice(line, t, Cell.idle(setUp));
            end[t] = rows.endPrice(line, t, setUp);
            for (int r = 0; r < minRun; r++) {
                fillRest(r, t);
            }
        }
        Arrays.fill(cost, NEVER);
        double sum = 0;
        for (int t = firstWeek; t < weeks; t++) {
            fillStarts(rows, t);
            double least = 0;
            for (int kind = 0; kind < kinds; kind++) {
                if (cost[t * kinds + kind] < least) {
                    least = cost[t * kinds + kind];
                    gainKind[t] = kind;
                }
            }
            gain[t] = least;
            if (least < 0) {
                for (int kind = 0; kind < kinds; kind++) {
                    cost[t * kinds + kind] -= least;
                }
                count(rows, t, gainKind[t], 1);
                sum += least;
            }
        }
        return sum;
    }

    /** Counts a campaign in the subgradient, in place of the one that its week had for nothing. */
    void take(PricedRows rows, int t, int kind) {
        count(rows, t, kind, 1);
        if (gain[t] < 0) {
            count(rows, t, gainKind[t], -1);
        }
    }

    private double held(int t, double output) {
        return holding * output * (weeks - t);
    }

    private void fillRest(int r, int t) {
        double[] now = rest[r];
        double[] next = rest[Math.max(0, r - 1)];
        int at = t * lengths;
        int after = at + lengths;
        double making = make[t];
        double idling = idle[t];
        now[at] = Math.min(idling + next[after], r == 0 || table.mayCutShort(t, setUp) ? end[t] : NEVER);
        for (int n = 1; n < lengths; n++) {
            double made = making + next[after + n - 1];
            double waited = idling + next[after + n];
            now[at + n] = made < waited ? made : waited;
        }
        now[after - 1] = Math.min(now[after - 1], making + next[after + lengths - 1]);
    }

    private void fillStarts(PricedRows rows, int t) {
        double[] next = rest[stayAfterStart(t)];
        int after = (t + 1) * lengths;
        boolean continues = continuesHistory(t);
        for (int loss = 0; loss < (t == 0 ? 1 : losses.count(setUp)); loss++) {
            double start = continues ? 0 : rows.startPrice(line, t, setUp, loss);
            double idling = continues || Slot.mayStartIdle(table, t) ? start + idle[t] : NEVER;
            double making = start + make[t] + held(t, losses.output(t, setUp, loss) - table.output(t, setUp, setUp));
            int at = t * kinds;
            int made = at + wayOf(t, loss) * lengths;
            for (int n = 0; n < lengths; n++) {
                offer(at + n, idling + next[after + n], 2 * loss);
                if (n > 0) {
                    offer(made + n, making + next[after + n - 1], 2 * loss + 1);
                }
            }
            offer(made + lengths - 1, making + next[after + lengths - 1], 2 * loss + 1);
        }
    }

    /** The way of a start that produces at once. In week 0 it is the one that loses most but no more than is true. */
    private int wayOf(int t, int loss) {
        int way = t > 0 ? loss + 1 - firstLoss : 0;
        double lost = t > 0 || table.startSetUp < 0 ? 0 : table.lostShare[table.startSetUp][setUp];
        while (t == 0 && firstLoss + way < losses.count(setUp) && losses.share(setUp, firstLoss + way) <= lost) {
            way++;
        }
        return way;
    }

    private void offer(int index, double value, int how) {
        if (value < cost[index]) {
            cost[index] = value;
            opening[index] = (short) how;
        }
    }

    private boolean continuesHistory(int t) {
        return t == 0 && table.startSetUp == setUp;
    }

    private int stayAfterStart(int t) {
        int stay = continuesHistory(t) ? LineState.stay(LineState.start(table)) : minRun;
        return Math.max(0, Math.min(stay, minRun) - 1);
    }

    private void count(PricedRows rows, int start, int kind, int times) {
        int how = opening[start * kinds + kind];
        if (!continuesHistory(start)) {
            rows.countStart(line, start, setUp, how / 2, times);
        }
        int n = kind % lengths;
        int r = stayAfterStart(start);
        boolean makes = how % 2 == 1;
        for (int t = start; ; ) {
            rows.countCell(line, t, makes ? Cell.producing(setUp) : Cell.idle(setUp), times);
            int at = ++t * lengths;
            if (makes && (n < lengths - 1 || rest[r][at + n - 1] <= rest[r][at + n])) {
                n--;
            }
            if (t == weeks) {
                return;
            }
            double value = rest[r][at + n];
            if (n == 0 && (r == 0 || table.mayCutShort(t, setUp)) && value == end[t]) {
                rows.countEnd(line, t, setUp, times);
                return;
            }
            r = Math.max(0, r - 1);
            makes = n > 0 && value != idle[t] + rest[r][at + lengths + n];
        }
    }
}

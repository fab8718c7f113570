package io.stoker.solve.bound;

import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineTable;
import java.util.stream.IntStream;

/**
 * One line's switching costs, split into a price for starting each set-up and a price for ending it, which the items
 * pay. The prices are multipliers: each week the line itself may book one switch at its true cost less the two prices,
 * and the rows ask that it books what the items do. That has the strength of the unit-flow model of changeovers, and
 * helps even where costs do not depend on the sequence, since one set-up can start only where another ends. On a line
 * too large for that, the start price is simply the cheapest way in.
 */
final class Switches {
    /** Booking takes the square of this, each week. */
    private static final int MOST_SET_UPS = 64;

    private final LineTable line;
    private final int firstSetUp;
    private final int weeks;
    /** Where this line's multipliers begin among the prices. */
    final int offset;

    private final boolean dual;
    private final double[] cheapestIn;
    /** By week: the line's own least booking, 0 or below. */
    final double[] booked;

    Switches(LineTable line, int weeks, int offset, boolean tracked) {
        this.line = line;
        this.weeks = weeks;
        this.offset = offset;
        booked = new double[weeks];
        cheapestIn = new double[line.setUps];

        firstSetUp = IntStream.range(0, weeks).anyMatch(t -> line.allows(t, Cell.DOWN)) ? 0 : 1;
        for (int to = 0; to < line.setUps; to++) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (int from = firstSetUp; from < line.setUps; from++) {
                least = from == to ? least : Math.min(least, line.switchCost[from][to]);
                most = Math.max(most, line.switchCost[from][to]);
            }
            cheapestIn[to] = Math.min(least, most);
        }
        dual = tracked && line.setUps <= MOST_SET_UPS;
    }

    int multipliers() {
        return dual ? 2 * line.setUps * weeks : 0;
    }

    double work() {
        return dual ? (double) weeks * line.setUps * line.setUps : 0;
    }

    double startPrice(double[] prices, int t, int setUp) {
        return t == 0 ? line.startCost(setUp) : cheapestIn[setUp] + (dual ? prices[index(t, setUp)] : 0);
    }

    double endPrice(double[] prices, int t, int setUp) {
        return t > 0 && dual ? prices[index(t, setUp) + line.setUps] : 0;
    }

    /** Counts an item's start or end of a set-up in the subgradient. */
    void count(double[] slope, int t, int setUp, boolean starts) {
        if (dual && t > 0) {
            slope[index(t, setUp) + (starts ? 0 : line.setUps)]++;
        }
    }

    /** Books each week's best switch, and returns their sum. */
    double book(double[] prices, double[] slope) {
        double sum = 0;
        int setUps = line.setUps;
        for (int t = 1; dual && t < weeks; t++) {
            int at = index(t, 0);
            double best = 0;
            int bestFrom = -1;
            int bestTo = -1;
            for (int from = firstSetUp; from < setUps; from++) {
                double[] costs = line.switchCost[from];
                double end = prices[at + setUps + from];
                for (int to = firstSetUp; to < setUps; to++) {
                    double net = costs[to] - cheapestIn[to] - prices[at + to] - end;
                    if (net < best && to != from) {
                        best = net;
                        bestFrom = from;
                        bestTo = to;
                    }
                }
            }
            if (bestFrom >= 0) {
                slope[at + bestTo]--;
                slope[at + setUps + bestFrom]--;
            }
            booked[t] = best;
            sum += best;
        }
        return sum;
    }

    private int index(int t, int setUp) {
        return offset + 2 * line.setUps * t + setUp;
    }
}

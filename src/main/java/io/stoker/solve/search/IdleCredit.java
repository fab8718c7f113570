package io.stoker.solve.search;

import io.stoker.solve.bound.IdleRow;
import io.stoker.solve.bound.Relaxation;
import io.stoker.solve.core.LineState;
import java.util.ArrayList;
import java.util.List;

/**
 * The relaxed idle limits' share of a beam state's bound: price * (idle weeks so far - cap) for each row that has not
 * ended. For a streak row the weeks so far are taken as none, which only lowers the bound.
 */
final class IdleCredit {
    private final Relaxation relaxation;
    private final double[] prices;
    private final double[] perWeek;
    private final List<List<Integer>> endingIn = new ArrayList<>();

    IdleCredit(Relaxation relaxation, double[] prices) {
        this.relaxation = relaxation;
        this.prices = prices;
        perWeek = new double[relaxation.tables.lines.length + 1];
        for (int t = 0; t < relaxation.tables.weeks; t++) {
            endingIn.add(new ArrayList<>(0));
        }
        for (int r = 0; r < relaxation.idleRows.size(); r++) {
            IdleRow row = relaxation.idleRows.get(r);
            if (relaxation.idleRowPrice(prices, r) > 0) {
                endingIn.get(row.last()).add(r);
                perWeek[row.line() + 1] += row.total() ? relaxation.idleRowPrice(prices, r) : 0;
            }
        }
    }

    /** What one more chosen idle week on this line adds. */
    double of(int line) {
        return perWeek[0] + perWeek[line + 1];
    }

    /** Takes the rows that end in week t out of these states' bounds. */
    void release(int t, long[] states, int size, double[] bounds, int count) {
        for (int r : endingIn.get(t)) {
            IdleRow row = relaxation.idleRows.get(r);
            double price = relaxation.idleRowPrice(prices, r);
            perWeek[row.line() + 1] -= row.total() ? price : 0;
            for (int p = 0; p < count; p++) {
                long used = row.line() < 0
                        ? states[(p + 1) * size - 1]
                        : LineState.idleWeeks(states[p * size + row.line()]);
                bounds[p] -= price * ((row.total() ? used : 0) - row.cap());
            }
        }
    }
}

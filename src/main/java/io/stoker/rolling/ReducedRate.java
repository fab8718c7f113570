package io.stoker.rolling;

import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Schedule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The reduced-rate equivalent of de Matta and Miller (1996), section 3.2: a run on one set-up makes the same total at
 * an even rate. Two idle weeks and three at 50,000 become five at 30,000.
 */
public final class ReducedRate {
    private ReducedRate() {}

    /** Each week's output at the even rate. Weeks down, and runs with no idle week, are unchanged. */
    public static List<Double> of(Schedule.Row row) {
        List<LineWeek> weeks = row.weeks();
        List<Double> rates = new ArrayList<>(row.quantities());
        int from = 0;
        while (from < weeks.size()) {
            int to = from;
            double total = 0;
            boolean idles = false;
            for (; to < weeks.size() && weeks.get(to).hasSameSetUp(weeks.get(from)); to++) {
                total += rates.get(to);
                idles |= weeks.get(to).status() == LineStatus.IDLE;
            }
            if (idles) {
                Collections.fill(rates.subList(from, to), total / (to - from));
            }
            from = to;
        }
        return List.copyOf(rates);
    }
}

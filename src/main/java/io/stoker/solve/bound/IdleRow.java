package io.stoker.solve.bound;

import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.Tables;
import java.util.ArrayList;
import java.util.List;

/**
 * A relaxed idle limit: at most {@code cap} chosen idle weeks in the weeks [first, last].
 *
 * @param line the line, or -1 for the whole plant
 * @param total whether it limits all idle weeks so far, in contrast to a streak
 */
public record IdleRow(int line, int first, int last, int cap, boolean total) {
    /** The rows of a problem that are not implied by others. */
    static List<IdleRow> of(Tables tables) {
        List<IdleRow> rows = new ArrayList<>();
        addTotals(rows, -1, tables.idleCap, tables.lines.length);
        for (int j = 0; j < tables.lines.length; j++) {
            LineTable line = tables.lines[j];
            addTotals(rows, j, line.idleCap, 1);
            for (int t = line.maxStreak; t < tables.weeks; t++) {
                if (line.maxStreak < Math.min(line.idleCap[t], tables.idleCap[t])) {
                    rows.add(new IdleRow(j, t - line.maxStreak, t, line.maxStreak, false));
                }
            }
        }
        return rows;
    }

    private static void addTotals(List<IdleRow> rows, int line, int[] caps, int lines) {
        for (int t = 0; t < caps.length; t++) {
            if (caps[t] < (t + 1) * lines && (t + 1 == caps.length || caps[t + 1] > caps[t])) {
                rows.add(new IdleRow(line, 0, t, caps[t], true));
            }
        }
    }
}

package io.stoker.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a line stands after some weeks, as far as its rules of sequence need to know. After producing A, down, down and
 * heating, {@code last} is the heating week, {@code weeks} is 3 and {@code heated} is 1.
 *
 * @param last null for a line with no history, which is free to do anything
 * @param weeks how long the set-up or the shutdown of {@code last} has lasted
 * @param heated the heating weeks in a row that end with {@code last}
 */
public record Stint(@Nullable LineWeek last, int weeks, int heated) {
    public static Stint after(List<LineWeek> past) {
        Stint stint = new Stint(null, 0, 0);
        for (LineWeek week : past) {
            stint = stint.then(week);
        }
        return stint;
    }

    public Stint then(LineWeek next) {
        return new Stint(next, last == null || endsWith(next) ? 1 : weeks + 1, next.heating() ? heated + 1 : 0);
    }

    /** Whether {@code next} is a changeover, a shutdown or a restart. */
    public boolean endsWith(LineWeek next) {
        return last != null && !last.hasSameSetUp(next);
    }

    public boolean isDown() {
        return last != null && last.status() == LineStatus.DOWN;
    }

    /** The weeks that the line must still heat before it can be hot; 0 unless it is down. */
    public int heatUpLeft(Line line) {
        return isDown() ? Math.max(0, line.heatUpWeeks() - heated) : 0;
    }

    /** Whether {@code next} is a restart with less heating behind it than the line needs. */
    public boolean cutsHeatUpShort(Line line, LineWeek next) {
        return endsWith(next) && heatUpLeft(line) > 0;
    }

    /** Whether {@code next} ends a run or a shutdown before the line's minimum for it. */
    public boolean endsTooSoon(Line line, LineWeek next) {
        return last != null && endsWith(next) && weeks < line.minWeeksOf(last.product());
    }

    /** Whether {@code next} starts a set-up by idling, on a line that cannot. */
    public boolean setsUpWhileIdle(Line line, LineWeek next) {
        return endsWith(next) && next.status() == LineStatus.IDLE && !line.changeoverWhileIdle();
    }
}

package io.stoker.rolling;

import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Schedule;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.List;

/** A published week that a later plan has otherwise. */
public record Change(String line, Week week, LineWeek from, LineWeek to) {

    /** The differences over the lines and weeks that both schedules have. */
    public static List<Change> between(Schedule before, Schedule after) {
        return between(before.firstWeek(), before.plan(), after);
    }

    public static List<Change> between(Week firstWeek, Plan before, Schedule after) {
        int shift = firstWeek.until(after.firstWeek());
        List<Change> changes = new ArrayList<>();
        for (Schedule.Row row : after.lines()) {
            List<LineWeek> old = before.of(row.line());
            for (int t = Math.max(0, -shift); t < row.weeks().size() && t + shift < old.size(); t++) {
                if (!old.get(t + shift).equals(row.weeks().get(t))) {
                    changes.add(new Change(
                            row.line(),
                            after.firstWeek().plus(t),
                            old.get(t + shift),
                            row.weeks().get(t)));
                }
            }
        }
        return changes;
    }
}

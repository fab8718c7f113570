package io.stoker.rolling.problem;

import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Frozen heating weeks after which a plan leaves the line cold, as when a count has found stock that makes a restart needless. */
public final class NeedlessHeating {
    private NeedlessHeating() {}

    /** The outlook with those weeks cold, to be solved again; or null if the plan has none. */
    public static @Nullable Outlook avoided(Outlook outlook, Plan plan) {
        Outlook.Published published = outlook.published();
        if (published == null || outlook.provisional()) {
            return null;
        }
        ImposedWeeks imposed = new ImposedWeeks(outlook);
        Set<FixedWeek> released = new LinkedHashSet<>(Objects.requireNonNullElse(published.released(), List.of()));
        boolean any = false;
        for (Line line : outlook.plant().lines()) {
            List<LineWeek> weeks = plan.of(line.id());
            List<LineWeek> standing = outlook.standing(line.id());
            for (int t = 0; t < Math.min(standing.size(), outlook.settings().frozenWeeks()); t++) {
                Week week = outlook.week().plus(t);
                LineWeek afterHeating = weeks.stream()
                        .skip(t)
                        .filter(cell -> !cell.heating())
                        .findFirst()
                        .orElse(null);
                if (standing.get(t).heating()
                        && weeks.get(t).heating()
                        && LineWeek.DOWN.equals(afterHeating)
                        && imposed.at(line.id(), week) == null) {
                    any |= released.add(FixedWeek.of(line.id(), week, LineWeek.DOWN));
                }
            }
        }
        return any ? outlook.withPublished(published.releasing(List.copyOf(released))) : null;
    }
}

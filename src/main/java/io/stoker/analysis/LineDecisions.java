package io.stoker.analysis;

import io.stoker.analysis.Decision.Kind;
import io.stoker.format.text.Figures;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads one line's {@link Decision}s off its weeks, each against the week before. */
final class LineDecisions {
    private static final int WEEKS_IN_A_YEAR = 52;

    private final Problem problem;
    private final String line;
    private final List<LineWeek> row;
    private final List<Decision> found = new ArrayList<>();

    LineDecisions(Problem problem, String line, List<LineWeek> row) {
        this.problem = problem;
        this.line = line;
        this.row = row;
    }

    List<Decision> all() {
        List<LineWeek> history = problem.historyOf(line);
        LineWeek before = history.isEmpty() ? null : history.get(history.size() - 1);
        for (int t = 0; t < row.size(); t++) {
            if (isDown(row.get(t))) {
                down(before, t);
            } else {
                hot(before, t);
            }
            before = row.get(t);
        }
        return found;
    }

    /** A line with no history starts as it is planned to, but somebody must still see to its heating. */
    private void down(@Nullable LineWeek before, int t) {
        boolean wasHeating = before != null && before.heating();
        if (before != null && !isDown(before)) {
            add(t, Kind.SHUT_DOWN, "shuts down", "It is down " + lasting(t, LineDecisions::isDown) + ".");
        }
        if (row.get(t).heating() && !wasHeating) {
            int end = endOf(t, LineWeek::heating);
            if (end < row.size() && !isDown(row.get(end))) {
                add(t, Kind.START_HEATING, "must start heating", doing(end) + " from " + name(end) + ".");
            } else {
                add(t, Kind.START_HEATING, "must start heating", "It heats " + lasting(t, LineWeek::heating) + ".");
            }
        } else if (!row.get(t).heating() && wasHeating) {
            add(t, Kind.STOP_HEATING, "stops heating", "It is down " + lasting(t, LineDecisions::isDown) + ".");
        }
    }

    private void hot(@Nullable LineWeek before, int t) {
        if (before != null && isDown(before)) {
            add(t, Kind.RESTART, "restarts", doing(t) + " " + lasting(t, row.get(t)::equals) + ".");
        } else if (isIdle(row.get(t)) && (before == null || !isIdle(before))) {
            add(t, Kind.IDLE, "goes idle", "It stays hot and makes nothing " + lasting(t, LineDecisions::isIdle) + ".");
        }
    }

    private void add(int t, Kind kind, String verb, String detail) {
        found.add(new Decision(line, problem.week(t), t, kind, line + " " + verb + " in " + name(t), detail));
    }

    private String doing(int t) {
        return (isIdle(row.get(t)) ? "It idles on " : "It makes ") + row.get(t).product();
    }

    private String lasting(int from, Predicate<LineWeek> state) {
        int end = endOf(from, state);
        return end == row.size() ? "to the end of the horizon" : "for " + Figures.weeks(end - from);
    }

    private int endOf(int from, Predicate<LineWeek> state) {
        int end = from;
        while (end < row.size() && state.test(row.get(end))) {
            end++;
        }
        return end;
    }

    /** The year is left out where the week's number alone cannot be mistaken. */
    private String name(int t) {
        String week = problem.week(t).toString();
        return t < WEEKS_IN_A_YEAR ? week.substring(week.indexOf('W')) : week;
    }

    private static boolean isDown(LineWeek week) {
        return week.status() == LineStatus.DOWN;
    }

    private static boolean isIdle(LineWeek week) {
        return week.status() == LineStatus.IDLE;
    }
}

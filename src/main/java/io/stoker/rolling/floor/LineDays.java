package io.stoker.rolling.floor;

import io.stoker.model.Evaluator;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineResult;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import io.stoker.rolling.ClosedWeek;
import io.stoker.rolling.state.Slots;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A line's week as the result of its days: the state that the week counts as, and what was made on each day.
 *
 * <p>Take a line that is planned to make 1,000, and reports Monday as down. While the week is open, the other six days
 * follow the plan: it is a producing week, and makes 857. If Thursday to Sunday are down as well, the line has shut down,
 * and keeps the 286 of Tuesday and Wednesday.
 */
public final class LineDays {
    /** A line that is down for this many days at the week's end has shut down. */
    private static final int SHUTDOWN_DAYS = 4;

    /** @param day 1 for Monday */
    public record Output(int day, String product, @Nullable String item, double quantity) {}

    private final Line line;
    private final Week week;
    private final @Nullable LineWeek before;
    private final LineReport report;
    private final LinePlan plan;
    private final boolean closed;
    private final @Nullable LineWeek state;

    /** @param before the line's state in the week before, if it has a history */
    public LineDays(Line line, Week week, @Nullable LineWeek before, LineReport report, LinePlan plan, boolean closed) {
        this.line = line;
        this.week = week;
        this.before = before;
        this.report = report;
        this.plan = plan;
        this.closed = closed;
        state = stateOfDays();
    }

    /** Whether the reports bind the plan: they say how the week ends, or that it is too late in it to shut down. */
    public boolean isBinding() {
        return isDecided()
                || IntStream.rangeClosed(Slots.DAYS - SHUTDOWN_DAYS + 1, Slots.DAYS)
                        .anyMatch(day -> report.on(day).stream()
                                .anyMatch(run -> run.state().status() != LineStatus.DOWN));
    }

    /** Whether the reports leave nothing of how the week ends to the plan. */
    private boolean isDecided() {
        return !report.on(Slots.DAYS).isEmpty();
    }

    /** Null for a line with no report, no plan and no history. */
    public @Nullable LineWeek state() {
        return state;
    }

    /** What a whole week in that state costs, uses and makes. */
    public LineResult result() {
        return Evaluator.lineWeek(line, before, Objects.requireNonNull(state), week);
    }

    public ClosedWeek.Source source() {
        if (!report.byDay().isEmpty()) {
            return ClosedWeek.Source.ACTUAL;
        }
        return plan.on(Slots.DAYS) == null ? ClosedWeek.Source.ASSUMED : ClosedWeek.Source.PUBLISHED;
    }

    private @Nullable LineWeek stateOfDays() {
        List<LineWeek> states = new ArrayList<>();
        boolean produces = false;
        int downDays = 0;
        for (int day = 1; day <= Slots.DAYS; day++) {
            List<LineWeek> ofDay =
                    report.on(day).stream().map(LineReport.Run::state).toList();
            boolean reported = !ofDay.isEmpty();
            ofDay = reported
                    ? ofDay
                    : Stream.ofNullable(unreported(day, states, downDays)).toList();
            boolean down = ofDay.stream().allMatch(state -> state.status() == LineStatus.DOWN);
            downDays = down ? downDays + 1 : 0;
            // One producing day does not turn an open week that is to idle on into a producing one.
            produces |= (closed || isDecided() || !reported)
                    && ofDay.stream().anyMatch(state -> state.status() == LineStatus.PRODUCING);
            states.addAll(ofDay);
        }
        if (states.isEmpty()) {
            return null;
        }
        LineWeek setUp = states.stream()
                .filter(state -> state.status() != LineStatus.DOWN)
                .reduce((earlier, later) -> later)
                .orElse(null);
        if (setUp == null || downDays >= SHUTDOWN_DAYS || stoppedEarly()) {
            // A system that knows only the three statuses reports heating as down, which must not undo the heat-up.
            boolean confirmed = LineWeek.HEATING.equals(plan.on(Slots.DAYS))
                    && report.runs().noneMatch(LineReport.Run::cold);
            return confirmed ? LineWeek.HEATING : states.get(states.size() - 1);
        }
        return produces ? new LineWeek(LineStatus.PRODUCING, setUp.product()) : setUp;
    }

    /** @param scale today's units of a product in one of those that the line's rates are in */
    public List<Output> output(ToDoubleFunction<String> scale) {
        List<Output> made = new ArrayList<>();
        Map<Integer, LineWeek> planned = new TreeMap<>();
        double daysLeft = workingDays();
        for (int day = 1; day <= Slots.DAYS; day++) {
            List<LineReport.Run> runs = report.on(day);
            boolean ownDay = report.byDay().containsKey(day);
            LineWeek state = runs.isEmpty() && !(closed && report.isByDay()) ? planned(day) : null;
            if (state != null && state.status() == LineStatus.PRODUCING) {
                planned.put(day, state);
            }
            for (LineReport.Run run : runs) {
                Double quantity = run.quantity();
                String product = run.state().product();
                if (product == null) {
                    continue;
                }
                double share = 1.0 / runs.size();
                double days = !run.isProducing() || (quantity != null && quantity == 0)
                        ? 0
                        : ownDay ? Math.min(share, daysLeft) : share * workingDays(product) / Slots.DAYS;
                daysLeft = Math.max(0, daysLeft - days);
                made.add(new Output(
                        day,
                        product,
                        run.item(),
                        quantity == null ? madeIn(days, product, scale) : ownDay ? quantity : quantity / Slots.DAYS));
            }
        }
        double each = Math.min(1, daysLeft / Math.max(1, planned.size()));
        planned.forEach((day, state) -> {
            String product = Objects.requireNonNull(state.product());
            made.add(new Output(day, product, null, madeIn(each, product, scale)));
        });
        return made;
    }

    /** By how many days a line that reported by day falls short of those that it was available for. */
    public int missingDays() {
        long known = IntStream.rangeClosed(1, Slots.DAYS)
                .filter(day -> report.byDay().containsKey(day) || isStopped(day))
                .count();
        return report.isByDay()
                ? (int) Math.max(0, Math.round(Slots.DAYS * line.availability().at(week)) - known)
                : 0;
    }

    /** Whether a report for the whole week ends down after running, and so does not say when the line stopped. */
    public boolean stopsUndated() {
        List<LineReport.Run> runs = report.on(Slots.DAYS);
        return !report.byDay().containsKey(Slots.DAYS)
                && runs.size() > 1
                && runs.get(runs.size() - 1).state().status() == LineStatus.DOWN
                && runs.stream().anyMatch(run -> run.state().status() != LineStatus.DOWN);
    }

    /** For such a report, whether its output took so few days that the rest were a shutdown. */
    private boolean stoppedEarly() {
        if (!stopsUndated()) {
            return false;
        }
        double hotDays = 0;
        for (LineReport.Run run : report.on(Slots.DAYS)) {
            LineProduct row = line.making(run.state().product());
            if (row != null) {
                Double quantity = run.quantity();
                hotDays += quantity == null || !run.isProducing() ? Slots.DAYS : Slots.DAYS * quantity / row.rate();
            }
        }
        return Math.round(hotDays) <= Slots.DAYS - SHUTDOWN_DAYS;
    }

    /**
     * The state on a day with no report. After the close, a line that reported by day is taken to have stayed as it last
     * said, so that no changeover is made up. But a few days down and then silence are no proof of a shutdown.
     */
    private @Nullable LineWeek unreported(int day, List<LineWeek> earlier, int downDays) {
        if (!closed || !report.isByDay() || plan.overridden().containsKey(day)) {
            return planned(day);
        }
        if (earlier.isEmpty()) {
            boolean ran = report.runs().anyMatch(run -> run.state().status() != LineStatus.DOWN);
            return ran || missingDays() == 0 ? null : planned(day);
        }
        boolean doubtful = downDays > 0 && downDays < SHUTDOWN_DAYS && missingDays() > 0 && planned(day) != null;
        return doubtful ? planned(day) : earlier.get(earlier.size() - 1);
    }

    private @Nullable LineWeek planned(int day) {
        LineWeek state = plan.on(day);
        return state == null ? before : state;
    }

    private boolean isStopped(int day) {
        LineWeek state = plan.overridden().get(day);
        return state != null && state.status() != LineStatus.PRODUCING;
    }

    /** The days that the line can produce on, which are those of its availability less those of a changeover. */
    private double workingDays() {
        String last = null;
        for (int day = 1; day <= Slots.DAYS; day++) {
            LineWeek state = report.on(day).isEmpty() && !(closed && report.isByDay()) ? planned(day) : null;
            last = state != null && state.status() == LineStatus.PRODUCING ? state.product() : last;
            for (LineReport.Run run : report.on(day)) {
                last = run.isProducing() ? run.state().product() : last;
            }
        }
        return last == null ? 0 : workingDays(last);
    }

    private double workingDays(String product) {
        LineProduct row = line.making(product);
        return row == null
                ? 0
                : Slots.DAYS
                        * Evaluator.lineWeek(line, before, LineWeek.producing(product), week)
                                .output()
                        / row.rate();
    }

    private double madeIn(double days, String product, ToDoubleFunction<String> scale) {
        LineProduct row = line.making(product);
        return row == null ? 0 : days * row.rate() / Slots.DAYS * scale.applyAsDouble(product);
    }
}

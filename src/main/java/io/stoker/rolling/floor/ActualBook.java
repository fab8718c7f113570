package io.stoker.rolling.floor;

import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Catalogue;
import io.stoker.model.LineWeek;
import io.stoker.model.Problem;
import io.stoker.model.Week;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.state.FigureDoubts;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.Names;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.SeriesStore;
import io.stoker.rolling.state.Slots;
import io.stoker.rolling.state.Timeline;
import io.stoker.rolling.state.TypedStore;
import io.stoker.rolling.state.VersionStamp;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What was reported of each week and day. Every line and every count keeps its own latest report. Lines are stored by
 * week; counts by product or item, since there may be tens of thousands in a week.
 */
public final class ActualBook {
    private static final int MOST_WITHDRAWALS = 50;

    /** A week's lines, as they were sent. */
    public record Held(NavigableMap<String, Timeline<List<LineReport.Run>>> lines, List<Withdrawal> withdrawals) {
        public static Held empty() {
            return new Held(new TreeMap<>(), new ArrayList<>());
        }
    }

    /** A withdrawal is kept, so that the report which it took back stays withdrawn if it arrives late, or a second time. */
    record Withdrawal(int day, VersionStamp stamp, List<String> lines, List<String> counts) {
        boolean takesBack(int slot, Timeline.Figure<?> figure) {
            int own = Slots.dayOf(slot);
            boolean within = day == Slots.WHOLE_WEEK || day == (own == Slots.WHOLE_WEEK ? figure.sentOn() : own);
            return within && stamp.follows(figure.stamp());
        }

        boolean namesNothing() {
            return lines.isEmpty() && counts.isEmpty();
        }
    }

    private final PlantState state;
    private final PlantHeader header;
    private final TypedStore<Held> byWeek;
    private final SeriesStore<CountTally.Sum> counts;

    public ActualBook(PlantState state) {
        this.state = state;
        header = state.header();
        byWeek = state.records(KeyPrefix.LINE_REPORTS, Held.class);
        counts = new SeriesStore<>(state, SeriesStore.Kind.COUNT, CountTally.Sum.class);
    }

    /** Returns what changed, in words, or null. */
    public @Nullable String apply(ActualEvent event, Instant recordedAt) {
        Report report = new Report(event, VersionStamp.ofIssue(event.issuedAt(), recordedAt));
        if (event.has(ActualEvent.Mark.WITHDRAWN)) {
            return report.withdraw() ? "The actual for " + Slots.nameOf(report.slot) + " was withdrawn" : null;
        } else if (event.lines().isEmpty() && event.closingInventory().isEmpty()) {
            return null;
        }
        List<String> changes = report.enter();
        String which = report.week.isBefore(header.calendar().week()) ? "A late actual for " : "The actual for ";
        return changes.isEmpty() ? null : which + Slots.nameOf(report.slot) + " has " + Wording.list(changes);
    }

    /** Each week's lines as they were sent. */
    public NavigableMap<Week, Held> sent() {
        NavigableMap<Week, Held> all = new TreeMap<>();
        byWeek.forEach((week, held) -> all.put(Week.parse(week), held));
        return all;
    }

    /** By product, or by name where the plant does not know it. */
    public Map<String, CountTally.Sum> countSums() {
        return counts.sums(product -> tally(product, false));
    }

    public boolean hasReports(Week week) {
        return byWeek.has(week)
                || countSums().values().stream().anyMatch(sum -> sum.weeks().containsKey(week));
    }

    /** As {@link #countSums}, with the items of each count. It reads every item. */
    public Map<String, CountTally.Sum> countsByItem() {
        return counts.addUp(product -> true, product -> tally(product, true));
    }

    /** A quantity in a unit that its product lacks is left out, and its run keeps the unit to show it. */
    public NavigableMap<Week, WeekReport> reports(Map<String, CountTally.Sum> countSums) {
        Names names = state.names();
        NavigableMap<Week, WeekReport> all = new TreeMap<>();
        sent().forEach((week, held) -> {
            Map<String, Timeline<List<LineReport.Run>>> lines = new TreeMap<>();
            held.lines()
                    .forEach((name, figures) -> lines.computeIfAbsent(names.line(name), line -> Timeline.none())
                            .putAll(figures));
            lines.forEach((line, figures) -> {
                Map<Integer, List<LineReport.Run>> byDay = new TreeMap<>();
                figures.slots()
                        .forEach((slot, figure) -> byDay.put(
                                Slots.dayOf(slot),
                                figure.value().stream()
                                        .map(run -> converted(run, week, figure.stamp(), names))
                                        .toList()));
                all.computeIfAbsent(week, key -> WeekReport.empty()).lines().put(line, new LineReport(byDay));
            });
        });
        countSums.forEach((product, sum) -> sum.weeks()
                .forEach((week, count) -> all.computeIfAbsent(week, key -> WeekReport.empty())
                        .counts()
                        .put(product, count)));
        return all;
    }

    public void refresh() {
        counts.refresh(product -> tally(product, false));
    }

    public SeriesStore<CountTally.Sum> counts() {
        return counts;
    }

    public void put(Week week, Held held) {
        byWeek.put(week, held);
    }

    public void prune(Week oldest) {
        byWeek.deleteIf((week, held) -> Week.parse(week).isBefore(oldest));
        counts.prune(name -> oldest);
    }

    private CountTally tally(String product, boolean itemised) {
        return new CountTally(state.names().partsOf(product), itemised);
    }

    private static LineReport.Run converted(LineReport.Run run, Week week, VersionStamp stamp, Names names) {
        String name = run.state().product();
        if (name == null) {
            return run;
        }
        Names.Meaning meaning = names.of(name, week, stamp.recorded());
        LineWeek state = new LineWeek(run.state().status(), meaning.product());
        Double factor = names.factor(meaning, run.unit(), week);
        return factor == null || run.quantity() == null
                ? new LineReport.Run(state, null, run.unit(), false, meaning.item(), false)
                : new LineReport.Run(
                        state, run.quantity() * factor, null, false, meaning.item(), meaning.convertsTwice(run.unit()));
    }

    /** One event's way into the book. */
    private final class Report {
        private final ActualEvent event;
        private final VersionStamp stamp;
        private final Week week;
        private final int slot;
        private final @Nullable LocalDate date;
        private final @Nullable LocalDateTime time;
        private final Held held;
        private final Names names = state.names();
        private final List<String> changes = new ArrayList<>();

        Report(ActualEvent event, VersionStamp stamp) {
            this.event = event;
            this.stamp = stamp;
            ZoneId zone = header.calendar().zone();
            week = event.week().in(zone);
            date = event.week().dayIn(zone);
            time = event.week().timeIn(zone);
            boolean daily = date != null && event.has(ActualEvent.Mark.DAILY);
            slot = date != null && daily ? Slots.of(date) : Slots.of(week, Slots.WHOLE_WEEK);
            held = Objects.requireNonNullElseGet(byWeek.get(week), Held::empty);
            held.lines().values().forEach(figures -> figures.issuedBy(state.latestTime()));
        }

        List<String> enter() {
            Map<String, List<LineReport.Run>> runs = new LinkedHashMap<>();
            event.lines()
                    .forEach(ran -> runs.computeIfAbsent(Catalogue.unpadded(ran.line()), line -> new ArrayList<>())
                            .add(new LineReport.Run(ran.state(), ran.quantity(), ran.unit(), ran.cold())));
            long lines = Stream.concat(runs.keySet().stream(), held.lines().keySet().stream())
                    .distinct()
                    .count();
            if (lines > 2 * Problem.MAX_LINES) {
                throw new BadInputException(
                        "lines",
                        "would bring " + week + " to " + lines + " entries; the limit is " + 2 * Problem.MAX_LINES
                                + ".");
            }
            Map<String, Timeline.Figure<Map<String, Double>>> counted = counted();
            counted.entrySet().removeIf(count -> isWithdrawn(count.getValue(), by -> namesCount(by, count.getKey())));
            counts.requireRoom(counted.keySet(), "closingInventory");
            FigureDoubts ofLines = new FigureDoubts(EventKind.ACTUAL, "report");
            runs.forEach((line, ran) -> enterLine(line, ran, ofLines.on(line)));
            ofLines.report(state.flags());
            if (!runs.isEmpty()) {
                byWeek.put(week, held);
            }
            enterCounts(counted);
            return changes;
        }

        /** Says whether anything was taken back. */
        boolean withdraw() {
            Withdrawal withdrawal = new Withdrawal(
                    Slots.dayOf(slot),
                    stamp,
                    event.lines().stream().map(ActualEvent.Ran::line).toList(),
                    event.closingInventory().keySet().stream()
                            .map(Catalogue::unpadded)
                            .sorted()
                            .toList());
            boolean any = false;
            for (Map.Entry<String, Timeline<List<LineReport.Run>>> line :
                    held.lines().entrySet()) {
                any |= namesLine(withdrawal, line.getKey()) && takeBack(withdrawal, line.getValue());
            }
            held.lines().values().removeIf(figures -> figures.slots().isEmpty());
            for (String name : counts.names()) {
                SeriesStore.Series series = namesCount(withdrawal, name) ? counts.get(name) : SeriesStore.Series.none();
                if (takeBack(withdrawal, series.figures())) {
                    counts.put(name, series);

                    any = true;
                }
            }
            boolean again = held.withdrawals().stream().anyMatch(earlier -> earlier.day() == withdrawal.day());
            held.withdrawals().add(withdrawal);
            if (held.withdrawals().size() > MOST_WITHDRAWALS) {
                held.withdrawals().remove(0);
            }
            byWeek.put(week, held);
            if (any) {
                state.flags().settle(EventKind.ACTUAL, Slots.nameOf(slot));
            } else if (!again && !event.has(ActualEvent.Mark.REOPEN_WEEK)) {
                warn(
                        Flag.Reason.NO_EFFECT,
                        Slots.nameOf(slot),
                        "A withdrawal for " + Slots.nameOf(slot) + " found no earlier report to take back.",
                        "withdrawn",
                        "Check its week or day, and that its issuedAt is later than the report's.");
            }
            return any;
        }

        private boolean takeBack(Withdrawal withdrawal, Timeline<?> figures) {
            return figures.of(week)
                    .entrySet()
                    .removeIf(figure -> withdrawal.takesBack(figure.getKey(), figure.getValue()));
        }

        private boolean namesLine(Withdrawal withdrawal, String line) {
            return withdrawal.namesNothing()
                    || withdrawal.lines().stream().map(names::line).anyMatch(names.line(line)::equals);
        }

        /** A product's id names its items too. */
        private boolean namesCount(Withdrawal withdrawal, String name) {
            return withdrawal.namesNothing()
                    || Collections.binarySearch(withdrawal.counts(), name) >= 0
                    || Collections.binarySearch(
                                    withdrawal.counts(), names.of(name, week).product())
                            >= 0;
        }

        /** A report that is sent after its withdrawal, with the same rank, is meant to stand again. */
        private boolean isWithdrawn(Timeline.Figure<?> figure, Predicate<Withdrawal> naming) {
            return held.withdrawals().stream()
                    .anyMatch(by -> by.takesBack(slot, figure) && !stamp.follows(by.stamp()) && naming.test(by));
        }

        private void enterLine(String line, List<LineReport.Run> runs, Timeline.Doubts doubts) {
            boolean dated = time != null || Slots.dayOf(slot) == Slots.WHOLE_WEEK;
            Timeline.Figure<List<LineReport.Run>> figure = new Timeline.Figure<>(
                    runs,
                    stamp,
                    date != null && dated
                            ? Timeline.dated(date, time == null ? LocalTime.MIDNIGHT : time.toLocalTime())
                            : 0);
            if (isWithdrawn(figure, by -> namesLine(by, line))) {
                return;
            }
            Timeline<List<LineReport.Run>> figures = held.lines().computeIfAbsent(line, key -> Timeline.none());
            Timeline.Figure<List<LineReport.Run>> before = figures.slots().get(slot);
            if (figures.put(slot, figure, doubts)) {
                LineWeek last = runs.get(runs.size() - 1).state();
                changes.add(line + " " + Wording.state(last));
                if (before != null
                        && !outputs(runs).isEmpty()
                        && !outputs(before.value()).isEmpty()
                        && Collections.disjoint(outputs(runs), outputs(before.value()))) {
                    warn(
                            Flag.Reason.PASSED_OVER,
                            line,
                            "The output of " + Wording.list(outputs(runs)) + " on " + line + " in "
                                    + Slots.nameOf(slot) + " replaced that of "
                                    + Wording.list(outputs(before.value())) + ".",
                            "lines",
                            "If the line made both, list it twice under lines in one event.");
                }
            }
        }

        private static List<String> outputs(List<LineReport.Run> runs) {
            return runs.stream()
                    .filter(run -> run.quantity() != null && run.quantity() > 0)
                    .map(run -> String.valueOf(run.state().product()))
                    .distinct()
                    .toList();
        }

        private Map<String, Timeline.Figure<Map<String, Double>>> counted() {
            int dated = date == null || Slots.dayOf(slot) != Slots.WHOLE_WEEK
                    ? 0
                    : Timeline.dated(date, LocalTime.MIDNIGHT);
            Map<String, Timeline.Figure<Map<String, Double>>> counted = new LinkedHashMap<>();
            event.closingInventory()
                    .forEach((name, stock) -> counted.merge(
                            Catalogue.unpadded(name),
                            new Timeline.Figure<>(
                                    Map.of(event.countUnits().getOrDefault(name, SeriesStore.OWN_UNIT), stock),
                                    stamp,
                                    dated,
                                    event.has(ActualEvent.Mark.PARTIAL)),
                            SeriesStore::plus));
            return counted;
        }

        private void enterCounts(Map<String, Timeline.Figure<Map<String, Double>>> counted) {
            FigureDoubts doubts = new FigureDoubts(EventKind.ACTUAL, "count");

            counted.forEach((name, figure) -> {
                SeriesStore.Series series = counts.get(name);
                if (series.figures().putAlone(slot, figure, doubts.on(name))) {
                    double stock = figure.value().values().iterator().next();
                    changes.add(Figures.brief(stock) + " of " + name + " in stock");
                }
                counts.put(name, series);
            });
            doubts.report(state.flags());

            if (!counted.isEmpty() && isMidweek()) {
                warn(
                        Flag.Reason.OTHER_DATE,
                        String.valueOf(date),
                        "A count dated " + date + " is taken as the closing stock of " + week
                                + ", since it was sent under week and not under day.",
                        "day",
                        "If it is the stock at the end of that day, send it again under day in place of week.");
            } else if (!counted.isEmpty()) {
                state.flags().settle(EventKind.ACTUAL, Slots.nameOf(slot));
            }
        }

        /** Monday's date is a common name for a week that is over. */
        private boolean isMidweek() {
            if (date == null || Slots.dayOf(slot) != Slots.WHOLE_WEEK || date.getDayOfWeek() == DayOfWeek.SUNDAY) {
                return false;
            }
            return date.getDayOfWeek() != DayOfWeek.MONDAY
                    || !(event.closeWeek() || week.isBefore(header.calendar().week()));
        }

        private void warn(Flag.Reason reason, String subject, String cause, String field, String remedy) {
            state.flags()
                    .warn(Flag.of(EventKind.ACTUAL, reason, subject, cause)
                            .about(slot)
                            .settledBy(field, remedy));
        }
    }
}

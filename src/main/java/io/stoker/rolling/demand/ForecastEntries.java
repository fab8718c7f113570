package io.stoker.rolling.demand;

import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Catalogue;
import io.stoker.model.Week;
import io.stoker.rolling.Flag;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.When;
import io.stoker.rolling.state.FigureDoubts;
import io.stoker.rolling.state.PlantCalendar;
import io.stoker.rolling.state.SeriesStore;
import io.stoker.rolling.state.Slots;
import io.stoker.rolling.state.Timeline;
import io.stoker.rolling.state.Variance;
import io.stoker.rolling.state.VersionStamp;
import io.stoker.rolling.state.WeekRangeCheck;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Places a forecast event's entries in weeks and days. It writes nothing, so it may refuse the event. */
final class ForecastEntries {
    /** Bounds the heap that one event takes, since an entry may stand for a year of days. */
    private static final int MOST_FIGURES = 700_000;

    /** An entry's week, and its date if it has one. */
    private record Place(Week week, @Nullable LocalDate day) {}

    private final ForecastEvent event;
    private final VersionStamp stamp;
    private final PlantCalendar calendar;
    private final FigureDoubts doubts;
    private final Map<When, Place> places = new HashMap<>();
    private final Map<String, Timeline<Map<String, Double>>> byName = new LinkedHashMap<>();
    private boolean tooOld;
    private int figures;

    ForecastEntries(ForecastEvent event, VersionStamp stamp, PlantCalendar calendar, FigureDoubts doubts) {
        this.event = event;
        this.stamp = stamp;
        this.calendar = calendar;
        this.doubts = doubts;
        Set<String> daily = dailyNames();
        for (int k = 0; k < event.forecast().size(); k++) {
            ForecastEvent.Entry entry = event.forecast().get(k);
            Place place = placeOf(entry);
            if (WeekRangeCheck.isFar(place.week(), calendar)) {
                WeekRangeCheck.requireNear(placeName(k), place.week(), calendar);
            }
            String name = Catalogue.unpadded(entry.product());
            LocalDate day = place.day();
            if (entry.days() != null || (day != null && daily.contains(name))) {
                LocalDate first = day == null ? place.week().monday() : day;
                int days = Objects.requireNonNullElse(entry.days(), 1);
                Map<String, Double> byUnit = figure(entry, days);
                for (int d = 0; d < days; d++) {
                    add(name, Slots.of(first.plusDays(d)), byUnit, 0);
                }
            } else {
                int dated = day == null ? 0 : Timeline.dated(day, LocalTime.MIDNIGHT);
                add(name, Slots.of(place.week(), Slots.WHOLE_WEEK), figure(entry, 1), dated);
            }
        }
        if (tooOld && byName.isEmpty()) {
            WeekRangeCheck.requireRetained(
                    placeName(0), placeOf(event.forecast().get(0)).week(), calendar);
        }
    }

    Map<String, Timeline<Map<String, Double>>> byName() {
        return byName;
    }

    /** The event as a full snapshot, which starts where its figures do. An empty one starts in the current week. */
    Snapshots.Snapshot asSnapshot() {
        int first = byName.values().stream()
                .mapToInt(figures -> figures.slots().firstKey())
                .min()
                .orElse(Slots.of(calendar.week(), Slots.WHOLE_WEEK));
        return new Snapshots.Snapshot(stamp.rank(), Slots.weekOf(first), Slots.dayOf(first));
    }

    /** Whether some entries were left out because their weeks are final. */
    boolean hasFinalWeeks() {
        return tooOld;
    }

    private static Map<String, Double> figure(ForecastEvent.Entry entry, int days) {
        String unit = Objects.requireNonNullElse(entry.unit(), SeriesStore.OWN_UNIT);
        Map<String, Double> figure = Variance.figure(unit, entry.quantity(), entry.stdDev(), days);
        // Map.of has another order in each run, and the stored bytes must not.
        return figure.size() == 1 ? figure : new TreeMap<>(figure);
    }

    private void add(String name, int slot, Map<String, Double> byUnit, int dated) {
        if (slot < Slots.of(calendar.oldest(), Slots.WHOLE_WEEK)) {
            tooOld = true;
            return;
        }
        if (++figures > MOST_FIGURES) {
            throw new BadInputException(
                    "forecast",
                    "covers more than " + Figures.brief(MOST_FIGURES) + " days of products, which is the limit."
                            + " Maybe split it into several events.");
        }

        byName.computeIfAbsent(name, key -> Timeline.none())
                .slots()
                .merge(slot, new Timeline.Figure<>(byUnit, stamp, dated), (one, other) -> {
                    doubts.on(name).raise(slot, Flag.Reason.ADDED_UP);
                    return SeriesStore.plus(one, other);
                });
    }

    /**
     * The names whose dates under {@code week} are days. One name with two dates in a week makes the event daily, but
     * not for a name whose dates keep to one day of the week: those are a weekly forecast beside the daily one.
     */
    private Set<String> dailyNames() {
        Map<String, Set<LocalDate>> dates = new HashMap<>();
        for (ForecastEvent.Entry entry : event.forecast()) {
            LocalDate day = placeOf(entry).day();
            if (day != null && entry.days() == null) {
                dates.computeIfAbsent(Catalogue.unpadded(entry.product()), key -> new HashSet<>())
                        .add(day);
            }
        }
        if (dates.values().stream().allMatch(days -> distinct(days, Week::containing) == days.size())) {
            return Set.of();
        }
        dates.values().removeIf(days -> days.size() > 1 && distinct(days, LocalDate::getDayOfWeek) == 1);
        return dates.keySet();
    }

    private static long distinct(Set<LocalDate> days, Function<LocalDate, Object> by) {
        return days.stream().map(by).distinct().count();
    }

    private Place placeOf(ForecastEvent.Entry entry) {
        return places.computeIfAbsent(
                entry.week(), when -> new Place(when.in(calendar.zone()), when.dayIn(calendar.zone())));
    }

    private String placeName(int k) {
        return "forecast[" + k + "]." + (event.forecast().get(k).days() == null ? "week" : "day");
    }
}

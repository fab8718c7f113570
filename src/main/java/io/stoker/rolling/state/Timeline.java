package io.stoker.rolling.state;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.stoker.model.Week;
import io.stoker.rolling.Flag;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What was sent about one thing, by whole week and by day, each in its latest issue. A whole week's figure removes the
 * days that it outranks, so any day that is held beside one is later than it.
 *
 * @param slots by {@link Slots slot}
 */
public record Timeline<T>(NavigableMap<Integer, Figure<T>> slots) {

    /**
     * @param dated the day and time that the figure was sent under, packed by {@link #dated}, if that was finer than its
     *     slot, such as Tuesday's date for a whole week. It lets two such figures be told from one and its correction.
     *     Otherwise 0
     * @param partial whether it is of a count that left other items as they were
     */
    public record Figure<T>(
            T value,
            VersionStamp stamp,
            int dated,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean partial) {
        public Figure(T value, VersionStamp stamp, int dated) {
            this(value, stamp, dated, false);
        }

        <U> Figure<U> with(U other) {
            return new Figure<>(other, stamp, dated, partial);
        }

        /** The day that a whole week's figure was sent under, or {@link Slots#WHOLE_WEEK}. */
        public int sentOn() {
            return dated % Slots.A_WEEK;
        }
    }

    /** Hears of two figures that met, where neither is plainly the older version of the other. */
    public interface Doubts {
        void raise(int slot, Flag.Reason reason);
    }

    public static <T> Timeline<T> none() {
        return new Timeline<>(new TreeMap<>());
    }

    public static int dated(LocalDate day, LocalTime time) {
        return day.getDayOfWeek().getValue() + Slots.A_WEEK * time.toSecondOfDay();
    }

    public NavigableMap<Integer, Figure<T>> of(Week week) {
        return slots.subMap(Slots.of(week, Slots.WHOLE_WEEK), true, Slots.of(week, Slots.DAYS), true);
    }

    /** Says whether what is held now reads differently. */
    public boolean put(int slot, Figure<T> figure, Doubts doubts) {
        int day = Slots.dayOf(slot);
        Figure<T> whole = day == Slots.WHOLE_WEEK ? null : slots.get(slot - day);
        if (whole != null && !figure.stamp().replaces(whole.stamp())) {
            if (figure.stamp().doubt(whole.stamp()) != null) {
                doubts.raise(slot, Flag.Reason.PASSED_OVER);
            }
            return false;
        }
        boolean differs = putAlone(slot, figure, doubts);
        return (day == Slots.WHOLE_WEEK && slots.get(slot) == figure && replaceDays(slot, figure, doubts)) || differs;
    }

    /** As {@link #put}, for counts: a week's closing stock and that of its days stand side by side. */
    public boolean putAlone(int slot, Figure<T> figure, Doubts doubts) {
        Figure<T> held = slots.get(slot);
        boolean differs = held == null || !held.value().equals(figure.value());
        if (held != null) {
            boolean otherDate = held.dated() != 0 && figure.dated() != 0 && held.dated() != figure.dated();
            Flag.Reason doubt = otherDate
                    ? Flag.Reason.OTHER_DATE
                    : differs ? figure.stamp().doubt(held.stamp()) : null;
            if (doubt != null) {
                doubts.raise(slot, doubt);
            }
            if (!figure.stamp().replaces(held.stamp())) {
                return false;
            }
        }
        slots.put(slot, figure);
        return differs || (held != null && held.partial() != figure.partial());
    }

    /** Puts in the other's figures, as if both had been sent under one name. */
    public void putAll(Timeline<T> other) {
        other.slots.forEach((slot, figure) -> put(slot, figure, (at, reason) -> {}));
    }

    /** Makes each figure that was issued after {@code latest} outrank nothing. */
    public Timeline<T> issuedBy(Instant latest) {
        slots.replaceAll((slot, figure) -> {
            VersionStamp stamp = figure.stamp().issuedBy(latest);
            return stamp.equals(figure.stamp())
                    ? figure
                    : new Figure<>(figure.value(), stamp, figure.dated(), figure.partial());
        });
        return this;
    }

    private boolean replaceDays(int slot, Figure<T> whole, Doubts doubts) {
        Collection<Figure<T>> days =
                slots.subMap(slot, false, slot + Slots.DAYS, true).values();
        boolean replaced = days.removeIf(day -> whole.stamp().replaces(day.stamp()));
        // Monday's date is a common name for its week. Any other, among daily figures, is more likely one more day.
        if (replaced && whole.sentOn() > 1) {
            doubts.raise(slot, Flag.Reason.OTHER_DATE);
        }
        if (days.stream().anyMatch(day -> whole.stamp().doubt(day.stamp()) != null)) {
            doubts.raise(slot, Flag.Reason.PASSED_OVER);
        }
        return replaced;
    }
}

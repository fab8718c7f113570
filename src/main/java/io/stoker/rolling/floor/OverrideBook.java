package io.stoker.rolling.floor;

import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import io.stoker.rolling.ActiveOverride;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.OverrideEvent;
import io.stoker.rolling.problem.ImposedWeeks;
import io.stoker.rolling.state.FirstFormatIds;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.Names;
import io.stoker.rolling.state.PlantCalendar;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.rolling.state.PlantLimits;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.RankFlags;
import io.stoker.rolling.state.Slots;
import io.stoker.rolling.state.TypedStore;
import io.stoker.rolling.state.VersionStamp;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plant's overrides, each in its highest version. */
public final class OverrideBook {
    /** A stop whose times leave more of its weeks than this uncovered is flagged. A weekend is not. */
    private static final Duration SLACK = Duration.ofHours(72);

    private static final int LATE_WEEKS = 4;

    /**
     * @param terms null after a cancellation, which is kept to outrank older versions
     * @param hours how long a stop lasts, if that is much less than the weeks that it takes
     * @param interrupts what was published for its first week, if that had begun when the override came. The week is
     *     published anew, but its days before and after the override are as they were
     */
    public record Held(
            VersionStamp stamp,
            Week received,
            @Nullable ActiveOverride terms,
            @Nullable Double hours,
            @Nullable LineWeek interrupts) {
        Held recordedBy(Instant latest) {
            return new Held(stamp.recordedBy(latest), received, terms, hours, interrupts);
        }
    }

    private final PlantState state;
    private final PlantHeader header;

    private final TypedStore<Held> byId;

    public OverrideBook(PlantState state) {
        this.state = state;
        header = state.header();

        byId = state.records(KeyPrefix.OVERRIDES, Held.class);
    }

    /** Returns what changed, in words, or null. */
    public @Nullable String apply(
            OverrideEvent event, Instant recordedAt, Supplier<Outlook.@Nullable Published> published) {
        PlantCalendar calendar = header.calendar();
        VersionStamp stamp = VersionStamp.ofVersion(event.version(), recordedAt).at(event.sourcePosition());
        ActiveOverride terms = ActiveOverride.of(event, stamp.rank(), calendar.zone());
        Held stored = byId.get(event.overrideId());
        Held old = stored == null ? null : stored.recordedBy(state.latestTime());
        if (old != null && old.terms() == null && terms == null && stamp.isTombstoneOf(old.stamp())) {
            return null;
        } else if (old != null) {
            compare(event, stamp, old);
            if (!stamp.replaces(old.stamp())) {
                return null;
            }
        }
        if (old == null) {
            if (header.overrides() >= PlantLimits.MAX_OVERRIDES) {
                throw new BadInputException(
                        "overrideId",
                        "The plant already holds " + Figures.brief(PlantLimits.MAX_OVERRIDES)
                                + " overrides, which is the limit. Maybe use an old id again, with a higher version.");
            }
            header.addOverrides(1);
        }
        Double hours = terms == null ? null : hoursIfShort(event, terms, calendar.zone());
        Week received = old != null && old.stamp().rank() == stamp.rank() ? old.received() : calendar.week();
        byId.put(
                event.overrideId(),
                new Held(stamp, received, terms, hours, terms == null ? null : interrupted(terms, old, published)));
        if (Objects.equals(old == null ? null : old.terms(), terms)
                && Objects.equals(old == null ? null : old.hours(), hours)) {
            return null;
        }
        if (terms == null) {
            return "Override " + event.overrideId() + " was cancelled";
        }

        return Wording.override(terms) + (terms.author() == null ? "" : ", by " + terms.author());
    }

    /** Those that reach the current week or a later one, by id. */
    public List<ActiveOverride> active() {
        List<ActiveOverride> active = new ArrayList<>();
        forEachActive((override, held) -> active.add(override));
        return active;
    }

    /** By line, the week's days as published and overridden. A line that has neither is left out. */
    public Map<String, LinePlan> plansOf(Week week, Outlook.@Nullable Published published) {
        Map<ActiveOverride, Held> inForce = new TreeMap<>(ImposedWeeks.WINNER_FIRST);
        forEachActive(inForce::put);
        Map<String, LinePlan> plans = new TreeMap<>();
        for (Line line : state.masterData().plant().lines()) {
            LineWeek planned = published == null ? null : published.at(week, line.id());
            LineWeek otherDays = planned;
            Map<Integer, LineWeek> days = new TreeMap<>();
            for (Map.Entry<ActiveOverride, Held> entry : inForce.entrySet()) {
                ActiveOverride override = entry.getKey();
                LineWeek interrupts =
                        override.from().equals(week) ? entry.getValue().interrupts() : null;
                LineWeek imposed =
                        override.line().equals(line.id()) ? ImposedWeeks.under(line, override.at(week), planned) : null;
                if (imposed != null) {
                    otherDays = interrupts == null ? otherDays : Names.renamed(interrupts, state.names()::renamed);
                    IntStream.rangeClosed(1, Slots.DAYS)
                            .filter(day -> override.covers(week, day))
                            .forEach(day -> days.putIfAbsent(day, imposed));
                }
            }
            if (otherDays != null || !days.isEmpty()) {
                plans.put(line.id(), new LinePlan(otherDays, days));
            }
        }
        return plans;
    }

    /** Those that came in the last few weeks, when all their own weeks had closed. */
    public List<ActiveOverride> tooLate() {
        List<ActiveOverride> late = new ArrayList<>();
        byId.forEach((id, held) -> {
            if (held.terms() != null
                    && held.terms().to().isBefore(held.received())
                    && held.received().until(header.calendar().week()) < LATE_WEEKS) {
                late.add(renamed(held.terms(), id, held.stamp()));
            }
        });
        return late;
    }

    public List<Flag> shortOutages() {
        List<Flag> flags = new ArrayList<>();
        forEachActive((override, held) -> {
            if (held.hours() != null && !isTakenByDay(override)) {
                String cause =
                        Wording.override(override) + ". It lasts " + Figures.brief(held.hours()) + " hours, but takes "
                                + Wording.count(override.from().until(override.to()) + 1L, "whole week")
                                + ". A line's availability can take part of a week.";
                flags.add(Flag.of(EventKind.OVERRIDE, Flag.Reason.SHORT_OUTAGE, override.overrideId(), cause)
                        .settledBy("availability"));
            }
        });
        return flags;
    }

    /** For a plant that the first format stored. Says whether an override lost a rank that was far ahead. */
    public boolean upgrade() {
        FirstFormatIds.Outcome outcome =
                FirstFormatIds.mend(byId, Held::stamp, held -> held.recordedBy(state.latestTime()));
        header.addOverrides(-outcome.dropped());
        return outcome.farAhead();
    }

    public void prune(Week oldest) {
        header.addOverrides(-byId.deleteIf((id, held) -> held.received().isBefore(oldest)
                && (held.terms() == null || held.terms().to().isBefore(oldest))));
    }

    /** A stop that lies within the current week takes just its days, so it is not too short unless it has none. */
    private boolean isTakenByDay(ActiveOverride override) {
        Week current = header.calendar().week();
        return override.to().equals(current)
                && IntStream.rangeClosed(1, Slots.DAYS).anyMatch(day -> override.covers(current, day));
    }

    private @Nullable LineWeek interrupted(
            ActiveOverride terms, @Nullable Held old, Supplier<Outlook.@Nullable Published> published) {
        Week current = header.calendar().week();
        ActiveOverride earlier = old == null ? null : old.terms();
        if (old != null
                && earlier != null
                && earlier.line().equals(terms.line())
                && earlier.from().equals(terms.from())
                && old.interrupts() != null) {
            return old.interrupts();
        }
        Outlook.Published plan = terms.from().equals(current) && terms.takesPartOf(current)
                ? state.names().renamed(published.get())
                : null;
        return plan == null ? null : plan.at(current, state.names().line(terms.line()));
    }

    private void forEachActive(BiConsumer<ActiveOverride, Held> visitor) {
        byId.all().forEach((id, held) -> {
            if (held.terms() != null
                    && !held.terms().to().isBefore(header.calendar().week())) {
                visitor.accept(renamed(held.terms(), id, held.stamp()), held);
            }
        });
    }

    /** Under this id, for a line and a product under the ids that they have now. */
    private ActiveOverride renamed(ActiveOverride old, String id, VersionStamp stamp) {
        Names names = state.names();
        String product = old.product() == null
                ? null
                : names.of(old.product(), old.to(), stamp.recorded()).product();
        return new ActiveOverride(
                id,
                old.version(),
                names.line(old.line()),
                old.from(),
                old.to(),
                old.status(),
                product,
                old.reason(),
                old.author(),
                old.heating(),
                old.fromDay(),
                old.toDay());
    }

    private void compare(OverrideEvent event, VersionStamp stamp, Held old) {
        long version = old.terms() == null ? 0 : old.terms().version();
        ActiveOverride terms =
                ActiveOverride.of(event, version, header.calendar().zone());
        // The formats before the third kept no days.
        if (Objects.equals(terms, old.terms())
                || (terms != null && terms.inWholeWeeks().equals(old.terms()))) {
            return;
        }
        String id = event.overrideId();
        Flag.Reason doubt = stamp.doubt(old.stamp());
        if (doubt != null) {
            state.flags().warn(RankFlags.of(EventKind.OVERRIDE, id, "Override " + id, doubt, stamp, old.stamp()));
        } else if (stamp.replaces(old.stamp())) {
            state.flags().settle(EventKind.OVERRIDE, id);
        }
    }

    private static @Nullable Double hoursIfShort(OverrideEvent event, ActiveOverride terms, ZoneId zone) {
        ActiveOverride.Times times = ActiveOverride.Times.of(event, terms.from(), terms.to(), zone);
        Duration lasts = Duration.between(times.start(), times.end());
        Duration takes = Duration.ofDays(Slots.DAYS * (terms.from().until(terms.to()) + 1L));
        return terms.status() == FixedWeek.Status.PRODUCING
                        || terms.status() == FixedWeek.Status.HOT
                        || takes.minus(lasts).compareTo(SLACK) <= 0
                ? null
                : Double.valueOf(lasts.toMinutes() / 60.0);
    }
}

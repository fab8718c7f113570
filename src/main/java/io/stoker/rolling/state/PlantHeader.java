package io.stoker.rolling.state;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.stoker.model.Week;
import io.stoker.rolling.RecordCodec;
import io.stoker.rolling.Store;
import io.stoker.rolling.Trigger;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The small record that every step reads: the plant's calendar, its counters and what is due next. Only this class
 * writes its fields, and their names are a stored format.
 */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
public final class PlantHeader {
    /** The key that every plant's store has. */
    public static final String KEY = "head";

    /** A burst is cut off after this many times the debounce. */
    private static final int LONGEST_BURST = 10;

    private static final Duration BOOKS_DELAY = Duration.ofSeconds(1);
    private static final Duration BOOKS_DELAY_PER_ORDER = Duration.ofNanos(100_000);

    /** The events since the last review, by the times of the first and the last, in milliseconds. */
    record Burst(long first, long last) {}

    /** The solve request that is out, with the events that led to it, and whether they are owed a revision. */
    public record Flight(
            long id,
            int attempt,
            Instant deadline,
            List<Trigger> triggers,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean owed) {}

    private String plantId = "";
    private @Nullable PlantCalendar calendar;

    /** The format of the plant's records. The first format did not store it. */
    private int format;

    private @Nullable Week firstWeek;
    private @Nullable Instant deletedAt;
    private @Nullable String names;
    private int debounceMillis = Settings.DEFAULT.debounceMillis();
    private long revision;

    /** The revision at which the plant was last deleted. */
    private long deletedRevision;

    private long requests;
    private int orders;
    private int overrides;
    private int forecastProducts;
    private int countedProducts;
    private boolean hasOrderLines;
    private boolean demandKnown;
    private Set<String> staleForecasts = new TreeSet<>();
    private Set<String> staleCounts = new TreeSet<>();

    /** In milliseconds, like a burst's times: each event reads the header, and an instant is slow to parse. */
    private @Nullable Long booksDue;

    private Map<EventKind, Integer> waiting = new TreeMap<>();
    private long waitingBytes;
    private Set<String> waitingAcknowledged = new TreeSet<>();
    private @Nullable Burst burst;
    private List<Trigger> triggers = List.of();

    /** Whether one of the triggers {@link Trigger.Kind#cannotWait cannot wait} for approval, and has had no revision. */
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    private boolean owed;

    private @Nullable Flight flight;

    /** No request is made before this: the back-off after a failure, or the wait for the first demand. */
    private @Nullable Instant holdUntil;

    private int failures;
    private @Nullable String failure;

    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    private int rechecks;

    /** That of a plant which nothing has been heard of, if the store has none. */
    public static PlantHeader of(Store store) {
        return decode(store.get(KEY));
    }

    static PlantHeader decode(byte @Nullable [] stored) {
        return stored == null ? new PlantHeader() : RecordCodec.decode(stored, PlantHeader.class);
    }

    // The plant and its calendar.

    public String plantId() {
        return plantId;
    }

    public void identify(String id) {
        plantId = id;
    }

    public boolean isDefined() {
        return calendar != null;
    }

    /** Whether the plant has a status: it is defined, or events wait for it. */
    public boolean isKnown() {
        return calendar != null || !waiting.isEmpty();
    }

    public PlantCalendar calendar() {
        return Objects.requireNonNull(calendar, "The plant is not defined yet.");
    }

    /** The week that the plant started in; null if the first format had pruned it. */
    public @Nullable Week firstWeek() {
        return firstWeek;
    }

    /** The record timestamp of the deletion, until the plant is defined again. */
    public @Nullable Instant deletedAt() {
        return deletedAt;
    }

    /** Takes in a plant event's settings. {@code week} is the current week, or the first of a new plant. */
    public void configure(Week week, Settings settings) {
        calendar = new PlantCalendar(
                week, settings.timeZone().getId(), settings.clock(), calendar == null ? null : calendar.kept());
        debounceMillis = settings.debounceMillis();
    }

    /** Marks the plant as new. Its first solve waits for demand, but no longer than {@code patience}. */
    public void begin(Instant patience) {
        upgrade(calendar().week());
        deletedAt = null;
        holdUntil = patience;
    }

    public void moveTo(Week current, Week oldest) {
        calendar = new PlantCalendar(current, calendar().timeZone(), calendar().clock(), oldest);
    }

    public boolean needsUpgrade() {
        return calendar != null && format < RecordCodec.FORMAT;
    }

    public boolean isFirstFormat() {
        return format < 2;
    }

    public void upgrade(@Nullable Week first) {
        format = RecordCodec.FORMAT;
        firstWeek = first;
    }

    /** Revisions and requests go on counting, so that none from before the deletion is taken for a new one. */
    PlantHeader afterDeletion(Instant recordedAt) {
        PlantHeader left = new PlantHeader();
        left.plantId = plantId;
        left.revision = revision;
        left.deletedRevision = revision;
        left.requests = requests;
        left.deletedAt = recordedAt;
        return left;
    }

    /** For a restored copy: its revisions and requests go on from those of the plant that it replaces. */
    public void succeed(PlantHeader replaced, long lastRevision) {
        if (lastRevision > revision) {
            deletedRevision = hasPlan() ? deletedRevision : lastRevision;
            revision = lastRevision;
        }
        requests = Math.max(requests, replaced.requests);
    }

    // What the books hold, so that they need not count it.

    /** The digest of the plant's {@link Names}; null while it has no items, units or former ids. */
    @Nullable
    String namesDigest() {
        return names;
    }

    void namesChanged(String digest) {
        names = digest;
    }

    public int orders() {
        return orders;
    }

    public void addOrders(int count) {
        orders += count;
    }

    public boolean hasOrderLines() {
        return hasOrderLines;
    }

    public void noteOrderLines() {
        hasOrderLines = true;
    }

    public int overrides() {
        return overrides;
    }

    public void addOverrides(int count) {
        overrides += count;
    }

    int namesIn(SeriesStore.Kind kind) {
        return kind == SeriesStore.Kind.FORECAST ? forecastProducts : countedProducts;
    }

    void countNames(SeriesStore.Kind kind, int count) {
        if (kind == SeriesStore.Kind.FORECAST) {
            forecastProducts = count;
        } else {
            countedProducts = count;
        }
    }

    /** The products whose sums have to be worked out again. The {@link SeriesStore} of that kind keeps this set. */
    Set<String> staleIn(SeriesStore.Kind kind) {
        return kind == SeriesStore.Kind.FORECAST ? staleForecasts : staleCounts;
    }

    // Events that came before their plant.

    public Map<EventKind, Integer> waiting() {
        return Collections.unmodifiableMap(waiting);
    }

    public long waitingBytes() {
        return waitingBytes;
    }

    public void addWaiting(EventKind kind, long bytes) {
        waiting.merge(kind, 1, Integer::sum);
        waitingBytes += bytes;
    }

    public void clearWaiting() {
        waiting.clear();
        waitingAcknowledged.clear();
        waitingBytes = 0;
    }

    /** The ids of the flags on waiting events that someone has acknowledged. */
    Set<String> waitingAcknowledged() {
        return Collections.unmodifiableSet(waitingAcknowledged);
    }

    boolean acknowledgeWaiting(List<String> ids) {
        return waitingAcknowledged.addAll(ids);
    }

    // What is due.

    /** The pages wait a second, and ten more for each 100,000 orders, since publishing them reads every order. */
    public void booksChanged(Instant now) {
        if (booksDue == null && calendar != null) {
            booksDue = now.plus(BOOKS_DELAY)
                    .plus(BOOKS_DELAY_PER_ORDER.multipliedBy(orders))
                    .toEpochMilli();
        }
    }

    /** Says whether the book pages are due, and if so takes them off the agenda. */
    public boolean takeDueBooks(Instant now) {
        boolean due = booksDue != null && now.toEpochMilli() >= booksDue;
        booksDue = due ? null : booksDue;
        return due;
    }

    /** Asks for a review once the burst of events is over. */
    public void touch(Instant now) {
        booksChanged(now);
        burst = new Burst(burst == null ? now.toEpochMilli() : burst.first(), now.toEpochMilli());
    }

    /** Asks for a review, and for a replan if the problem turns out to have changed. */
    public void trigger(Trigger.Kind kind, String detail, Instant recordedAt, Instant now) {
        triggers = Trigger.merge(triggers, List.of(new Trigger(kind, 1, detail, recordedAt)));
        owed |= kind.cannotWait();
        touch(now);
    }

    /** Puts back the triggers of a request that has ended, for the next. */
    public void triggerAgain(List<Trigger> earlier, boolean stillOwed) {
        triggers = Trigger.merge(earlier, triggers);
        owed |= stillOwed;
    }

    public boolean owesRevision() {
        return owed;
    }

    /** What has happened since the last request was made. */
    public List<Trigger> triggers() {
        return triggers;
    }

    public void clearTriggers() {
        triggers = List.of();
        owed = false;
    }

    /** Says whether a review is due, and if so ends the burst. */
    public boolean takeDueReview(Instant now) {
        Instant reviewAt = reviewAt();
        boolean due = reviewAt != null && !now.isBefore(reviewAt);
        burst = due ? null : burst;
        return due;
    }

    public @Nullable Instant wakeAt() {
        Instant weekEnd = calendar == null || calendar.clock() != Settings.Clock.WALL
                ? null
                : calendar.week().plus(1).start(calendar.zone());
        return Stream.of(
                        reviewAt(),
                        flight == null ? null : flight.deadline(),
                        weekEnd,
                        booksDue == null ? null : Instant.ofEpochMilli(booksDue),
                        needsUpgrade() ? Instant.EPOCH : null)
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    private @Nullable Instant reviewAt() {
        if (burst != null) {
            return Instant.ofEpochMilli(
                    Math.min(burst.last() + debounceMillis, burst.first() + (long) LONGEST_BURST * debounceMillis));
        }
        return flight != null || triggers.isEmpty() ? null : Objects.requireNonNullElse(holdUntil, Instant.EPOCH);
    }

    // Solves and revisions.

    public boolean demandKnown() {
        return demandKnown;
    }

    public void noteDemand() {
        holdUntil = demandKnown ? holdUntil : null;
        demandKnown = true;
    }

    public boolean isHeld(Instant now) {
        return holdUntil != null && now.isBefore(holdUntil);
    }

    public @Nullable Flight flight() {
        return flight;
    }

    /** Numbers a new request, which takes the triggers with it. */
    public Flight request(Instant deadline) {
        flight = new Flight(++requests, 1, deadline, triggers, owed);
        clearTriggers();
        holdUntil = null;
        return flight;
    }

    /** Numbers a request that takes the place of the one that is out, for the same triggers. */
    public Flight requestInstead(Instant deadline) {
        Flight out = Objects.requireNonNull(flight);
        flight = new Flight(++requests, 1, deadline, out.triggers(), out.owed());
        return flight;
    }

    public Flight requestAgain(Flight late, Instant deadline) {
        flight = new Flight(late.id(), late.attempt() + 1, deadline, late.triggers(), late.owed());
        return flight;
    }

    /** Ends the request that is out. Unless its answer was {@code used}, its triggers wait for the next. */
    public void endRequest(boolean used) {
        if (flight != null && !used) {
            triggerAgain(flight.triggers(), flight.owed());
        }
        flight = null;
    }

    /** How many requests there have been. It never falls, whether the plant is deleted or restored. */
    public long requests() {
        return requests;
    }

    /** How many solves in a row have failed. */
    public int failures() {
        return failures;
    }

    public @Nullable String failure() {
        return failure;
    }

    public void noteFailure(String cause) {
        failure = cause;
    }

    public void backOff(Instant until) {
        failures++;
        holdUntil = until;
    }

    public void endBackOff() {
        holdUntil = failures > 0 ? null : holdUntil;
    }

    public void clearFailure() {
        failures = 0;
        failure = null;
        holdUntil = null;
    }

    /** Counts the plans in a row that were made only to allow for the plan before them, and returns how many there are. */
    public int countRecheck(boolean recheck) {
        rechecks = recheck ? rechecks + 1 : 0;
        return rechecks;
    }

    public long revision() {
        return revision;
    }

    public long nextRevision() {
        return ++revision;
    }

    public boolean hasPlan() {
        return revision > deletedRevision;
    }
}

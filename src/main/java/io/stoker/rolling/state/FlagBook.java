package io.stoker.rolling.state;

import io.stoker.model.Fault;
import io.stoker.model.Week;
import io.stoker.rolling.ActiveOverride;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.PlantStatus;
import io.stoker.rolling.Store;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.Settings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a plant's flags, which are of two sorts. A finding is worked out afresh by each review, so it goes when its
 * cause does. A warning was raised by an event in passing, and lapses after some weeks.
 */
public final class FlagBook {
    /** For each kind and reason, so that a flood of one cannot push another out. */
    private static final int MOST_WARNINGS = 10;

    private static final int WARNING_WEEKS = 4;
    private static final int MOST_FLAGS = 200;
    private static final int FAULTS_SHOWN = 3;

    /** @param earlier how many like it were pushed out to make room for it */
    record Warning(Flag flag, @Nullable Week week, int earlier) {
        boolean isLike(Flag other) {
            return flag.kind() == other.kind() && flag.reason() == other.reason();
        }
    }

    record Warnings(List<Warning> recent) {}

    /** What the last review found. */
    record Findings(Settings settings, List<ActiveOverride> overrides, List<Flag> flags) {}

    private final PlantHeader header;

    private final TypedStore<Warnings> warnings;
    private final TypedStore<Findings> findings;

    private boolean news;

    FlagBook(Store store, PlantHeader header) {
        this.header = header;

        warnings = new TypedStore<>(store, KeyPrefix.WARNINGS, Warnings.class);
        findings = new TypedStore<>(store, KeyPrefix.FINDINGS, Findings.class);
    }

    public void warn(EventKind kind, String subject, String cause) {
        warn(Flag.of(kind, Flag.Reason.NO_EFFECT, subject, cause).about(cause));
    }

    /** A new cause takes the place of the flag with the same id, and has yet to be acknowledged. */
    public void warn(Flag flag) {
        List<Warning> recent = recent();
        if (recent.stream().anyMatch(held -> held.flag().asAcknowledged().equals(flag.asAcknowledged()))) {
            return;
        }
        Warning dropped = recent.stream()
                .filter(held -> held.flag().id().equals(flag.id()))
                .findFirst()
                .orElse(null);
        List<Warning> alike = recent.stream().filter(held -> held.isLike(flag)).toList();
        int earlier = dropped == null ? 0 : dropped.earlier();
        if (dropped == null && alike.size() >= MOST_WARNINGS) {
            dropped = alike.get(0);
            earlier = dropped.earlier() + (dropped.flag().acknowledged() ? 0 : 1);
        }
        recent.remove(dropped);
        recent.add(
                new Warning(flag, !header.isDefined() ? null : header.calendar().week(), earlier));
        keep(recent);
    }

    public void warnOfDeadLetter(EventKind kind, List<Fault> faults) {
        String cause = faults.stream().limit(FAULTS_SHOWN).map(Fault::toString).collect(Collectors.joining(" "));
        String place = faults.isEmpty() ? "" : faults.get(0).place();
        Flag flag = Flag.of(
                        kind,
                        Flag.Reason.DEAD_LETTER,
                        place.isEmpty() ? header.plantId() : place,
                        "An event of " + kind.plural() + " became a dead letter. " + cause)
                .about(cause);
        warn(place.isEmpty() ? flag : flag.settledBy(Wording.clipped(place)));
    }

    /** Drops the warnings on a subject that a later event has put right. */
    public void settle(EventKind kind, String subject) {
        List<Warning> recent = recent();
        if (recent.removeIf(
                held -> held.flag().kind() == kind && held.flag().subject().equals(subject))) {
            keep(recent);
        }
    }

    public boolean hasWarning(String id) {
        return recent().stream().anyMatch(held -> held.flag().id().equals(id));
    }

    /** The jumps that nobody has acknowledged. */
    public List<Flag> openJumps() {
        return recent().stream().map(Warning::flag).filter(FlagBook::isOpenJump).toList();
    }

    /** Drops the warning with this flag's id. */
    public void settle(Flag flag) {
        List<Warning> recent = recent();
        if (recent.removeIf(held -> held.flag().id().equals(flag.id()))) {
            keep(recent);
        }
    }

    /**
     * Called when the plant is defined. Warnings from before then have no week, so they would lapse at once. That is right
     * for those on plant events; the other dead letters are dated now, so that they stay.
     */
    public void dateEarlyWarnings() {
        Warnings held = warnings.get(TypedStore.ONLY);
        if (held != null) {
            keep(held.recent().stream()
                    .filter(early -> early.flag().reason() == Flag.Reason.DEAD_LETTER
                            && early.flag().kind() != EventKind.PLANT)
                    .map(early -> new Warning(early.flag(), header.calendar().week(), early.earlier()))
                    .toList());
        }
    }

    public void acknowledge(Collection<String> ids) {
        Set<String> seen = new TreeSet<>(ids);
        List<Warning> recent = recent();
        List<Warning> marked = recent.stream()
                .map(held -> new Warning(marked(held.flag(), seen), held.week(), held.earlier()))
                .toList();
        if (!marked.equals(recent)) {
            keep(marked);
        }
        Findings found = findings.get(TypedStore.ONLY);
        if (found != null) {
            List<Flag> flags =
                    found.flags().stream().map(flag -> marked(flag, seen)).toList();
            findings.put(TypedStore.ONLY, new Findings(found.settings(), found.overrides(), flags));
            news |= !flags.equals(found.flags());
        }
        news |= header.acknowledgeWaiting(
                waiting().map(Flag::id).filter(seen::contains).toList());
    }

    /** Whether this call changed a flag. */
    public boolean hasNews() {
        return news;
    }

    /** A finding stays acknowledged for as long as each review finds it again. */
    public void found(Outlook outlook, List<Flag> flags) {
        Findings before = findings.get(TypedStore.ONLY);
        Set<String> seen = before == null
                ? Set.of()
                : before.flags().stream()
                        .filter(Flag::acknowledged)
                        .map(Flag::id)
                        .collect(Collectors.toSet());
        List<Flag> shown = flags.stream().map(flag -> marked(flag, seen)).toList();
        if (shown.size() > MOST_FLAGS) {
            shown =
                    shown.stream()
                            .collect(Collectors.groupingBy(Flag::reason, TreeMap::new, Collectors.toList()))
                            .values()
                            .stream()
                            .flatMap(FlagBook::firstFew)
                            .toList();
        }
        findings.put(TypedStore.ONLY, new Findings(outlook.settings(), outlook.overrides(), shown));
    }

    /** Where the plant stands, with all its flags. */
    public PlantStatus status() {
        Findings found = findings.get(TypedStore.ONLY);
        List<Flag> flags = new ArrayList<>(found == null ? List.of() : found.flags());
        waiting().forEach(flag -> flags.add(marked(flag, header.waitingAcknowledged())));
        recent().forEach(held -> flags.add(held.flag().withMore(held.earlier())));
        return new PlantStatus(
                header.plantId(),
                state(),
                found == null ? null : found.settings(),
                !header.isDefined() ? null : header.calendar().week(),
                header.revision(),
                header.failure(),
                header.orders(),
                found == null ? List.of() : found.overrides(),
                flags);
    }

    private Stream<Flag> waiting() {
        return header.waiting().entrySet().stream()
                .map(kind -> Flag.of(
                        kind.getKey(),
                        Flag.Reason.WAITING_FOR_PLANT,
                        header.plantId(),
                        Wording.count(kind.getValue(), kind.getKey().name().toLowerCase(Locale.ROOT) + " event")
                                + " kept until the plant \"" + header.plantId() + "\" is defined."));
    }

    private static Stream<Flag> firstFew(List<Flag> alike) {
        int shown = Math.min(alike.size(), 2 * MOST_WARNINGS);
        return Stream.concat(
                alike.stream().limit(shown - 1L), Stream.of(alike.get(shown - 1).withMore(alike.size() - shown)));
    }

    private static Flag marked(Flag flag, Set<String> seen) {
        return seen.contains(flag.id()) ? flag.asAcknowledged() : flag;
    }

    private PlantStatus.State state() {
        if (!header.isDefined()) {
            return PlantStatus.State.WAITING_FOR_PLANT;
        } else if (header.failure() != null) {
            return PlantStatus.State.FAILED;
        } else if (!header.demandKnown()) {
            return PlantStatus.State.WAITING_FOR_DEMAND;
        }
        if (header.flight() == null && header.hasPlan()) {
            return PlantStatus.State.PLANNED;
        }
        return header.flight() == null && header.triggers().isEmpty()
                ? PlantStatus.State.WAITING_FOR_APPROVAL
                : PlantStatus.State.SOLVING;
    }

    private List<Warning> recent() {
        Warnings held = warnings.get(TypedStore.ONLY);
        List<Warning> recent = new ArrayList<>(held == null ? List.of() : held.recent());
        recent.removeIf(this::hasLapsed);
        return recent;
    }

    private void keep(List<Warning> recent) {
        warnings.put(TypedStore.ONLY, new Warnings(recent));
        news = true;
    }

    /** A reopened week puts a warning's own week ahead of the current one. */
    private boolean hasLapsed(Warning warning) {
        return header.isDefined()
                && (warning.week() == null
                        || Math.abs(warning.week().until(header.calendar().week())) >= WARNING_WEEKS)
                && !holdsPlansBack(warning.flag());
    }

    /** Such a flag does not lapse, or silence would approve the figure. */
    private boolean holdsPlansBack(Flag flag) {
        Findings found = isOpenJump(flag) ? findings.get(TypedStore.ONLY) : null;
        return found != null && found.settings().approval() == Settings.Approval.MAJOR;
    }

    private static boolean isOpenJump(Flag flag) {
        return flag.reason() == Flag.Reason.JUMP && !flag.acknowledged();
    }
}

package io.stoker.rolling.state;

import io.stoker.rolling.Flag;
import io.stoker.rolling.event.SourcePosition;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Decides between two reports of one thing, whichever is handled first.
 *
 * @param rank the version, or the issue time in microseconds
 * @param recorded the record's timestamp in milliseconds, which settles equal ranks
 * @param position the change's place in its database's log, which decides before either
 */
public record VersionStamp(
        long rank, long recorded, @Nullable SourcePosition position) {
    /** A connector sends a row's tombstone right behind its delete. */
    private static final long TOMBSTONE_MILLIS = 60_000;

    private static final VersionStamp LOWEST = new VersionStamp(Long.MIN_VALUE, Long.MIN_VALUE + 1);

    public VersionStamp(long rank, long recorded) {
        this(rank, recorded, null);
    }

    public static VersionStamp ofVersion(@Nullable Long version, Instant recordedAt) {
        return new VersionStamp(version == null ? recordedAt.toEpochMilli() : version, recordedAt.toEpochMilli());
    }

    public static VersionStamp ofIssue(@Nullable Instant issuedAt, Instant recordedAt) {
        Instant time = issuedAt == null ? recordedAt : issuedAt;
        return new VersionStamp(time.getEpochSecond() * 1_000_000 + time.getNano() / 1000, recordedAt.toEpochMilli());
    }

    public VersionStamp at(@Nullable SourcePosition other) {
        return new VersionStamp(rank, recorded, other);
    }

    /** Whether their places in one log say which of the two came first. */
    public boolean isPlacedAgainst(VersionStamp other) {
        return byPosition(other) != 0;
    }

    /** Whether a bare cancellation with this stamp only repeats that delete. It must not outrank a row that is inserted again. */
    public boolean isTombstoneOf(VersionStamp delete) {
        return position == null
                && isImplied()
                && delete.position != null
                && Math.abs(recorded - delete.recorded) < TOMBSTONE_MILLIS;
    }

    /** In a full tie the later arrival wins: a producer's batch shares one timestamp, and keeps its order. */
    public boolean replaces(VersionStamp held) {
        if (isPlacedAgainst(held)) {
            return byPosition(held) > 0;
        }
        return rank != held.rank ? rank > held.rank : recorded >= held.recorded;
    }

    /**
     * Whether this came after {@code other}, where one undoes the other, as a withdrawal undoes a report. The report may
     * have an issue time from a system whose clock is ahead, and the person who withdraws it may give none. So ranks are
     * compared only if both events gave one or neither did. Otherwise the record timestamps decide.
     */
    public boolean follows(VersionStamp other) {
        return isImplied() == other.isImplied() ? replaces(other) : recorded >= other.recorded;
    }

    /** Whether the event gave no rank, so that its record's timestamp stands in. */
    public boolean isImplied() {
        return rank == recorded || rank == recorded * 1000;
    }

    /** Why a person should hear that this stamp met {@code held} on a different value; null if one is plainly older. */
    public Flag.@Nullable Reason doubt(VersionStamp held) {
        if (isPlacedAgainst(held)) {
            return null;
        } else if (rank == held.rank) {
            return Flag.Reason.EQUAL_RANK;
        }
        boolean laterOneLoses = replaces(held) ? held.recorded > recorded : recorded >= held.recorded;
        return laterOneLoses && isImplied() != held.isImplied() ? Flag.Reason.PASSED_OVER : null;
    }

    /** This issue stamp, or one that outranks nothing if it is after {@code latest}. */
    public VersionStamp issuedBy(Instant latest) {
        return rank / 1000 > latest.toEpochMilli() ? LOWEST : recordedBy(latest);
    }

    /** This stamp without a record time after {@code latest}. A rank that the event gave itself still holds. */
    public VersionStamp recordedBy(Instant latest) {
        if (recorded <= latest.toEpochMilli()) {
            return position != null && position.millis() > latest.toEpochMilli() ? at(null) : this;
        }
        return isImplied() ? LOWEST : new VersionStamp(rank, LOWEST.recorded);
    }

    private int byPosition(VersionStamp other) {
        return position == null || other.position == null ? 0 : position.compare(other.position);
    }
}

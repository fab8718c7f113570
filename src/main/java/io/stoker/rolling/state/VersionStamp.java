package io.stoker.rolling.state;

import io.stoker.rolling.Flag;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Decides between two reports of one thing, whichever is handled first.
 *
 * @param rank the version, or the issue time in microseconds
 * @param recorded the record's timestamp in milliseconds, which settles equal ranks
 */
public record VersionStamp(long rank, long recorded) {
    private static final VersionStamp LOWEST = new VersionStamp(Long.MIN_VALUE, Long.MIN_VALUE + 1);

    public static VersionStamp ofVersion(@Nullable Long version, Instant recordedAt) {
        return new VersionStamp(version == null ? recordedAt.toEpochMilli() : version, recordedAt.toEpochMilli());
    }

    public static VersionStamp ofIssue(@Nullable Instant issuedAt, Instant recordedAt) {
        Instant time = issuedAt == null ? recordedAt : issuedAt;
        return new VersionStamp(time.getEpochSecond() * 1_000_000 + time.getNano() / 1000, recordedAt.toEpochMilli());
    }

    /** In a full tie the later arrival wins: a producer's batch shares one timestamp, and keeps its order. */
    public boolean replaces(VersionStamp held) {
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
        if (rank == held.rank) {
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
            return this;
        }
        return isImplied() ? LOWEST : new VersionStamp(rank, LOWEST.recorded);
    }
}

package io.stoker.rolling;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Decides between two reports of one thing, whichever is handled first.
 *
 * @param rank the version, or the issue time in microseconds
 * @param recorded the record's timestamp in milliseconds, which settles equal ranks
 */
record Stamp(long rank, long recorded) {
    static Stamp ofVersion(@Nullable Long version, Instant recordedAt) {
        return new Stamp(version == null ? recordedAt.toEpochMilli() : version, recordedAt.toEpochMilli());
    }

    static Stamp ofIssue(@Nullable Instant issuedAt, Instant recordedAt) {
        Instant time = issuedAt == null ? recordedAt : issuedAt;
        return new Stamp(time.getEpochSecond() * 1_000_000 + time.getNano() / 1000, recordedAt.toEpochMilli());
    }

    /** In a full tie the later arrival wins: a producer's batch shares one timestamp, and keeps its order. */
    boolean replaces(Stamp held) {
        return rank != held.rank ? rank > held.rank : recorded >= held.recorded;
    }
}

package io.stoker.rolling.demand;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.stoker.model.Week;
import io.stoker.rolling.state.Slots;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The full snapshots of a forecast. Each ends the figures of a lower rank from its own first day on.
 *
 * @param list by first day, and so by rank: one that another covers is dropped
 */
record Snapshots(List<Snapshot> list) {
    /** @param day of the week {@code from}; 0 for all of it */
    record Snapshot(
            long rank,
            Week from,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) int day) {
        int start() {
            return Slots.of(from, Math.max(1, day));
        }

        boolean covers(Snapshot other) {
            return rank >= other.rank && start() <= other.start();
        }
    }

    static final Snapshots NONE = new Snapshots(List.of());

    Snapshots with(Snapshot added) {
        if (list.stream().anyMatch(held -> held.covers(added))) {
            return this;
        }
        return new Snapshots(Stream.concat(list.stream().filter(held -> !added.covers(held)), Stream.of(added))
                .sorted(Comparator.comparingInt(Snapshot::start))
                .toList());
    }

    /** Without those whose time is far ahead. */
    Snapshots issuedBy(Instant latest) {
        return new Snapshots(list.stream()
                .filter(snapshot -> snapshot.rank() / 1000 <= latest.toEpochMilli())
                .toList());
    }

    /** The last of those before the week takes their place, so that what they ended stays ended. */
    Snapshots joinedBefore(Week week) {
        int old = (int)
                list.stream().filter(snapshot -> snapshot.from().isBefore(week)).count();
        return old < 2
                ? this
                : with(new Snapshot(list.get(old - 1).rank(), list.get(0).from(), 0));
    }

    /** By the slot of a day, the least rank that a figure needs from then on. */
    NavigableMap<Integer, Long> leastRanks() {
        NavigableMap<Integer, Long> ranks = new TreeMap<>();
        list.forEach(snapshot -> ranks.put(snapshot.start(), snapshot.rank()));
        return ranks;
    }
}

package io.stoker.kafka.engine;

import io.stoker.model.Schedule;
import io.stoker.model.Shortfall;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Proposal;
import io.stoker.rolling.Replan;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A plant's gauges. They are stored, under {@code /plantId}, so that a shortfall alert does not clear at a restart.
 *
 * @param gap NaN without a bound
 * @param shortfall stock outside the hard limits, in unit-weeks
 * @param failures failed solves since the last replan
 * @param flags how many are not acknowledged, by reason; format 1 has none
 * @param weeksToDecide how many can close before it is too late to approve the proposal as it is: infinite if it changes no
 *     week, and NaN if none waits, as in formats 1 and 2
 */
record PlantGauges(
        long revision, double gap, double shortfall, int failures, Map<String, Integer> flags, double weeksToDecide) {
    static final PlantGauges NONE = new PlantGauges(0, Double.NaN, 0, 0, Map.of(), Double.NaN);

    private static final int FORMAT = 3;

    static Bytes key(String plantId) {
        return Bytes.wrap(("/" + plantId).getBytes(StandardCharsets.UTF_8));
    }

    PlantGauges after(Replan replan) {
        Schedule schedule = replan.schedule();
        return new PlantGauges(
                replan.revision(),
                Objects.requireNonNullElse(schedule.gap(), Double.NaN),
                schedule.status() == Schedule.Status.SHORTFALL
                        ? schedule.shortfalls().stream()
                                .mapToDouble(Shortfall::quantity)
                                .sum()
                        : 0,
                0,
                flags,
                weeksToDecide);
    }

    PlantGauges after(Proposal proposal) {
        OptionalInt left = proposal.weeksLeft();
        return new PlantGauges(
                revision, gap, shortfall, 0, flags, left.isPresent() ? left.getAsInt() : Double.POSITIVE_INFINITY);
    }

    PlantGauges withoutProposal() {
        return new PlantGauges(revision, gap, shortfall, failures, flags, Double.NaN);
    }

    boolean hasProposal() {
        return !Double.isNaN(weeksToDecide);
    }

    PlantGauges failing(int count) {
        return new PlantGauges(revision, gap, shortfall, count, flags, weeksToDecide);
    }

    PlantGauges flagged(List<Flag> all) {
        Map<String, Integer> open = new TreeMap<>();
        all.stream()
                .filter(flag -> !flag.acknowledged())
                .forEach(flag -> open.merge(flag.reason().name(), 1, Integer::sum));
        return new PlantGauges(revision, gap, shortfall, failures, open, weeksToDecide);
    }

    /** A plant that only has flags has no schedule to report on. */
    boolean hasBeenSolved() {
        return revision > 0 || failures > 0 || hasProposal();
    }

    byte[] encode() {
        int size = 37
                + flags.keySet().stream()
                        .mapToInt(reason -> reason.length() + 5)
                        .sum();
        ByteBuffer out = ByteBuffer.allocate(size)
                .put((byte) FORMAT)
                .putLong(revision)
                .putDouble(gap)
                .putDouble(shortfall)
                .putInt(failures)
                .putDouble(weeksToDecide);
        flags.forEach((reason, count) -> out.put((byte) reason.length())
                .put(reason.getBytes(StandardCharsets.US_ASCII))
                .putInt(count));
        return out.array();
    }

    static PlantGauges decode(byte @Nullable [] bytes) {
        if (bytes == null) {
            return NONE;
        }
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int format = Byte.toUnsignedInt(in.get());
        if (format > FORMAT) {
            throw new NewerRecordException(format, FORMAT);
        }
        Map<String, Integer> flags = new TreeMap<>();
        PlantGauges gauges = new PlantGauges(
                in.getLong(),
                in.getDouble(),
                in.getDouble(),
                in.getInt(),
                flags,
                format < 3 ? Double.NaN : in.getDouble());
        while (in.hasRemaining()) {
            byte[] reason = new byte[in.get()];
            in.get(reason);
            flags.put(new String(reason, StandardCharsets.US_ASCII), in.getInt());
        }
        return gauges;
    }
}

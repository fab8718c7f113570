package io.stoker.rolling.event;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a change stands in the log of the database that it came from. As text it is {@code erp/1797712005582/22242952/1}.
 *
 * @param millis when it was committed, since 1970; 0 if that is not known
 * @param offsets its place in the log, the most significant first
 */
public record SourcePosition(String log, long millis, List<Long> offsets) {
    private static final Pattern TEXT = Pattern.compile("[^/]{0,100}(/\\d{1,18}){2,12}");

    /** Changes that are further apart rank by time, since a restore or a failover may have started the log anew. */
    private static final long SAME_LOG_MILLIS = Duration.ofHours(1).toMillis();

    public SourcePosition {
        offsets = List.copyOf(offsets);
    }

    /** Null if the text is no position. */
    public static @Nullable SourcePosition parse(String text) {
        if (!TEXT.matcher(text).matches()) {
            return null;
        }
        String[] parts = text.split("/");
        return new SourcePosition(
                parts[0],
                Long.parseLong(parts[1]),
                Stream.of(parts).skip(2).map(Long::valueOf).toList());
    }

    /** Above 0 if this came after the other, and below 0 if before. It is 0 for a repeat, and for two logs. */
    public int compare(SourcePosition other) {
        if (!log.equals(other.log) || offsets.size() != other.offsets.size()) {
            return 0;
        } else if (millis > 0 && other.millis > 0 && Math.abs(millis - other.millis) > SAME_LOG_MILLIS) {
            return Long.compare(millis, other.millis);
        }
        return Arrays.compare(offsets.toArray(Long[]::new), other.offsets.toArray(Long[]::new));
    }

    @Override
    public String toString() {
        return log + "/" + millis + offsets.stream().map(offset -> "/" + offset).collect(Collectors.joining());
    }
}

package io.stoker.format.table.layout;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows that the user says to read, as in "5-9,12-40" or "5-". */
public final class RowRanges {
    private static final Pattern RANGE = Pattern.compile("([1-9]\\d{0,6})(?:([-:])(\\d{1,7})?)?");

    private final NavigableMap<Integer, Integer> lastByFirst = new TreeMap<>();

    private RowRanges() {}

    /** @throws IllegalArgumentException if the text is no such list, in rising order */
    public static RowRanges of(@Nullable String text) {
        RowRanges ranges = new RowRanges();
        int before = 0;
        for (String part : (text == null ? "1-" : text).split(",", -1)) {
            Matcher range = RANGE.matcher(part.strip());
            int first = range.matches() ? Integer.parseInt(range.group(1)) : 0;
            if (first <= before) {
                throw new IllegalArgumentException(part);
            }
            before = range.group(2) == null
                    ? first
                    : range.group(3) == null ? Integer.MAX_VALUE : Integer.parseInt(range.group(3));
            if (before < first) {
                throw new IllegalArgumentException(part);
            }
            ranges.lastByFirst.put(first, before);
        }
        return ranges;
    }

    int first() {
        return lastByFirst.firstKey();
    }

    int last() {
        return lastByFirst.lastEntry().getValue();
    }

    boolean has(int row) {
        Map.Entry<Integer, Integer> range = lastByFirst.floorEntry(row);
        return range != null && row <= range.getValue();
    }
}

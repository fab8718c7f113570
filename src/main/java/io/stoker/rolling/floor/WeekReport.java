package io.stoker.rolling.floor;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** All that is reported of one week, by line and by product, under the plant's own ids. */
public record WeekReport(Map<String, LineReport> lines, Map<String, List<Count>> counts) {
    public static WeekReport empty() {
        return new WeekReport(new TreeMap<>(), new TreeMap<>());
    }
}

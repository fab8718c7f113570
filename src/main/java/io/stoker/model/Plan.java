package io.stoker.model;

import java.util.List;
import java.util.Map;

/** The decisions alone: by line, what it does in each week of the horizon. */
public record Plan(Map<String, List<LineWeek>> lines) {
    public Plan {
        lines = Copies.ofLists(lines);
    }

    public List<LineWeek> of(String line) {
        return lines.getOrDefault(line, List.of());
    }
}

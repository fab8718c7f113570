package io.stoker.model;

import java.util.LinkedHashMap;
import java.util.Map;

/** A cost by kind. {@code shutdown} includes the restart; {@code change} is the price of changing published weeks. */
public record Cost(
        double production,
        double holding,
        double changeover,
        double idle,
        double shutdown,
        double down,
        double belowMin,
        double backlog,
        double change) {

    public static final Cost ZERO = new Cost(0, 0, 0, 0, 0, 0, 0, 0, 0);

    public double total() {
        return production + holding + changeover + idle + shutdown + down + belowMin + backlog + change;
    }

    public Cost plus(Cost other) {
        return new Cost(
                production + other.production,
                holding + other.holding,
                changeover + other.changeover,
                idle + other.idle,
                shutdown + other.shutdown,
                down + other.down,
                belowMin + other.belowMin,
                backlog + other.backlog,
                change + other.change);
    }

    /** The parts by their names in a schedule file, without the total. */
    public Map<String, Double> byKind() {
        Map<String, Double> kinds = new LinkedHashMap<>();
        kinds.put("production", production);
        kinds.put("holding", holding);
        kinds.put("changeover", changeover);
        kinds.put("idle", idle);
        kinds.put("shutdown", shutdown);
        kinds.put("down", down);
        kinds.put("belowMin", belowMin);
        kinds.put("backlog", backlog);
        kinds.put("change", change);
        return kinds;
    }
}

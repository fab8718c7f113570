package io.stoker.model;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A limit on end-of-week stock: {@code initial} until the first step, then each step's value until the next. */
public record StockLimit(double initial, NavigableMap<Week, Double> steps) {
    public static final StockLimit ZERO = of(0);
    public static final StockLimit NONE = of(Double.POSITIVE_INFINITY);

    public StockLimit {
        steps = Collections.unmodifiableNavigableMap(new TreeMap<>(steps));
    }

    public static StockLimit of(double value) {
        return new StockLimit(value, new TreeMap<>());
    }

    public double at(Week week) {
        Map.Entry<Week, Double> step = steps.floorEntry(week);
        return step == null ? initial : step.getValue();
    }
}

package io.stoker.solve.core;

import java.util.Map;

public final class Knobs {
    private static final Map<String, Double> CACHE = new java.util.concurrent.ConcurrentHashMap<>();

    private Knobs() {}

    public static double get(String name, double otherwise) {
        Double value = CACHE.computeIfAbsent(name, key -> Double.valueOf(System.getProperty(key, "NaN")));
        return value.isNaN() ? otherwise : value;
    }
}

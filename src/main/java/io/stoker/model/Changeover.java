package io.stoker.model;

/** The cost of one ordered pair of set-ups, in place of the second product's {@code changeoverCost}. */
public record Changeover(String from, String to, double cost) {}

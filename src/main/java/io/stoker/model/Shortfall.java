package io.stoker.model;

/** A hard stock limit that the schedule does not keep, with its cause in a planner's words. */
public record Shortfall(String product, Week week, Breach.Kind kind, double quantity, String reason) {}

package io.stoker.model;

import org.jspecify.annotations.Nullable;

/**
 * A week that the solver may not choose freely. Without a product, any of the line's will do. A
 * {@code DOWN} week is cold unless it is {@code heating}; {@code STOPPED} allows both. Only {@code PRODUCING} and
 * {@code IDLE} keep a product: a {@code HOT} week may not cut a run short, so no schedule might have the one it named.
 */
public record FixedWeek(
        String line, Week week, Status status, @Nullable String product, boolean heating) {
    /** A line status, or one of two that leave the solver a choice. */
    public enum Status {
        PRODUCING,
        IDLE,
        DOWN,
        /** Idle or down. */
        STOPPED,
        /** Producing or idle. */
        HOT
    }

    public FixedWeek {
        if (status != Status.PRODUCING && status != Status.IDLE) {
            product = null;
        }
        heating &= status == Status.DOWN;
    }

    public FixedWeek(String line, Week week, Status status, @Nullable String product) {
        this(line, week, status, product, false);
    }

    public static FixedWeek of(String line, Week week, LineWeek cell) {
        return new FixedWeek(line, week, Status.valueOf(cell.status().name()), cell.product(), cell.heating());
    }

    public boolean allows(LineWeek cell) {
        if (status == Status.STOPPED) {
            return cell.status() != LineStatus.PRODUCING;
        }
        boolean asAsked = status == Status.HOT
                ? cell.status() != LineStatus.DOWN
                : status.name().equals(cell.status().name());
        return asAsked && heating == cell.heating() && (product == null || product.equals(cell.product()));
    }

    /** Whether the line is hot in this week whatever the solver does. It then comes up even from too short a shutdown. */
    public boolean forcesHot() {
        return status != Status.DOWN && status != Status.STOPPED;
    }

    /** Whether this week may cut a run short, or start a set-up idle on a line that cannot. */
    public boolean overridesRules() {
        return status != Status.HOT;
    }

    /** Whether this week is idle whatever the solver does. Such a week uses idle limits up but cannot break them. */
    public boolean forcesIdle(Line on) {
        return status == Status.IDLE || (status == Status.STOPPED && !on.canShutDown());
    }
}

package io.stoker.rolling.event;

import java.util.Locale;

/** The kinds of input, one to a topic. */
public enum EventKind {
    PLANT,
    FORECAST,
    ORDER,
    ACTUAL,
    OVERRIDE,
    PRICE,
    ADOPTION,
    APPROVAL;

    /** The name of its JSON Schema, such as {@code order-event}. */
    public String schema() {
        return name().toLowerCase(Locale.ROOT) + "-event";
    }

    /** The last part of its topic and of its HTTP route, such as {@code orders}. */
    public String plural() {
        return name().toLowerCase(Locale.ROOT) + "s";
    }
}

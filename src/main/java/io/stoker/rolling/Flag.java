package io.stoker.rolling;

import io.stoker.rolling.event.EventKind;

/** An event that is kept but not used in full. {@code subject} is the product, override, week or field concerned. */
public record Flag(EventKind kind, String subject, String cause) {}

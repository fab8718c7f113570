package io.stoker.solve.core;

import io.stoker.model.Score;
import org.jspecify.annotations.Nullable;

/** The state of a solve when its schedule or bound improved. {@code source} names the part that found the schedule. */
public record Progress(
        double seconds, Score score, @Nullable Double lowerBound, String source) {}

package io.stoker.solve.highs;

import org.jspecify.annotations.Nullable;

/** HiGHS cannot be loaded on this machine. The message says why, and what to do. */
public final class HighsUnavailableException extends RuntimeException {
    HighsUnavailableException(String why, @Nullable Throwable cause) {
        super(
                "HiGHS cannot be loaded: " + why + " Maybe set " + HighsLibrary.VARIABLE
                        + " to the path of a HiGHS shared library, version 1.12 or later.",
                cause);
    }
}

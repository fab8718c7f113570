package io.stoker.rolling;

/** A record that a later release wrote. Reading on would risk misreading it, so processing must stop. */
public final class NewerFormatException extends IllegalStateException {
    NewerFormatException(int found, int known) {
        super("A plant's record has format " + found + ", but this release of Stoker reads only up to format " + known
                + ". Run the release that wrote it, or a later one.");
    }
}

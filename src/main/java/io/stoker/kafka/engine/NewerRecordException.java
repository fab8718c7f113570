package io.stoker.kafka.engine;

/** A record of this package that a later release wrote. As with the rules' own records, processing must stop. */
final class NewerRecordException extends IllegalStateException {
    NewerRecordException(int found, int known) {
        super("A record on Stoker's own topics has format " + found + ", but this release reads only up to format "
                + known + ". Run the release that wrote it, or a later one.");
    }
}

package io.stoker.format.table.file;

import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;

/** What one file may hold. A few kilobytes can unzip to a great deal, so each limit is checked before the memory is taken. */
final class Limits {
    /** Three times what Excel allows. */
    static final int CELL_CHARACTERS = 100_000;

    static final int NUMBER_DIGITS = 1_000;
    static final int SHARED_STRINGS = 10_000_000;
    static final int XLS_RECORDS = 5_000_000;

    /** Of merged cells, and of the entries in a workbook's lists of sheets, links and styles. */
    static final int LISTED = 1_000_000;

    /** What a string takes on the heap beside its characters. */
    static final int STRING_BYTES = 48;

    private long held;

    static void require(long count, long limit, String place, String things) {
        if (count > limit) {
            throw exceeded(limit, place, things);
        }
    }

    static BadInputException exceeded(long limit, String place, String things) {
        return new BadInputException(
                place, "There are more than the limit of " + Figures.quantity(limit) + " " + things + ".");
    }

    static BadInputException longCell(String place) {
        return exceeded(CELL_CHARACTERS, place, "characters in one cell");
    }

    /** Counts memory that is about to be taken. Half of the heap is left to whatever else the process does. */
    void hold(long bytes) {
        requireRoom(bytes);
        held += bytes;
    }

    /** As {@link #hold}, for memory that is let go of again. */
    void requireRoom(long bytes) {
        long heap = Runtime.getRuntime().maxMemory();
        if (held + bytes > heap / 2) {
            throw new BadInputException(
                    "",
                    "The file is too large for a heap of " + (heap >> 20)
                            + " MB. Split it, save it as CSV, or give Stoker more with STOKER_JAVA_OPTS=-Xmx.");
        }
    }
}

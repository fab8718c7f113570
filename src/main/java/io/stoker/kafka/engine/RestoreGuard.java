package io.stoker.kafka.engine;

import io.stoker.kafka.Topic;
import io.stoker.kafka.backup.PlantCommand;
import io.stoker.kafka.backup.PlantCopy;
import io.stoker.model.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a plant's copy from exhausting the heap. A command that did so would be read again at every start, so the copy is
 * weighed before it is unpacked, and no command is tried twice.
 */
final class RestoreGuard {
    private static final Logger LOG = Logger.getLogger(RestoreGuard.class);

    /** The heap of an entry beyond its bytes while it is restored: in the store, in two maps of the copy, and for undoing. */
    private static final int WORKING_OVERHEAD = 360;
    /** A record that is decoded takes this many times its bytes. */
    private static final int DECODED = 8;
    /** For the broker, the clients' buffers and the web server. */
    private static final long RESERVE = 64L << 20;

    private final long stateLimit;
    private final LongSupplier stateBytes;
    private final long heap;
    private final Path lastTried;

    /** @param lastTried a file that outlasts the process, for the id of the last command that was unpacked */
    RestoreGuard(long stateLimit, LongSupplier stateBytes, long heap, Path lastTried) {
        this.stateLimit = stateLimit;
        this.stateBytes = stateBytes;
        this.heap = heap;
        this.lastTried = lastTried;
    }

    /** Whether a copy of this packed size may yet fit. It takes at least as much again unpacked. */
    boolean canHold(long packedBytes) {
        return 2 * packedBytes <= freeHeap();
    }

    BadInputException tooLarge() {
        return new BadInputException(
                "",
                "It needs more than the " + (Math.max(0, freeHeap()) >> 20)
                        + " MB that are free for a restore in this instance's heap of " + (heap >> 20)
                        + " MB. Give it more heap, then try again.");
    }

    /**
     * @param replacedBytes the heap of the plant that the copy's state would replace
     * @param wanted of the topics, and of null for the state, those to unpack
     * @throws BadInputException if they would not fit, or the engine stopped when it last tried this command
     */
    PlantCopy unpack(String commandId, List<byte[]> parts, long replacedBytes, Predicate<@Nullable Topic> wanted) {
        long free = freeHeap() - parts.stream().mapToLong(part -> part.length).sum();
        long stateRoom = Math.max(0, stateLimit - stateBytes.getAsLong()) + replacedBytes;
        PlantCopy.unpack(PlantCommand.contentOf(parts), new PlantCopy.Choice() {
            private long state;
            private long working;
            private long largest;

            @Override
            public boolean keeps(@Nullable Topic topic, int keyBytes, int valueBytes) {
                if (wanted.test(topic)) {
                    working += WORKING_OVERHEAD + 3L * keyBytes + valueBytes;
                    state += topic == null ? PlantStore.ENTRY_OVERHEAD + (long) keyBytes + valueBytes : 0;
                    largest = Math.max(largest, topic == null ? DECODED * (long) valueBytes : valueBytes);
                }
                if (state > stateRoom) {
                    throw PlantStore.noRoom(stateLimit);
                } else if (working + largest > free) {
                    throw tooLarge();
                }
                return false;
            }
        });
        requireFirstTry(commandId);
        return PlantCopy.unpack(PlantCommand.contentOf(parts), (topic, keyBytes, valueBytes) -> wanted.test(topic));
    }

    /** What lasts must fit in the collector's old generation, which may be only two thirds of the heap. */
    private long freeHeap() {
        return Math.max(heap / 3 * 2 - RESERVE, heap / 10) - stateBytes.getAsLong();
    }

    private void requireFirstTry(String commandId) {
        byte[] id = commandId.getBytes(StandardCharsets.UTF_8);
        try {
            if (Files.exists(lastTried) && Arrays.equals(Files.readAllBytes(lastTried), id)) {
                throw new BadInputException(
                        "",
                        "The engine stopped while it worked on this. If its log says that it ran out of heap, give it more. Then try again.");
            }
            Files.write(lastTried, id);
        } catch (IOException e) {
            LOG.warnf(
                    "%s cannot be written (%s), so a restore that stops the engine is tried until it expires.",
                    lastTried, e);
        }
    }
}

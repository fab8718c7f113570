package io.stoker.kafka.engine;

import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.Topic;
import io.stoker.kafka.backup.PlantCommand;
import io.stoker.kafka.backup.PlantCommand.Kind;
import io.stoker.kafka.backup.PlantCommand.Receipt;
import io.stoker.kafka.backup.PlantCopy;
import io.stoker.kafka.backup.PlantNotes;
import io.stoker.model.BadInputException;
import io.stoker.model.Week;
import io.stoker.rolling.NewerFormatException;
import io.stoker.rolling.Step;
import io.stoker.rolling.Store;
import io.stoker.rolling.engine.Restorer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** One {@link PlantCommand}, as a step of its plant. A restore's parts wait in the store until the command comes. */
final class CommandStep {
    /** A copy's messages on these would take the plant's revision back. */
    private static final Set<Topic> OF_ONE_REVISION =
            Set.of(Topic.PLANS, Topic.SCHEDULES, Topic.B2MML, Topic.STATUS, Topic.OUTLOOKS);

    /** Takes the place of a copy's parts once they are too many to hold. A real part is never empty. */
    private static final byte[] DROPPED = {};

    private final String plantId;
    private final String id;
    private final Kind kind;
    private final byte[] value;
    /** Null if they were too many to hold. */
    private final @Nullable List<byte[]> parts;

    private final RestoreGuard guard;
    private final List<Record<byte[], Message>> messages = new ArrayList<>();
    private final Map<String, byte[]> notes = new TreeMap<>();
    private long revision;
    private boolean replanning;

    private CommandStep(
            String plantId, String id, Kind kind, byte[] value, @Nullable List<byte[]> parts, RestoreGuard guard) {
        this.plantId = plantId;
        this.id = id;
        this.kind = kind;
        this.value = value;
        this.parts = parts;
        this.guard = guard;
    }

    static boolean isCommand(Record<byte[], byte[]> record) {
        return record.value() != null && record.headers().lastHeader(PlantCommand.KIND) != null;
    }

    /** Null for a record that asks for nothing now: a part, which is stored, or a receipt. */
    static @Nullable CommandStep take(
            KeyValueStore<Bytes, byte[]> store, String plantId, Record<byte[], byte[]> record, RestoreGuard guard) {
        String kind = CloudEvents.header(record.headers(), PlantCommand.KIND);
        String id = CloudEvents.header(record.headers(), PlantCommand.ID);
        String prefix = PlantNotes.partsKey(plantId, id);
        List<KeyValue<Bytes, byte[]>> stored = parts(store, prefix);
        List<byte[]> parts = stored.stream().map(part -> part.value).toList();
        boolean dropped = parts.stream().anyMatch(part -> part.length == 0);
        if (kind.equals(Kind.PART.name()) && !dropped) {
            boolean fits = guard.canHold(record.value().length
                    + parts.stream().mapToLong(part -> part.length).sum());
            if (!fits) {
                stored.forEach(part -> store.delete(part.key));
            }
            String key = prefix + "%06d".formatted(parts.size());
            store.put(Bytes.wrap(key.getBytes(StandardCharsets.UTF_8)), fits ? record.value() : DROPPED);
        } else if (kind.equals(Kind.RESTORE.name()) || kind.equals(Kind.REPUBLISH.name())) {
            stored.forEach(part -> store.delete(part.key));
            return new CommandStep(plantId, id, Kind.valueOf(kind), record.value(), dropped ? null : parts, guard);
        }
        return null;
    }

    /** @throws BadInputException with the reason to refuse the command */
    Step run(PlantStore plant, Publication publication, Instant now) {
        PlantCommand command = PlantCommand.decode(kind, id, value);
        if (now.isAfter(command.expires())) {
            throw new BadInputException(
                    "", "The command expired at " + command.expires() + ", and the engine's clock reads " + now + ".");
        }
        Step step;
        if (kind == Kind.RESTORE) {
            step = restore(plant, command, publication, now);
        } else if (Restorer.holdsPlant(plant)) {
            if (parts == null || !parts.isEmpty()) {
                fillLedger(plant, command, publication, now);
            }
            step = Restorer.republish(plant, now);
            replanning = Restorer.revision(plant) > 0;
        } else {
            throw new BadInputException("", "The engine holds no such plant.");
        }
        revision = Restorer.revision(plant);
        return step;
    }

    boolean isRestore() {
        return kind == Kind.RESTORE;
    }

    /** For the log. */
    String outcome(String refusal) {
        String done = isRestore() ? "restored from a backup" : "published again";
        return refusal.isEmpty() ? done + "." : "not " + done + ". " + refusal;
    }

    /** The copy's own messages, which go out before the step's. */
    List<Record<byte[], Message>> messages() {
        return messages;
    }

    /** The copy's notes about its plant, to store once the step has been taken. */
    Map<String, byte[]> notes() {
        return notes;
    }

    /** @param refusal empty if the step was taken */
    Record<byte[], Message> receipt(String refusal, Instant now) {
        PlantCommand.Encoded receipt = new Receipt(refusal, revision, replanning).encode(id);
        return new Message(Topic.SOLVE_RESULTS, receipt.value())
                .at(now, plantId.getBytes(StandardCharsets.UTF_8), receipt.headers());
    }

    /** Weeks that the state still has are overwritten by its own, which follow. */
    private void fillLedger(Store plant, PlantCommand command, Publication publication, Instant now) {
        Set<String> present = Set.copyOf(command.published().getOrDefault(Topic.LEDGER, List.of()));
        copy(0, topic -> topic == Topic.LEDGER).messages(Topic.LEDGER).forEach((key, week) -> {
            if (!present.contains(key) && Restorer.isClosed(plant, Week.parse(key.substring(plantId.length() + 1)))) {
                messages.add(publication.record(Topic.LEDGER, plantId, key, week, now));
            }
        });
    }

    private PlantCopy copy(long replacedBytes, Predicate<@Nullable Topic> wanted) {
        if (parts == null) {
            throw guard.tooLarge();
        }
        PlantCopy copy = guard.unpack(id, parts, replacedBytes, wanted);
        if (!copy.plantId().equals(plantId)) {
            throw new BadInputException("", "The copy is of another plant, " + copy.plantId() + ".");
        }
        return copy;
    }

    private Step restore(PlantStore plant, PlantCommand command, Publication publication, Instant now) {
        if (Restorer.holdsPlant(plant) && !command.replace()) {
            throw new BadInputException(
                    "", "It is on this cluster already, or events for it are. Maybe add --replace.");
        }
        PlantCopy copy = copy(plant.weight(), topic -> true);
        copy.state().forEach((key, note) -> {
            if (key.startsWith("/")) {
                notes.put(key, note);
            }
        });
        long lastRevision = Math.max(Restorer.revision(plant), command.lastRevision());
        Store state = copy.store();
        Step step;
        boolean planStands;
        try {
            notes.values().forEach(PlantGauges::decode);
            long copied = Restorer.revision(state);
            planStands = lastRevision < copied
                    && copy.publishedRevision() == copied
                    && OF_ONE_REVISION.stream()
                            .filter(publication::writes)
                            .noneMatch(topic -> copy.messages(topic).isEmpty());
            step = Restorer.restore(plant, state, lastRevision, !planStands, now);
        } catch (NewerFormatException | NewerRecordException e) {
            // From the engine's own topics this would stop it. Here it is one file's fault.
            throw PlantCopy.fromLaterRelease();
        }
        replanning = !planStands && Restorer.holdsPlant(plant) && Restorer.revision(plant) > 0;
        command.published()
                .forEach((topic, keys) -> keys.stream()
                        .filter(key -> !copy.messages(topic).containsKey(key))
                        .forEach(key -> messages.add(publication.record(topic, plantId, key, null, now))));
        copy.messages().forEach((topic, latest) -> {
            if (planStands || !OF_ONE_REVISION.contains(topic)) {
                latest.forEach((key, message) -> messages.add(publication.record(topic, plantId, key, message, now)));
            }
        });
        return step;
    }

    private static List<KeyValue<Bytes, byte[]>> parts(KeyValueStore<Bytes, byte[]> store, String prefix) {
        List<KeyValue<Bytes, byte[]>> parts = new ArrayList<>();
        try (StringSerializer asText = new StringSerializer();
                KeyValueIterator<Bytes, byte[]> entries = store.prefixScan(prefix, asText)) {
            entries.forEachRemaining(parts::add);
        }
        return parts;
    }
}

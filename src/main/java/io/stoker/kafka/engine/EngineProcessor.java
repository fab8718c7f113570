package io.stoker.kafka.engine;

import io.stoker.format.json.Json;
import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.DeadLetter;
import io.stoker.kafka.KafkaNames;
import io.stoker.kafka.LatestRecords;
import io.stoker.kafka.PlantLog;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import io.stoker.kafka.SizeLimit;
import io.stoker.kafka.StateCheck;
import io.stoker.kafka.Topic;
import io.stoker.kafka.backup.PlantNotes;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.rolling.Delivery;
import io.stoker.rolling.Effect;
import io.stoker.rolling.NewerFormatException;
import io.stoker.rolling.PlantStatus;
import io.stoker.rolling.Proposal;
import io.stoker.rolling.Rejected;
import io.stoker.rolling.Replan;
import io.stoker.rolling.ReplanFailure;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.SolveResult;
import io.stoker.rolling.Step;
import io.stoker.rolling.Tombstone;
import io.stoker.rolling.engine.Engine;
import io.stoker.rolling.event.Event;
import io.stoker.rolling.event.EventKind;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Runs the rolling rules for the plants of one partition. Each event, solve result or tick is one step, whose writes
 * and messages join the stream thread's transaction together or not at all.
 */
final class EngineProcessor implements Processor<byte[], byte[], byte[], Message> {
    static final String STORE = KafkaNames.STORE;

    private static final PlantLog LOG = new PlantLog(EngineProcessor.class);
    private static final Duration RETRY = Duration.ofSeconds(30);

    private final ServiceSettings settings;
    private final int partitions;
    private final String resultsTopic;
    private final SizeLimit sizeLimit;
    private final long stateLimit;
    private final EngineMeters meters;
    private final DeadLetterWriter deadLetters;
    private final Publication publication;
    private final Supplier<@Nullable HeldInput> heldInput;
    private final Set<String> plants = new HashSet<>();

    @SuppressWarnings("NullAway.Init")
    private ProcessorContext<byte[], Message> context;

    @SuppressWarnings("NullAway.Init")
    private KeyValueStore<Bytes, byte[]> store;

    @SuppressWarnings("NullAway.Init")
    private Alarms alarms;

    @SuppressWarnings("NullAway.Init")
    private RestoreGuard restoreGuard;

    private @Nullable Cancellable heldInputWatch;
    private @Nullable HeldInput flagged;
    private long bytes;
    private boolean hasConsumed;

    EngineProcessor(
            ServiceSettings settings,
            Set<Topic> topics,
            int partitions,
            long stateLimit,
            EngineMeters meters,
            Supplier<@Nullable HeldInput> heldInput) {
        this.heldInput = heldInput;
        this.settings = settings;
        this.partitions = partitions;
        this.resultsTopic = settings.topic(Topic.SOLVE_RESULTS);
        this.sizeLimit = SizeLimit.of(settings);
        this.stateLimit = stateLimit;
        this.meters = meters;
        this.deadLetters = new DeadLetterWriter(settings, meters);
        this.publication = new Publication(settings, topics);
    }

    /** Called once the store is restored, and again whenever it has had to be. */
    @Override
    public void init(ProcessorContext<byte[], Message> given) {
        close();
        context = given;
        store = given.getStateStore(STORE);
        alarms = new Alarms(given, this::wake);
        // Beside the application's folder, since Kafka Streams empties a task's own after a crash.
        Path states = given.stateDir().toPath().resolve("../..").normalize();
        restoreGuard = new RestoreGuard(
                stateLimit,
                meters.stateBytes()::get,
                Runtime.getRuntime().maxMemory(),
                states.resolve("last-restore-" + given.taskId().partition()));
        try (KeyValueIterator<Bytes, byte[]> entries = store.all()) {
            entries.forEachRemaining(entry -> {
                String key = CloudEvents.text(entry.key.get());
                if (key.startsWith("/")) {
                    show(key, entry.value);
                } else {
                    plants.add(key.substring(0, key.indexOf('/')));
                    grow(PlantStore.weight(entry.key, entry.value));
                }
            });
        }
        StateCheck.requirePlaced(settings, plants, given.taskId().partition(), partitions);
        plants.forEach(plantId -> alarms.set(plantId, Engine.wakeAt(new PlantStore(store, plantId, sizeLimit))));
        if (!settings.get(Setting.SCHEMA_REGISTRY_URL).isEmpty()) {
            // A flag may be left from before this start.
            plants.stream()
                    .filter(plantId -> Engine.flagsHeldInput(new PlantStore(store, plantId, sizeLimit), now()))
                    .forEach(plantId -> alarms.set(plantId, now()));
            heldInputWatch =
                    given.schedule(Duration.ofSeconds(1), PunctuationType.WALL_CLOCK_TIME, time -> watchHeldInput());
        }
    }

    /** Whose the waiting records are cannot be told, so every plant hears of them. */
    private void watchHeldInput() {
        HeldInput held = heldInput.get();
        if (!Objects.equals(held, flagged)) {
            flagged = held;
            List.copyOf(plants).forEach(this::wake);
        }
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        hasConsumed = true;
        String plantId = CloudEvents.text(record.key());
        if (!context.recordMetadata().orElseThrow().topic().equals(resultsTopic)) {
            accept(plantId, record);
        } else if (CommandStep.isCommand(record)) {
            obey(plantId, record);
        } else if (!plants.contains(plantId)) {
            LOG.warn(plantId, "a solve result for a plant that this partition does not hold is ignored.");
        } else if (record.value() == null) {
            tick(plantId);
        } else {
            answer(plantId, record.value());
        }
    }

    private void accept(String plantId, Record<byte[], byte[]> record) {
        Routed routed = Routed.decode(record.value());
        DeadLetter.Source source = routed.source();
        Record<byte[], byte[]> received = record.withKey(routed.key()).withValue(routed.value());
        EventKind kind = Routed.kindOf(source.topic());
        if (routed.verdict() != Routed.Verdict.VALID) {
            if (routed.verdict() == Routed.Verdict.REFUSED || plants.contains(plantId)) {
                flag(plantId, kind, routed.warnings());
            }
            return;
        }
        meters.applied();
        RuntimeException failure = step(plantId, plant -> {
            Event event = routed.event();
            String origin = Routed.origin(source);
            Step step = Engine.accept(
                    plant,
                    new Delivery(event, Instant.ofEpochMilli(source.timestamp()), routed.warnings(), origin),
                    now());
            if (kind == EventKind.ORDER || kind == EventKind.FORECAST || !plants.contains(plantId)) {
                requireRoom(plant);
            }
            for (Effect effect : step.effects()) {
                if (effect instanceof Rejected rejected && rejected.origin().equals(origin)) {
                    throw new BadInputException(rejected.faults());
                }
            }
            return step;
        });
        if (failure != null) {
            List<Fault> faults = DeadLetterWriter.faults(plantId, failure);
            context.forward(deadLetters.letter(source, received, plantId, faults, now()));
            flag(plantId, kind, faults);
        }
    }

    /** If even the flag cannot be kept, the dead letter is all that tells of the event. */
    private void flag(String plantId, EventKind kind, List<Fault> faults) {
        step(plantId, plant -> {
            Step step = Engine.flagDeadLetter(plant, plantId, kind, faults, now());
            if (!plants.contains(plantId)) {
                requireRoom(plant);
            }
            return step;
        });
    }

    /** A dead letter can be sent again; a planner that outgrew its heap could not even start. */
    private void requireRoom(PlantStore plant) {
        if (plant.hasNewKeys() && meters.stateBytes().get() + plant.growth() > stateLimit) {
            throw PlantStore.noRoom(stateLimit);
        }
    }

    private void obey(String plantId, Record<byte[], byte[]> record) {
        CommandStep command = CommandStep.take(store, plantId, record, restoreGuard);
        if (command == null) {
            return;
        }
        RuntimeException failure = step(plantId, command.messages(), plant -> {
            Step step = command.run(plant, publication, now());
            if (command.isRestore()) {
                requireRoom(plant);
            }
            return step;
        });
        String refusal = failure == null
                ? ""
                : DeadLetterWriter.faults(plantId, failure).get(0).toString();
        if (failure == null) {
            command.notes().forEach((key, note) -> {
                store.put(Bytes.wrap(key.getBytes(StandardCharsets.UTF_8)), note);
                show(key, note);
            });
        }
        LOG.info(plantId, command.outcome(refusal));
        context.forward(command.receipt(refusal, now()));
        context.commit();
    }

    private void answer(String plantId, byte[] value) {
        SolveResult result;
        try {
            result = SolveResult.fromJson(Json.parse(value));
        } catch (RuntimeException e) {
            LOG.warn(plantId, "a solve result is ignored, and will be asked for again: " + e.getMessage());
            return;
        }
        RuntimeException failure = step(plantId, plant -> Engine.answer(plant, result, now()));
        if (failure != null) {
            SolveResult failed = SolveResult.failed(
                    plantId,
                    result.id(),
                    DeadLetterWriter.faults(plantId, failure).get(0).toString());
            retryLater(plantId, step(plantId, plant -> Engine.answer(plant, failed, now())));
        }
    }

    /**
     * Kafka fences an instance that has lost its partition by the offsets in its transaction, and a task that has
     * consumed nothing commits none. So its first tick goes round through the topic.
     */
    private void wake(String plantId) {
        if (hasConsumed) {
            tick(plantId);
        } else {
            byte[] key = plantId.getBytes(StandardCharsets.UTF_8);
            context.forward(new Message(Topic.SOLVE_RESULTS, null).at(now(), key, new RecordHeaders()));
            context.commit();
            alarms.set(plantId, now().plus(RETRY));
        }
    }

    private void tick(String plantId) {
        HeldInput held = flagged;
        retryLater(plantId, step(plantId, plant -> {
            Engine.flagHeldInput(
                    plant,
                    held == null ? EventKind.PLANT : held.kind(),
                    held == null ? null : "Some " + held + ".",
                    now());
            return Engine.tick(plant, now());
        }));
    }

    private void retryLater(String plantId, @Nullable RuntimeException failure) {
        if (failure != null) {
            LOG.error(plantId, "cannot go on, and will be tried again. Other plants are not affected.", failure);
            alarms.set(plantId, now().plus(RETRY));
        }
    }

    private @Nullable RuntimeException step(String plantId, Function<PlantStore, Step> rule) {
        return step(plantId, new ArrayList<>(), rule);
    }

    /**
     * Returns why the step was undone, or null if it was taken.
     *
     * @param records those that the rule itself adds go out before its effects
     */
    private @Nullable RuntimeException step(
            String plantId, List<Record<byte[], Message>> records, Function<PlantStore, Step> rule) {
        PlantStore plant = new PlantStore(store, plantId, sizeLimit);
        Step step;
        try {
            step = rule.apply(plant);
            records.addAll(publication.records(step.effects(), now()));
        } catch (KafkaException | NewerFormatException | NewerRecordException e) {
            throw e;
        } catch (RuntimeException e) {
            plant.undo();
            if (!(e instanceof BadInputException)) {
                meters.error();
            }
            return e;
        }
        plants.add(plantId);
        grow(plant.growth());
        alarms.set(plantId, step.wakeAt());
        number(plantId, records);
        records.forEach(context::forward);
        step.effects().forEach(this::report);
        return null;
    }

    /** The number orders a key's messages across partitions, and tells a backup which of them belong to its state. */
    private void number(String plantId, List<Record<byte[], Message>> records) {
        List<Record<byte[], Message>> compacted =
                records.stream().filter(record -> record.value().isCompacted()).toList();
        if (!compacted.isEmpty()) {
            Bytes key = Bytes.wrap(PlantNotes.stepKey(plantId).getBytes(StandardCharsets.UTF_8));
            long step = Math.max(PlantNotes.decodeStep(store.get(key)) + 1, now().toEpochMilli());
            store.put(key, PlantNotes.encodeStep(step));
            compacted.forEach(record -> CloudEvents.add(record.headers(), LatestRecords.STEP, String.valueOf(step)));
        }
    }

    private void show(String noteKey, byte[] note) {
        if (!PlantNotes.isLocal(noteKey)) {
            meters.show(noteKey.substring(1), PlantGauges.decode(note));
        }
    }

    private void report(Effect effect) {
        String plantId = effect.plantId();
        if (effect instanceof SolveRequest) {
            context.commit();
        } else if (effect instanceof Replan replan) {
            context.commit();
            meters.replan(replan);
            stand(plantId, gauges -> gauges.after(replan));
            LOG.revision(
                    Logger.Level.INFO,
                    plantId,
                    replan.revision(),
                    "revision " + replan.revision() + ". " + replan.summary());
        } else if (effect instanceof Proposal proposal) {
            context.commit();
            stand(plantId, gauges -> gauges.after(proposal));
            LOG.info(plantId, "proposal " + proposal.proposalId() + " waits for approval. " + proposal.summary());
        } else if (effect instanceof Tombstone gone && gone.table() == Tombstone.Table.PROPOSALS) {
            stand(plantId, PlantGauges::withoutProposal);
        } else if (effect instanceof ReplanFailure failure) {
            meters.failure();
            stand(plantId, gauges -> gauges.failing(failure.attempt()));
            LOG.revision(Logger.Level.WARN, plantId, failure.standingRevision(), failure.summary());
        } else if (effect instanceof PlantStatus status) {
            stand(plantId, gauges -> gauges.flagged(status.flags()));
        } else if (effect instanceof Tombstone gone && gone.table() == Tombstone.Table.STATUS) {
            context.commit();
            store.delete(PlantGauges.key(plantId));
            meters.hide(plantId);
        } else if (effect instanceof Rejected waited) {
            // It had waited for its plant, so its own bytes are gone: the engine's copy stands in.
            Record<byte[], byte[]> copy =
                    new Record<>(plantId.getBytes(StandardCharsets.UTF_8), Json.bytes(waited.toJson()), 0);
            context.forward(deadLetters.letter(Routed.source(waited.origin()), copy, plantId, waited.faults(), now()));
        }
    }

    private void stand(String plantId, UnaryOperator<PlantGauges> change) {
        PlantGauges before = PlantGauges.decode(store.get(PlantGauges.key(plantId)));
        PlantGauges after = change.apply(before);
        if (!after.equals(before)) {
            store.put(PlantGauges.key(plantId), after.encode());
            meters.show(plantId, after);
        }
    }

    private void grow(long more) {
        bytes += more;
        meters.stateBytes().addAndGet(more);
    }

    private Instant now() {
        return Instant.ofEpochMilli(context.currentSystemTimeMs());
    }

    @Override
    public void close() {
        if (alarms != null) {
            alarms.disarm();
        }
        if (heldInputWatch != null) {
            heldInputWatch.cancel();
        }
        flagged = null;
        plants.forEach(meters::hide);
        plants.clear();
        grow(-bytes);
        hasConsumed = false;
    }
}

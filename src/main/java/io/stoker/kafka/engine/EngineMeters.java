package io.stoker.kafka.engine;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.stoker.kafka.KafkaNames;
import io.stoker.kafka.Topic;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Replan;
import io.stoker.rolling.Trigger;
import java.time.Duration;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The engine's metrics. They are counted as work is done, so work that a crash undoes is counted again. */
final class EngineMeters {
    private static final Duration[] BUCKETS = IntStream.of(
                    250, 500, 1000, 2000, 4000, 6000, 10_000, 30_000, 60_000, 300_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final MeterRegistry registry;
    private final Map<Topic, Counter> events = new EnumMap<>(Topic.class);
    private final Map<Topic, Counter> deadLetters = new EnumMap<>(Topic.class);
    private final Counter applied;
    private final Counter replans;
    private final Counter failures;
    private final Counter errors;
    private final Timer delay;
    private final AtomicLong stateBytes = new AtomicLong();
    private final Map<String, PlantGauges> byPlant = new ConcurrentHashMap<>();
    private final Map<String, List<Gauge>> gauges = new ConcurrentHashMap<>();
    /** By plant, then reason. Every plant has one for dead letters, and keeps any other that it has had. */
    private final Map<String, Map<String, Gauge>> flagGauges = new ConcurrentHashMap<>();

    EngineMeters(KafkaNames names, MeterRegistry registry, long stateLimit) {
        this.registry = registry;
        for (Topic topic : Topic.inputs()) {
            String name = names.topic(topic);
            events.put(topic, counter("events", "Input records read", "topic", name));
            deadLetters.put(topic, counter("dead.letters", "Input records refused", "topic", name));
        }
        applied = counter("events.applied", "Valid events that have reached their plant");
        replans = counter("replans", "Replans published");
        failures = counter("solve.failures", "Failed solves published");
        errors = counter("ledger.errors", "Steps that failed inside Stoker and were undone");
        delay = Timer.builder("stoker.event.to.schedule")
                .description("From the earliest event of a replan to its publication")
                .serviceLevelObjectives(BUCKETS)
                .register(registry);
        Gauge.builder("stoker.state.bytes", stateBytes::get)
                .description("Heap that this instance's plants take")
                .register(registry);
        Gauge.builder("stoker.state.limit.bytes", () -> stateLimit)
                .description("stoker.max-state-mb")
                .register(registry);
        Gauge.builder("stoker.plants", gauges::size)
                .description("Planned plants on this instance")
                .register(registry);
    }

    void event(String topic) {
        Objects.requireNonNull(events.get(Topic.named(topic).orElseThrow())).increment();
    }

    void deadLetter(String topic) {
        Objects.requireNonNull(deadLetters.get(Topic.named(topic).orElseThrow()))
                .increment();
    }

    void applied() {
        applied.increment();
    }

    void error() {
        errors.increment();
    }

    void failure() {
        failures.increment();
    }

    void replan(Replan replan) {
        replans.increment();
        replan.triggers().stream()
                .filter(trigger -> trigger.kind() != Trigger.Kind.WEEK_CLOSED)
                .map(Trigger::since)
                .min(Comparator.naturalOrder())
                .map(since -> Duration.between(since, replan.publishedAt()))
                .filter(taken -> !taken.isNegative() && taken.toDays() < 365)
                .ifPresent(delay::record);
    }

    /** Over all of this instance's partitions. */
    AtomicLong stateBytes() {
        return stateBytes;
    }

    void show(String plantId, PlantGauges shown) {
        byPlant.put(plantId, shown);
        Map<String, Gauge> byReason = flagGauges.computeIfAbsent(plantId, id -> new ConcurrentHashMap<>());
        Stream.concat(Stream.of(Flag.Reason.DEAD_LETTER.name()), shown.flags().keySet().stream())
                .forEach(reason -> byReason.computeIfAbsent(
                        reason,
                        key -> gauge(
                                plantId,
                                "flags",
                                "Flags that are not acknowledged",
                                now -> now.flags().getOrDefault(reason, 0),
                                "reason",
                                reason)));
        if (!shown.hasBeenSolved()) {
            return;
        }
        gauges.computeIfAbsent(
                plantId,
                id -> List.of(
                        gauge(id, "revision", "The latest replan", PlantGauges::revision),
                        gauge(id, "gap", "The latest schedule's proved gap, as a fraction", PlantGauges::gap),
                        gauge(id, "shortfall", "Stock outside the hard limits, in unit-weeks", PlantGauges::shortfall),
                        gauge(id, "failed.solves", "Failed solves since the latest replan", PlantGauges::failures),
                        gauge(
                                id,
                                "proposal.waiting",
                                "1 while a proposal waits for a person",
                                now -> now.hasProposal() ? 1 : 0),
                        gauge(
                                id,
                                "proposal.weeks.left",
                                "Weeks that can close before the proposal's first change is frozen",
                                PlantGauges::weeksToDecide)));
    }

    /** The plant has moved to another instance, which reports it from now on. */
    void hide(String plantId) {
        byPlant.remove(plantId);
        Objects.requireNonNullElse(flagGauges.remove(plantId), Map.<String, Gauge>of())
                .values()
                .forEach(registry::remove);
        Objects.requireNonNullElse(gauges.remove(plantId), List.<Gauge>of()).forEach(registry::remove);
    }

    private Gauge gauge(
            String plantId, String name, String description, ToDoubleFunction<PlantGauges> figure, String... tags) {
        return Gauge.builder(
                        "stoker." + name, () -> figure.applyAsDouble(byPlant.getOrDefault(plantId, PlantGauges.NONE)))
                .description(description)
                .tag("plant", plantId)
                .tags(tags)
                .register(registry);
    }

    private Counter counter(String name, String description, String... tags) {
        return Counter.builder("stoker." + name)
                .description(description)
                .tags(tags)
                .register(registry);
    }
}

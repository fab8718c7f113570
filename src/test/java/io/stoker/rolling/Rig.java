package io.stoker.rolling;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.Schemas;
import io.stoker.model.Fault;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Week;
import io.stoker.rolling.engine.Engine;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.ApprovalEvent;
import io.stoker.rolling.event.Event;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.OrderEvent;
import io.stoker.rolling.event.OverrideEvent;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.event.When;
import io.stoker.rolling.problem.ReplanSolver;
import io.stoker.solve.core.Limits;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The engine with a store, a clock and a worker. Every message passes through its JSON, as it does in the service. */
final class Rig {
    static final String ID = "jackson";
    static final Week W1 = Week.of(2027, 1);
    static final Settings SETTINGS = Settings.DEFAULT.withHorizon(13).withClock(Settings.Clock.EVENT, ZoneOffset.UTC);

    final List<Effect> effects = new ArrayList<>();
    Store store = new MemoryStore();
    Instant now = Instant.parse("2027-01-04T06:00:00Z");
    Limits limits = Limits.ofWork(20);
    boolean checksSchemas = true;

    @Nullable
    SolveRequest unanswered;

    @Nullable
    Instant wakeAt;

    /** A kiln that makes 100 of each product a week, for 100; it idles for 30 and shuts down for 150. */
    static Line kiln(String id, String... products) {
        return Line.of(
                        id,
                        Stream.of(products)
                                .map(product -> new LineProduct(product, 100, 1, 30, 20))
                                .toArray(LineProduct[]::new))
                .withShutdownCosts(50, 100, 5);
    }

    static Plant plant(Line... lines) {
        List<Product> products = Stream.of(lines)
                .flatMap(line -> line.products().stream())
                .map(LineProduct::product)
                .distinct()
                .map(id -> Product.of(id, 0.01))
                .toList();
        return Plant.of(ID, products, List.of(lines));
    }

    /** Starts in W1 with this stock of each product, and each line producing its first. */
    static PlantEvent define(Plant plant, Settings settings, double stock) {
        Map<String, Double> inventory = new TreeMap<>();
        plant.products().forEach(product -> inventory.put(product.id(), stock));
        Map<String, List<LineWeek>> history = new TreeMap<>();
        plant.lines()
                .forEach(line -> history.put(
                        line.id(),
                        List.of(LineWeek.producing(line.products().get(0).product()))));
        return new PlantEvent(plant, settings, new PlantEvent.Start(W1, inventory, history));
    }

    static Week week(int number) {
        return W1.plus(number - 1);
    }

    /** From W1. */
    static ForecastEvent forecast(String product, double... quantities) {
        return ForecastEvent.of(
                ID, null, W1, Map.of(product, Arrays.stream(quantities).boxed().toList()));
    }

    static OrderEvent order(String id, int due, double quantity) {
        return OrderEvent.of(ID, id, 1, "A", week(due), quantity);
    }

    static OverrideEvent override(String id, String line, int from, int to, FixedWeek.Status status) {
        return OverrideEvent.of(ID, id, 1, line, week(from), week(to), status, null, null);
    }

    static ActualEvent actual(int week, String line, LineWeek state, boolean close) {
        return new ActualEvent(
                ID, When.of(week(week)), null, List.of(new ActualEvent.Ran(line, state, null)), Map.of(), close);
    }

    static ActualEvent count(int week, String product, double stock) {
        return new ActualEvent(ID, When.of(week(week)), null, List.of(), Map.of(product, stock), false);
    }

    Rig send(Event... events) {
        for (Event event : events) {
            now = now.plusMillis(1);
            JsonNode json = Json.parse(Json.bytes(EventJson.write(event)));
            deliver(Delivery.of(
                    checksSchemas ? EventJson.read(event.kind(), json) : EventJson.readTrusted(event.kind(), json),
                    now));
        }
        return this;
    }

    Rig sendJson(EventKind kind, String json) {
        List<Fault> warnings = new ArrayList<>();
        Event event = EventJson.read(kind, Json.parse(json.replace('\'', '"')), warnings::add);
        now = now.plusMillis(1);
        deliver(new Delivery(event, now, warnings, "json"));
        return this;
    }

    void deliver(Delivery delivery) {
        take(Engine.accept(store, delivery, now));
    }

    /** Sends the events, and runs until the engine has nothing left to do. */
    Rig settle(Event... events) {
        send(events);
        while (unanswered != null || (wakeAt != null && wakeAt.isBefore(now.plusSeconds(600)))) {
            if (unanswered != null) {
                work();
            } else {
                pass(Duration.between(now, wakeAt));
            }
        }
        return this;
    }

    /** Lets time pass, with a tick at each moment that the engine asks for, and no worker. */
    Rig pass(Duration time) {
        Instant until = time.isNegative() ? now : now.plus(time);
        while (wakeAt != null && !wakeAt.isAfter(until)) {
            now = wakeAt.isAfter(now) ? wakeAt : now;
            tick();
            assertThat(wakeAt == null || wakeAt.isAfter(now))
                    .as("a tick leaves nothing due")
                    .isTrue();
        }
        now = until;
        return this;
    }

    void tick() {
        take(Engine.tick(store, now));
    }

    /** Takes the request that is out, as a worker would, without answering it yet. */
    SolveRequest takeRequest() {
        SolveRequest request = Objects.requireNonNull(unanswered, "No request is out.");
        unanswered = null;
        return request;
    }

    void work() {
        answer(ReplanSolver.answer(takeRequest(), limits));
    }

    void answer(SolveResult result) {
        take(Engine.answer(store, SolveResult.fromJson(checked("solve-result", result.toJson())), now));
    }

    Rig closeWeeks(int count) {
        for (int k = 0; k < count; k++) {
            settle(ActualEvent.closing(ID, Objects.requireNonNull(status().currentWeek())));
        }
        return this;
    }

    /** As after a crash: all that is left is the store's bytes. */
    Rig restart() {
        Store restored = new MemoryStore();
        store.scan("", (key, value) -> restored.put(key, value.clone()));
        store = restored;
        wakeAt = Engine.wakeAt(store);
        return this;
    }

    <T> List<T> all(Class<T> type) {
        return effects.stream().filter(type::isInstance).map(type::cast).toList();
    }

    <T> T last(Class<T> type) {
        for (int k = effects.size() - 1; k >= 0; k--) {
            if (type.isInstance(effects.get(k))) {
                return type.cast(effects.get(k));
            }
        }
        throw new AssertionError("There is no " + type.getSimpleName() + ".");
    }

    Replan replan() {
        return last(Replan.class);
    }

    /** What a compacted topic of proposals would hold; null if none waits. */
    @Nullable
    Proposal proposal() {
        for (int k = effects.size() - 1; k >= 0; k--) {
            if (effects.get(k) instanceof Proposal proposal) {
                return proposal;
            } else if (effects.get(k) instanceof Tombstone gone && gone.table() == Tombstone.Table.PROPOSALS) {
                return null;
            }
        }
        return null;
    }

    /** An answer to the proposal that waits. */
    ApprovalEvent verdict(boolean approved) {
        return new ApprovalEvent(ID, proposal().proposalId(), approved, "ann", approved ? null : "an order is near");
    }

    String proposed(String line) {
        return letters(proposal().schedule().plan().of(line));
    }

    PlantStatus status() {
        return last(PlantStatus.class);
    }

    String flags() {
        return status().flags().stream().map(Flag::cause).collect(Collectors.joining("\n"));
    }

    String notes() {
        return String.join("\n", replan().notes());
    }

    List<Double> demand(int weeks) {
        return replan().problem().demand().get("A").subList(0, weeks);
    }

    double stock() {
        return replan().problem().inventoryOf("A");
    }

    /** The last version of each closed week, in order. */
    List<ClosedWeek> ledger() {
        Map<Week, ClosedWeek> latest = new TreeMap<>();
        for (Effect effect : effects) {
            if (effect instanceof ClosedWeek week) {
                latest.put(week.week(), week);
            } else if (effect instanceof Tombstone gone && gone.table() == Tombstone.Table.LEDGER) {
                latest.values().removeIf(week -> week.key().equals(gone.key()));
            }
        }
        return List.copyOf(latest.values());
    }

    /** A line's published weeks: a product's name for producing it, lower case for idle, a dot for cold, ^ for heating. */
    String planned(String line) {
        return letters(replan().schedule().plan().of(line));
    }

    String executed(String line) {
        return letters(ran(line));
    }

    List<LineWeek> ran(String line) {
        return ledger().stream()
                .flatMap(week -> week.lines().stream())
                .filter(ran -> ran.line().equals(line))
                .map(ClosedWeek.Ran::state)
                .toList();
    }

    private static String letters(List<LineWeek> weeks) {
        return weeks.stream()
                .map(week -> switch (week.status()) {
                    case PRODUCING -> week.product();
                    case IDLE -> week.product().toLowerCase(Locale.ROOT);
                    case DOWN -> week.heating() ? "^" : ".";
                })
                .collect(Collectors.joining());
    }

    void take(Step step) {
        wakeAt = step.wakeAt();
        for (Effect effect : step.effects()) {
            effects.add(checksSchemas ? overTheWire(effect) : effect);
            if (effect instanceof SolveRequest request) {
                unanswered = SolveRequest.fromJson(request.toJson());
            }
        }
    }

    private Effect overTheWire(Effect effect) {
        if (effect instanceof LineRemoved || effect instanceof Rejected || effect instanceof Tombstone) {
            return effect;
        } else if (effect instanceof BookPage) {
            checked("book-page", effect.toJson());
            return effect;
        }
        String schema = effect.getClass()
                .getSimpleName()
                .replaceAll("(?<=.)([A-Z])", "-$1")
                .toLowerCase(Locale.ROOT);
        return RecordCodec.read(checked(schema, effect.toJson()), effect.getClass());
    }

    private JsonNode checked(String schema, JsonNode message) {
        JsonNode json = Json.parse(Json.bytes(message));
        if (checksSchemas) {
            assertThat(Schemas.faults(schema, json)).as(schema).isEmpty();
            assertThat(Schemas.unknownFields(schema, json)).as(schema).isEmpty();
        }
        return json;
    }
}

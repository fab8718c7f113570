package io.stoker.rolling;

import static io.stoker.rolling.Rig.ID;
import static io.stoker.rolling.Rig.week;

import io.stoker.model.Plant;
import io.stoker.model.ProductItem;
import io.stoker.rolling.engine.Restorer;
import io.stoker.rolling.event.Acknowledgement;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.AdoptionEvent;
import io.stoker.rolling.event.PlantDeletion;
import io.stoker.rolling.event.PriceEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.solve.core.Limits;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Writes down all that seeded histories store and emit, step by step. A change that should alter no behaviour leaves
 * the same files. docs/developing.md has the command.
 */
class HistoryRecorder {
    private static final int WEEKS = 60;

    private final Rig rig = new Rig();
    private final Map<String, String> written = new HashMap<>();
    private int effectsWritten;
    private MixedEvents events;
    private RandomEvents random;
    private Settings settings;
    private MemoryStore backup = new MemoryStore();

    @ParameterizedTest
    @MethodSource("io.stoker.rolling.ConsistencyTest#seeds")
    void record(long seed) throws IOException {
        Path folder = Path.of(Objects.requireNonNull(System.getProperty("to"), "Name a folder: -Dto=before"));
        Files.createDirectories(folder);
        rig.checksSchemas = false;
        rig.limits = Limits.ofWork(1);
        events = new MixedEvents(seed);
        random = events.random;
        settings = random.settings();
        if (seed % 5 == 0) {
            settings = settings.withClock(Settings.Clock.WALL, ZoneOffset.UTC);
        }
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(folder.resolve(seed + ".txt")))) {
            rig.send(events.any(1), events.any(1), Rig.define(plant(), settings, 200));
            for (int week = 1; week <= WEEKS; week++) {
                for (int k = random.between(1, 6); k > 0; k--) {
                    happen(week);
                    stumble();
                    writeNews(out);
                }
                if (settings.clock() == Settings.Clock.WALL) {
                    rig.settle();
                    rig.now = rig.now.plus(Duration.ofDays(7));
                }
                rig.send(ActualEvent.closing(ID, week(week)));
            }
            rig.settle();
            writeNews(out);
        }
    }

    private void happen(int week) {
        switch (random.between(0, 24)) {
            case 0 -> rig.send(Rig.define(plant(), settings, 0));
            case 1 -> rig.send(events.forecast(week, true));
            case 2 -> rig.send(events.move(week), ActualEvent.reopening(ID, week(Math.max(1, week - 2))));
            case 3, 4 ->
                rig.send(PriceEvent.of(
                        ID, "gas", null, Map.of(week(week + random.between(-3, 6)), (double) random.between(0, 9))));
            case 5, 6, 7 -> rig.send(random.forecast(week, 15));
            case 8 -> rig.send(random.override(week).withHeating(random.oneIn(2)));
            case 9 -> operate(week);
            default -> rig.send(events.any(week));
        }
    }

    private void operate(int week) {
        switch (random.between(0, 5)) {
            case 0 -> rig.take(Restorer.republish(rig.store, rig.now));
            case 1 -> {
                backup = new MemoryStore();
                rig.store.scan("", backup::put);
            }
            case 2 -> {
                if (Restorer.holdsPlant(backup)) {
                    rig.take(Restorer.restore(rig.store, backup, Restorer.revision(rig.store), true, rig.now));
                }
            }
            case 3 -> rig.send(new AdoptionEvent(ID, Restorer.revision(rig.store), Map.of(), "planner"));
            case 4 -> {
                List<Flag> flags = rig.settle().status().flags();
                rig.send(new Acknowledgement(ID, flags.stream().map(Flag::id).toList()));
            }
            default -> rig.send(new PlantDeletion(ID), events.any(week), Rig.define(plant(), settings, 100));
        }
    }

    /** With kiln rules, and now and then with an item that has moved to the other product. */
    private Plant plant() {
        Plant named = events.plant();
        Plant plant = KilnHistoriesTest.kilns(random);
        boolean moved = random.oneIn(3);
        return plant.withProducts(named.products().stream()
                .map(product -> moved && product.id().equals("B")
                        ? product.withItems(List.of(ProductItem.startingWith("B-", 2), ProductItem.of("A-1", 3)))
                        : product)
                .toList());
    }

    private void stumble() {
        rig.pass(Duration.ofMillis(random.oneIn(30) ? 200_000 : random.between(0, 1500)));
        if (random.oneIn(5)) {
            rig.restart();
        }
        if (rig.unanswered != null && random.oneIn(15)) {
            rig.answer(rig.takeRequest().failed("Killed."));
        } else if (rig.unanswered != null && !random.oneIn(3)) {
            rig.work();
        }
    }

    private void writeNews(PrintWriter out) {
        for (Effect effect : rig.effects.subList(effectsWritten, rig.effects.size())) {
            // A solve's own time is the one thing that differs from run to run.
            String json = effect.toJson().toString().replaceAll("\"seconds\":[-.E0-9]+", "");
            out.println(effect.getClass().getSimpleName() + " " + effect.key() + " " + json);
        }
        Map<String, String> stored = new TreeMap<>();
        rig.store.scan("", (key, value) -> stored.put(key, new String(value, StandardCharsets.UTF_8)));
        new TreeSet<>(written.keySet())
                .stream().filter(key -> !stored.containsKey(key)).forEach(key -> out.println("deleted " + key));
        stored.entrySet().stream()
                .filter(entry -> !entry.getValue().equals(written.get(entry.getKey())))
                .forEach(entry -> out.println("stored " + entry));
        written.clear();
        written.putAll(stored);
        effectsWritten = rig.effects.size();
        out.println("wake at " + rig.wakeAt);
    }
}

package io.stoker.rolling;

import static io.stoker.rolling.Rig.ID;
import static io.stoker.rolling.Rig.week;

import io.stoker.model.Changeover;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.StockLimit;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.OrderEvent;
import io.stoker.rolling.event.OverrideEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.event.When;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Seeded plants and events. Versions and issue times are unique but in no order, and weeks are numbered from 1. */
final class RandomEvents {
    static final List<String> PRODUCTS = List.of("A", "B");
    static final List<String> LINES = List.of("K1", "K2", "K3");

    private final Random random;
    private int serial;

    RandomEvents(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    <T> T of(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    <T> List<T> shuffled(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, random);
        return copy;
    }

    Plant plant() {
        List<Product> products = PRODUCTS.stream()
                .map(id -> Product.of(id, 0.01 * between(1, 5))
                        .withLimits(StockLimit.of(between(0, 2) * 40), oneIn(2) ? StockLimit.NONE : StockLimit.of(900))
                        .withPrices(oneIn(4) ? 0.5 : null, oneIn(4) ? 2.0 : null))
                .toList();
        return Plant.of(ID, products, LINES.stream().map(this::line).toList())
                .withMaxIdleWeeks(oneIn(2) ? null : between(2, 6));
    }

    /** New costs and rules; sometimes without a line, or without a product. */
    Plant changed() {
        Plant plant = plant();
        if (oneIn(3)) {
            return plant.withLines(plant.lines().subList(0, 2));
        } else if (oneIn(3)) {
            return plant.withProducts(plant.products().subList(0, 1))
                    .withLines(plant.lines().stream()
                            .map(line -> line.withProducts(line.products().subList(0, 1), List.of()))
                            .toList());
        }
        return plant;
    }

    Settings settings() {
        return Rig.SETTINGS
                .withFrozenWeeks(between(0, 4))
                .withConsumption(between(0, 3), between(0, 3), oneIn(4) ? 1 : 0);
    }

    ForecastEvent forecast(int from, int weeks) {
        int level = between(20, 130);
        List<Double> series =
                Stream.generate(() -> quantity(level)).limit(weeks).toList();
        return ForecastEvent.of(ID, issuedAt(), week(from), Map.of(of(PRODUCTS), series));
    }

    /** One of the orders that belong to the weeks about {@code current}, in some version. */
    OrderEvent order(int current) {
        int home = current + between(-2, 6);
        int due = home + between(0, 2);
        List<OrderEvent.Shipment> shipments = Stream.generate(() ->
                        new OrderEvent.Shipment(When.of(week(due + between(-2, 2))), quantity(50)))
                .limit(between(0, 3))
                .toList();
        return new OrderEvent(
                ID,
                "SO-" + home,
                version(),
                of(PRODUCTS),
                When.of(week(due)),
                quantity(120),
                oneIn(8),
                oneIn(2) ? null : shipments);
    }

    OverrideEvent override(int current) {
        String id = "o" + between(1, 3);
        int from = current + between(0, 5);
        return oneIn(5)
                ? OverrideEvent.cancelling(ID, id, ++serial)
                : OverrideEvent.of(
                        ID,
                        id,
                        ++serial,
                        of(LINES),
                        week(from),
                        week(from + between(0, 2)),
                        of(List.of(FixedWeek.Status.values())),
                        oneIn(2) ? null : of(PRODUCTS),
                        null);
    }

    ActualEvent actual(int week) {
        LineWeek state = of(List.of(LineWeek.DOWN, LineWeek.idle(of(PRODUCTS)), LineWeek.producing(of(PRODUCTS))));
        Double made = state.status() == LineStatus.PRODUCING && oneIn(3) ? quantity(80) : null;
        return new ActualEvent(
                ID,
                When.of(week(week)),
                issuedAt(),
                List.of(new ActualEvent.Ran(of(LINES), state, made)),
                oneIn(3) ? Map.of(of(PRODUCTS), quantity(200)) : Map.of(),
                false);
    }

    private Line line(String id) {
        LineProduct[] rows = PRODUCTS.stream()
                .map(product -> new LineProduct(
                        product, 20 * between(4, 6), 0.1 * between(8, 12), between(5, 40), between(0, 40)))
                .toArray(LineProduct[]::new);
        return Line.of(id, rows)
                .withProducts(List.of(rows), oneIn(2) ? List.of() : List.of(new Changeover("A", "B", between(0, 80))))
                .withShutdownCosts(between(0, 60), between(0, 60), between(0, 8))
                .withIdleLimits(oneIn(2) ? null : between(0, 3), oneIn(2) ? null : between(1, 4))
                .withMinimums(between(1, 5), between(1, 3))
                .withAbilities(!oneIn(6), !oneIn(4));
    }

    private double quantity(int mean) {
        return between(0, 20 * mean) / 10.0;
    }

    private long version() {
        return between(1, 9) * 1_000_000L + ++serial;
    }

    private Instant issuedAt() {
        return Instant.ofEpochSecond(version());
    }
}

package io.stoker.rolling;

import static io.stoker.rolling.Rig.ID;
import static io.stoker.rolling.Rig.SETTINGS;
import static io.stoker.rolling.Rig.W1;
import static io.stoker.rolling.Rig.count;
import static io.stoker.rolling.Rig.define;
import static io.stoker.rolling.Rig.forecast;
import static io.stoker.rolling.Rig.kiln;
import static io.stoker.rolling.Rig.order;
import static io.stoker.rolling.Rig.override;
import static io.stoker.rolling.Rig.plant;
import static io.stoker.rolling.Rig.week;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.FixedWeek;
import io.stoker.model.Plant;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.OrderEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.event.When;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.rolling.state.PlantLimits;
import io.stoker.rolling.state.PlantState;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Pruning, size limits, the work that an event costs, and the stored format. */
class RetentionTest {
    private static final Plant PLANT = plant(kiln("K1", "A"));

    private final Rig rig = new Rig();

    RetentionTest() {
        rig.checksSchemas = false;
        rig.settle(define(PLANT, SETTINGS, 0), forecast("A", 100));
    }

    @Test
    void stateStopsGrowing() {
        List<Integer> sizes = new ArrayList<>();
        for (int week = 1; week <= 400; week++) {
            rig.send(
                    define(PLANT, SETTINGS.withFrozenWeeks(week % 2), 0),
                    ForecastEvent.of(ID, null, week(week), Map.of("A", List.of(100.0, 100.0))),
                    order("o" + (1000 + week), week, 10),
                    override("v" + (1000 + week), "K1", week, week, FixedWeek.Status.PRODUCING),
                    count(week, "A", 5),
                    ActualEvent.closing(ID, week(week)));
            int[] bytes = {0};
            rig.store.scan("", (key, value) -> bytes[0] += value.length);
            sizes.add(bytes[0]);
        }
        assertThat(sizes.get(399)).isLessThan((int) (sizes.get(299) * 1.01));
        assertThat(rig.settle().status().orders()).isEqualTo(PlantLimits.RETAINED_WEEKS);
        assertThat(rig.ledger()).hasSize(400);
    }

    @Test
    void anOpenOrderOutlivesTheRetentionAndAPrunedOneCannotComeBack() {
        OrderEvent unshipped = order("done", 1, 30).withShipments(List.of());
        rig.settle(order("open", 1, 7).withShipments(List.of()), unshipped, OrderEvent.of(ID, "done", 2, "A", W1, 30));
        rig.settle(ActualEvent.closing(ID, week(59)).with(ActualEvent.Mark.CONFIRM), ActualEvent.closing(ID, week(60)))
                .settle(unshipped);
        assertThat(rig.demand(2)).as("and the fill still has its forecast").containsExactly(107.0, 100.0);
        assertThat(rejection())
                .isEqualTo(
                        "due: is 2027-W01, but weeks before 2027-W09 are final: they are more than 52 weeks before the plant's current week.");
        double stock = rig.stock();
        rig.settle(OrderEvent.of(ID, "open", 2, "A", W1, 7)
                .withShipments(List.of(new OrderEvent.Shipment(When.of(week(60)), 7))));
        assertThat(rig.demand(1)).containsExactly(100.0);
        assertThat(rig.stock()).isEqualTo(stock - 7);
    }

    @Test
    void anActualCanBeFiftyTwoWeeksLateAndNoMore() {
        rig.settle(ActualEvent.closing(ID, week(59)).with(ActualEvent.Mark.CONFIRM), ActualEvent.closing(ID, week(60)))
                .settle(count(9, "A", 11));
        assertThat(rig.stock()).isEqualTo(11);
        assertThat(rig.settle(count(8, "A", 22)).stock()).isEqualTo(11);
        assertThat(rejection()).startsWith("week: is 2027-W08, but weeks before 2027-W09 are final");
    }

    @Test
    void anEventPastALimitIsRejectedWholeAndLeavesOnlyAFlag() {
        Map<String, List<Double>> tooMany = new HashMap<>();
        IntStream.range(0, PlantLimits.MAX_ITEMS).forEach(k -> tooMany.put("P" + k, List.of(1.0)));
        Map<String, String> before = contents();
        Map.of(
                        ForecastEvent.of(ID, null, week(521), Map.of("A", List.of(1.0, 2.0))),
                                "forecast[1].week: is 2037-W01, more than 520 weeks after",
                        ForecastEvent.of(ID, null, W1, tooMany), "50,001 products and items; the limit is 50,000",
                        order("o", 600, 1), "more than 520 weeks after",
                        ActualEvent.closing(ID, week(2400)), "more than 520 weeks after")
                .forEach((event, cause) -> {
                    rig.send(event);
                    assertThat(rejection()).contains(cause);
                });
        assertThat(contents()).isEqualTo(before);
        assertThat(rig.settle().status().flags()).hasSize(4).allMatch(flag -> flag.reason() == Flag.Reason.DEAD_LETTER);
    }

    @Test
    void aFullBookRefusesNewEntriesButTakesChanges() {
        rig.settle(order("old", 2, 1));
        editHeader(header -> {
            header.addOrders(PlantLimits.MAX_ORDERS - header.orders());
            header.addOverrides(PlantLimits.MAX_OVERRIDES);
        });
        rig.send(order("new", 2, 1));
        assertThat(rejection()).isEqualTo("orderId: The plant already holds 500,000 orders, which is the limit.");
        rig.send(override("new", "K1", 2, 2, FixedWeek.Status.DOWN));
        assertThat(rejection()).contains("2,000 overrides, which is the limit");
        assertThat(rig.settle(OrderEvent.of(ID, "old", 2, "A", week(2), 150)).demand(2))
                .containsExactly(100.0, 150.0);
    }

    @Test
    void onlySoManyEventsWaitAndOneThatFailsLaterNamesItsOrigin() {
        rig.store = new MemoryStore();
        rig.deliver(new Delivery(order("far", 900, 1), rig.now, List.of(), "stoker.orders/0/17"));
        editHeader(header -> header.addWaiting(EventKind.ORDER, PlantLimits.MAX_WAITING_BYTES));
        rig.send(order("o", 1, 1));
        assertThat(rejection())
                .contains("is not defined, and no more can wait for it: the limit is 200,000 events or 64 MB.");
        rig.send(define(PLANT, SETTINGS, 0));
        assertThat(rig.last(Rejected.class).origin()).isEqualTo("stoker.orders/0/17");
        assertThat(rig.last(Rejected.class).toJson().get("orderId").asText()).isEqualTo("far");
    }

    @Test
    void theWallClockRefusesToCloseDecadesAtOnce() {
        rig.now = rig.now.plus(Duration.ofDays(4000));
        rig.send(define(PLANT, SETTINGS.withClock(Settings.Clock.WALL, ZoneOffset.UTC), 0));
        assertThat(rejection()).startsWith("clock: WALL would close every week from 2027-W01 at once");
    }

    @Test
    void anOrderAReviewAndAnIdleTickCostNoMoreInALargeBook() {
        CountingStore counting = new CountingStore(rig.store);
        rig.store = counting;
        List<List<Integer>> costs = new ArrayList<>();
        for (int size : new int[] {50, 5000}) {
            IntStream.range(0, size).forEach(k -> rig.send(order("o" + k, 1 + k % 13, 1)));
            rig.settle();
            costs.add(List.of(
                    counting.during(() -> rig.send(order("one more of " + size, 3, 500))),
                    counting.during(() -> rig.pass(Duration.ofSeconds(1))),
                    counting.during(rig::tick)));
            rig.settle();
        }
        assertThat(costs.get(1)).isEqualTo(costs.get(0));
        assertThat(costs.get(1).get(0))
                .as("its header, its order and its total, each read and written")
                .isEqualTo(6);
        assertThat(costs.get(1).get(2)).isEqualTo(1);
    }

    @Test
    void aNewerFormatIsRefused() {
        ObjectNode request = rig.last(SolveRequest.class).toJson().put("format", RecordCodec.FORMAT + 1);
        assertThatThrownBy(() -> SolveRequest.fromJson(request)).isInstanceOf(NewerFormatException.class);
        rig.store.get(PlantHeader.KEY)[0] = RecordCodec.FORMAT + 1;
        assertThatThrownBy(rig::tick)
                .isInstanceOf(NewerFormatException.class)
                .hasMessageContaining("has format " + (RecordCodec.FORMAT + 1));
    }

    private String rejection() {
        return rig.last(Rejected.class).faults().get(0).toString();
    }

    private Map<String, String> contents() {
        Map<String, String> contents = new TreeMap<>();
        rig.store.scan("", (key, value) -> contents.put(key, new String(value, StandardCharsets.UTF_8)));
        contents.keySet().removeAll(List.of(PlantHeader.KEY, "warnings"));
        return contents;
    }

    private void editHeader(Consumer<PlantHeader> edit) {
        PlantState state = new PlantState(rig.store, rig.now);
        edit.accept(state.header());
        state.finish();
    }

    /** Counts the records that are read and written. */
    private static final class CountingStore implements Store {
        private final Store inner;
        private int records;

        CountingStore(Store inner) {
            this.inner = inner;
        }

        int during(Runnable work) {
            records = 0;
            work.run();
            return records;
        }

        @Override
        public byte[] get(String key) {
            records++;
            return inner.get(key);
        }

        @Override
        public void put(String key, byte[] value) {
            records++;
            inner.put(key, value);
        }

        @Override
        public void delete(String key) {
            records++;
            inner.delete(key);
        }

        @Override
        public void scan(String prefix, BiConsumer<String, byte[]> visitor) {
            inner.scan(prefix, visitor.andThen((key, value) -> records++));
        }
    }
}

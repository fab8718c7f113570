package io.stoker.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.stoker.rolling.Delivery;
import io.stoker.rolling.Ledger;
import io.stoker.rolling.MemoryStore;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Recovery;
import io.stoker.rolling.Replan;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.Step;
import io.stoker.rolling.Store;
import io.stoker.rolling.event.Event;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.solve.core.Limits;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A program that was written against the first entry point still plans a plant. */
@SuppressWarnings("deprecation")
class ForwardersTest {
    private final Store store = new MemoryStore();
    private final Instant now = Instant.parse("2027-01-04T06:00:00Z");

    @Test
    void theOldNamesTakeEventsAndPublishAPlan() {
        Ledger.accept(store, Delivery.of(EventJson.read(EventKind.PLANT, StoredPlants.plant("p")), now), now);
        Event forecast = ForecastEvent.of("p", null, StoredPlants.week(1), Map.of("A", List.of(800.0)));
        Instant due = Ledger.accept(store, Delivery.of(forecast, now), now).wakeAt();
        assertThat(Ledger.wakeAt(store)).isEqualTo(due);

        SolveRequest request = only(SolveRequest.class, Ledger.tick(store, due));
        Step answered = Ledger.answer(store, request.answer(Limits.ofWork(2)), due);

        assertThat(only(Replan.class, answered).revision()).isEqualTo(1);
        assertThat(only(Outlook.class, answered).request().problem().demandOf("A", 0))
                .isEqualTo(800);
        Store restored = new MemoryStore();
        Recovery.restore(restored, store, 7, true, due);
        assertThat(Recovery.holdsPlant(restored)).isTrue();
        assertThat(Recovery.revision(restored)).isEqualTo(7);
    }

    private static <T> T only(Class<T> type, Step step) {
        return step.effects().stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow();
    }
}

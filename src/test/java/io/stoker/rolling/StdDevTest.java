package io.stoker.rolling;

import static io.stoker.rolling.Rig.SETTINGS;
import static io.stoker.rolling.Rig.define;
import static io.stoker.rolling.Rig.kiln;
import static io.stoker.rolling.Rig.plant;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.rolling.demand.ForecastTally;
import io.stoker.rolling.event.Event;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** How a forecaster's own standard deviations reach the outlook. */
class StdDevTest {
    private final Rig rig = new Rig();
    private int issue;

    @Test
    void itIsRankedWithItsFigure() {
        start("[{'id': 'A'}]");
        Event first = forecast("", entry("A", 1, 100, "'stdDev': 10"), entry("A", 2, 100, "'stdDev': 20"));
        rig.settle(first);
        assertThat(given()).isEqualTo(Map.of(0, 10.0, 1, 20.0));

        rig.settle(forecast("", entry("A", 1, 100, "'stdDev': 15")));
        assertThat(given()).isEqualTo(Map.of(0, 15.0, 1, 20.0));

        rig.settle(forecast("", entry("A", 2, 100, "")), first).restart();
        assertThat(given()).isEqualTo(Map.of(0, 15.0));
        assertThat(rig.demand(2)).containsExactly(100.0, 100.0);

        rig.settle(forecast("'replace': true,", entry("A", 1, 90, "")));
        assertThat(given()).isEmpty();
    }

    @Test
    void itemsAddUpAsVariancesInTheProductsUnit() {
        start("[{'id': 'A', 'units': {'pallet': 10}, 'items': [{'id': 'x', 'factor': 2}, {'id': 'y'}]}]");
        rig.settle(forecast(
                "",
                entry("x", 1, 50, "'stdDev': 15"),
                entry("A", 1, 20, "'stdDev': 4, 'unit': 'pallet'"),
                entry("x", 2, 150, "'stdDev': 15"),
                entry("y", 2, 100, ""),
                entry("x", 3, 5, "'stdDev': 1"),
                entry("y", 3, 100, "")));
        assertThat(given()).isEqualTo(Map.of(0, 50.0, 1, 40.0));
        assertThat(rig.demand(3)).containsExactly(300.0, 400.0, 110.0);
        assertThat(rig.flags()).doesNotContain("unit");
    }

    @Test
    void daysShareAVarianceAndADayTakesThePlaceOfASeventh() {
        start("[{'id': 'A'}]");
        rig.settle(forecast("", entry("A", 1, 1400, "'stdDev': 10, 'days': 28")));
        assertThat(given()).isEqualTo(Map.of(0, 5.0, 1, 5.0, 2, 5.0, 3, 5.0));

        rig.settle(forecast("", entry("A", 1, 350, "'stdDev': " + Math.sqrt(7 * 16))));
        rig.settle(forecast("", entry("A", 1, 50, "'stdDev': 2, 'days': 1")));
        assertThat(given()).containsEntry(0, 10.0);
    }

    @Test
    void mergedProductsAddUpUntilTheWholeHasAFigure() {
        start("[{'id': 'A'}, {'id': 'B'}]");
        rig.settle(forecast("", entry("A", 2, 50, "'stdDev': 3"), entry("B", 2, 50, "'stdDev': 4")));
        rig.pass(Duration.ofMinutes(1));
        start("[{'id': 'A', 'formerIds': ['B']}]");
        assertThat(given()).isEqualTo(Map.of(1, 5.0));

        rig.pass(Duration.ofMinutes(1));
        rig.settle(forecast("", entry("A", 2, 100, "'stdDev': 9"), entry("B", 2, 0, "")));
        assertThat(given()).isEqualTo(Map.of(1, 9.0));
    }

    @Test
    void aCellWithoutOneIsStoredAsItWas() {
        byte[] stored = RecordCodec.encode(new ForecastTally.Cell(5, 127, false, null));
        assertThat(new String(stored, StandardCharsets.UTF_8)).endsWith("{\"quantity\":5,\"days\":127,\"cut\":false}");
    }

    @Test
    void aServiceLevelOfNoProductIsFlagged() {
        rig.sendJson(
                        EventKind.PLANT,
                        new String(
                                Json.bytes(plantEvent("[{'id': 'A'}]")
                                        .set("serviceLevel", Json.object().put("a", 0.9))),
                                StandardCharsets.UTF_8))
                .settle();
        assertThat(rig.flags()).contains("the plant has no product \"a\", so this level gives no safety stock.");
    }

    private void start(String products) {
        rig.settle(EventJson.read(EventKind.PLANT, plantEvent(products)));
    }

    private static ObjectNode plantEvent(String products) {
        ObjectNode event = EventJson.write(define(plant(kiln("K1", "A")), SETTINGS, 0));
        event.withObjectProperty("plant").set("products", Json.parse(products.replace('\'', '"')));
        return event;
    }

    private Event forecast(String fields, String... entries) {
        String json = "{'plantId': '%s', 'issuedAt': '2027-01-04T05:%02d:00Z', %s 'forecast': [%s]}"
                .formatted(Rig.ID, issue++, fields, String.join(", ", entries));
        return EventJson.read(
                EventKind.FORECAST,
                EventJson.write(EventJson.read(EventKind.FORECAST, Json.parse(json.replace('\'', '"')))));
    }

    private static String entry(String name, int week, double quantity, String more) {
        return "{'product': '%s', 'week': '%s', 'quantity': %s%s}"
                .formatted(name, Rig.week(week), quantity, more.isEmpty() ? "" : ", " + more);
    }

    private Map<Integer, Double> given() {
        List<Outlook> outlooks = rig.effects.stream()
                .filter(Outlook.class::isInstance)
                .map(Outlook.class::cast)
                .toList();
        return outlooks.get(outlooks.size() - 1).uncertainty().get("A").given();
    }
}

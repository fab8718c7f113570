package io.stoker.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Schemas;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.event.Settings;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A plan under an outlook that it was not made for. */
class RiskJsonTest {
    private static final Week NOW = Week.of(2027, 5);
    private static final LineWeek MAKE = LineWeek.producing("A");

    /** It has 50 in stock and sells 100 a week for certain. Each line makes 100. */
    private static final Outlook OUTLOOK = new Outlook(
            Plant.of("p", List.of(Product.of("A", 0)), List.of(kiln("K1"), kiln("New"))),
            Settings.DEFAULT,
            NOW,
            Map.of("A", 50.0),
            Map.of("K1", List.of(MAKE), "New", List.of(MAKE)),
            Map.of("A", Collections.nCopies(Outlook.WEEKS, 100.0)),
            false,
            List.of(),
            List.of(),
            null);

    @Test
    void closedWeeksAndLinesThatCameOrWentAreLeftOut() {
        JsonNode risk = risk(
                NOW.plus(-1), Map.of("K1", List.of(LineWeek.DOWN, MAKE, LineWeek.DOWN, MAKE), "Gone", List.of(MAKE)));
        assertThat(risk.at("/products/0/low").toString()).isEqualTo("[50,-50,-50]");
        assertThat(risk.at("/products/0/stockOutChance").toString()).isEqualTo("[0,1,1]");
        assertThat(risk.get("shutdowns")).singleElement().satisfies(shutdown -> {
            assertThat(shutdown.get("week").asText()).isEqualTo("2027-W06");
            assertThat(shutdown.get("costOfStayingHot").asDouble()).isEqualTo(30 - (5 + 2 + 1));
        });
    }

    @Test
    void itEndsWhereThePlanCanNoLongerRun() {
        assertThat(risk(NOW, Map.of("K1", List.of(MAKE, LineWeek.producing("Dropped"), MAKE)))
                        .get("weeks")
                        .asInt())
                .isEqualTo(1);
        assertThat(risk(NOW.plus(-3), Map.of("K1", List.of(MAKE))).get("products"))
                .isEmpty();
        assertThat(risk(NOW.plus(1), Map.of("K1", List.of(MAKE))).get("products"))
                .isEmpty();
        assertThat(RiskJson.ofPublished(OUTLOOK).get("products")).isEmpty();
    }

    private static JsonNode risk(Week firstWeek, Map<String, List<LineWeek>> plan) {
        JsonNode risk = RiskJson.of(OUTLOOK, firstWeek, new Plan(plan)).put("plantId", "p");
        assertThat(Schemas.faults("risk", risk)).isEmpty();
        return risk;
    }

    private static Line kiln(String id) {
        return Line.of(id, new LineProduct("A", 100, 1, 30, 0)).withShutdownCosts(5, 2, 1);
    }
}

package io.stoker.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.Schemas;
import io.stoker.kafka.Topic;
import org.junit.jupiter.api.Test;

/** The forecast's accuracy and the plan's risk, through the API and the console. */
abstract class RiskCases {
    private final Site site;

    RiskCases(Site site) {
        this.site = site;
    }

    @Test
    void aCountTurnsTheAssumedErrorIntoAMeasuredOne() {
        ObjectNode plant = Site.plantEvent("measured").put("serviceLevel", 0.99);
        plant.withObjectProperty("start").putObject("inventory").put("Floor", 20_000);
        site.service.send(Topic.FORECASTS, Site.forecast("measured", 1, 52, 40_000));
        site.service.send(Topic.PLANTS, plant);
        double stock = site.awaitRevision("measured", 1)
                .at("/schedule/inventory/Floor/0")
                .asDouble();

        JsonNode assumed = site.viewer.get("plants/measured/accuracy");
        assertThat(Schemas.faults("accuracy", assumed)).isEmpty();
        assertThat(assumed.get("summary").asText()).contains("Nothing has been measured", "25%", "count", "shipments");
        JsonNode risk = site.viewer.get("plants/measured/risk");
        assertThat(Schemas.faults("risk", risk)).isEmpty();
        assertThat(risk.at("/products/0/stockOutChance")).hasSize(13);
        assertThat(risk.at("/products/0/low/0").asDouble()).isLessThan(stock);

        ObjectNode count =
                Json.object().put("plantId", "measured").put("week", "2027-W01").put("closeWeek", true);
        count.putObject("closingInventory").put("Floor", stock - 4_000);
        site.service.send(Topic.ACTUALS, count);
        site.awaitRevision("measured", 2);
        try (Tab tab = new Tab(site.service)) {
            tab.open("#/plants/measured").signIn(Site.VIEWER_TOKEN);
            assertThat(tab.card("Stock")).containsText("Safety stock");
            assertThat(tab.card("Stock")).not().containsText("has changed since");
            assertThat(tab.card("Stock").locator("path.band").first()).isVisible();
            tab.link("Accuracy").click();
            assertThat(tab.card("Floor by weeks ahead")).containsText("Same week1+10.0%10.0%");
        }
        assertThat(Schemas.faults("accuracy", site.viewer.get("plants/measured/accuracy")))
                .isEmpty();
    }
}

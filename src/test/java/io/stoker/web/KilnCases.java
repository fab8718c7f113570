package io.stoker.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Locator;
import io.stoker.format.json.Json;
import io.stoker.format.json.Schemas;
import io.stoker.kafka.Topic;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.ForecastEvent;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Heat-up, prices and coming decisions, in the API and the console. */
abstract class KilnCases {
    private static final String LABEL = "aria-label";

    /** Demand stops from W03 to W10, which is long enough to shut down for. */
    private static final String PLANT = """
            {"resources": [{"id": "gas", "unit": "MMBtu", "price": {"2027-W01": 4, "2027-W05": 6}, "limit": 1900, "overLimitCost": 1}],
             "products": [{"id": "Floor", "holdingCost": 5}],
             "lines": [{"id": "K1", "shutdownCost": 45000, "restartCost": 45000, "downCostPerWeek": 4000,
               "heatUpWeeks": 2, "heatUpCostPerWeek": 1000, "heatUpUse": {"gas": 500},
               "availability": {"2027-W13": 0.8, "2027-W14": 1},
               "products": [{"product": "Floor", "rate": 50000, "unitCost": 1, "idleCost": 12000, "changeoverCost": 8000,
                 "use": {"gas": 2000}, "idleUse": {"gas": 1000}}]}]}""";

    private final Site site;

    KilnCases(Site site) {
        this.site = site;
    }

    @Test
    void theApiGivesDecisionsFlipPricesAndPriceWhatIfs() {
        start("fired");

        JsonNode decisions = site.viewer.get("plants/fired/decisions").get("decisions");
        ObjectNode analysis = (ObjectNode) site.viewer.get("plants/fired/analysis");
        double flip = analysis.at("/stretches/0/flipPrices/0/price").asDouble();
        JsonNode below = withGasAt(flip - 0.01);

        assertThat(decisions.findValuesAsText("text"))
                .containsExactly("K1 shuts down in W03", "K1 must start heating in W09", "K1 restarts in W11");
        assertThat(site.viewer.get("plants/fired").at("/latest/decisions")).isEqualTo(decisions);
        assertThat(flip).isCloseTo((132_000 - 96_000) / 7_000.0, within(1e-9));
        assertThat(below.at("/scenario/shutdowns").asInt()).isZero();
        assertThat(withGasAt(flip + 0.01).at("/scenario/shutdowns").asInt()).isEqualTo(1);
        assertThat(Schemas.faults("analysis", analysis.setAll(Map.of("decisions", decisions, "whatIf", below))))
                .isEmpty();
    }

    @Test
    void theConsoleShowsHeatingResourcesAndWhatIsComing() {
        try (Tab tab = new Tab(site.service)) {
            start("kiln");
            tab.open("").signIn(Site.PLANNER_TOKEN);
            assertThat(tab.card("Coming decisions")).containsText("K1 must start heating in W09");
            tab.card("All plants").getByText("kiln").click();

            assertThat(tab.cell("Schedule", 9)).hasAttribute(LABEL, "heating");
            assertThat(tab.cell("Schedule", 13)).hasAttribute(LABEL, "producing Floor, 80% of the full rate");
            assertThat(tab.card("Schedule").getByLabel("Legend")).containsText("Heating");
            assertThat(tab.card("Cost")).containsText("Heating up");
            assertThat(tab.card("Resources")).containsText("W01 \u00b7 use 2,000 \u00b7 price 4.00 \u00b7 limit 1,900");

            tab.cell("Schedule", 8).click();
            tab.page.keyboard().press("Enter");
            tab.page.locator("dialog").getByLabel("What").selectOption("HEATING");
            tab.button("Preview").click();
            tab.button("Apply override").click();
            assertThat(tab.cell("Schedule", 8)).hasAttribute(LABEL, "heating, was down");

            tab.link("Trade-offs").click();
            assertThat(tab.card("Stretches without production"))
                    .containsText("Shutting down is cheaper with gas above");
            tab.link("What-if").click();
            tab.button("Remove demand").click();
            tab.button("Add price").click();
            tab.button("Run what-if").click();
            Locator costs = tab.card("Cost against the live plan");
            assertThat(costs).containsText("Resources59,80089,700+29,900");

            site.service.send(Topic.ACTUALS, EventJson.write(ActualEvent.closing("kiln", Site.FIRST)));
            tab.link("Ledger").click();
            assertThat(tab.card("Resources")).containsText("W01 \u00b7 use 2,000 \u00b7 price 4.00");
        }
    }

    @Test
    void aViewerSeesWhenToStopAndAPlannerBooksIt() {
        try (Tab viewer = new Tab(site.service);
                Tab planner = new Tab(site.service)) {
            start("relined");
            String stop = "plants/relined/maintenance?line=K1&weeks=2&latest=2027-W04";
            JsonNode answer = site.viewer.get(stop);
            assertThat(Schemas.faults("maintenance", answer)).isEmpty();
            assertThat(answer.findValuesAsText("verdict")).containsExactly("RULED_OUT", "WORSE", "BEST", "SAME");
            assertThat(site.viewer.stream(stop.replace("?", "/progress?")).filter(line -> line.startsWith("event:")))
                    .startsWith("event:progress")
                    .endsWith("event:answer");

            Locator card = findStop(viewer, Site.VIEWER_TOKEN, "2027-W01");
            assertThat(card).containsText("latest: is 2027-W01, which is before the earliest start, 2027-W02.");
            card.getByLabel("Latest start").selectOption("2027-W04");
            viewer.button("Find the best week").click();
            assertThat(card).containsText("Making the stop an override needs the planner role.");

            findStop(planner, Site.PLANNER_TOKEN, "2027-W04");
            planner.button("Stop K1 from 2027-W03").click();
            JsonNode replan = site.awaitRevision("relined", 2);
            assertThat(replan.at("/problem/fixed").findValuesAsText("week"))
                    .containsExactly("2027-W01", "2027-W03", "2027-W04", "2027-W05");
            assertThat(replan.at("/schedule/cost")).isEqualTo(answer.at("/starts/2/cost"));
        }
    }

    private static Locator findStop(Tab tab, String token, String latest) {
        tab.open("#/plants/relined/what-if").signIn(token);
        Locator card = tab.card("Place a maintenance stop");
        card.getByLabel("Latest start").selectOption(latest);
        tab.button("Find the best week").click();
        return card;
    }

    private JsonNode withGasAt(double price) {
        String change = "{\"prices\": [{\"resource\": \"gas\", \"price\": " + price + "}]}";
        return site.planner.call("POST", "plants/fired/what-if", change).json(200);
    }

    private void start(String plantId) {
        ObjectNode event = Site.plantEvent(plantId).put("gap", 0);
        event.set("plant", ((ObjectNode) Json.parse(PLANT)).put("id", plantId));
        event.putArray("changeCost");
        List<Double> demand = IntStream.rangeClosed(1, 52)
                .mapToObj(week -> week >= 3 && week <= 10 ? 0 : week == 13 ? 40_000.0 : 50_000.0)
                .toList();
        site.service.send(
                Topic.FORECASTS, EventJson.write(ForecastEvent.of(plantId, null, Site.FIRST, Map.of("Floor", demand))));
        site.service.send(Topic.PLANTS, event);
        site.awaitRevision(plantId, 1);
    }
}

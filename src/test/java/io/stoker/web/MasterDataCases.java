package io.stoker.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Download;
import io.stoker.format.export.PlantTemplate;
import io.stoker.format.json.Json;
import io.stoker.format.json.MasterData;
import io.stoker.kafka.Topic;
import org.junit.jupiter.api.Test;

/** Seeing a plant's master data, and changing it by its workbook: through the API, and in the console. */
abstract class MasterDataCases {
    private final Site site;

    MasterDataCases(Site site) {
        this.site = site;
    }

    @Test
    void thePreviewOfAWorkbookIsWhatThenHappens() {
        String plant = "plants/edited";
        ObjectNode event = Site.plantEvent("edited");
        at(event, "/plant").set("resources", Json.parse("[{\"id\": \"gas\", \"price\": 30}]"));
        at(event, "/plant/lines/0/products/0").putObject("use").put("gas", 10);
        String prices = "{\"resource\": \"gas\", \"prices\": [{\"week\": \"2027-W04\", \"price\": 50}]}";
        site.planner.call("POST", plant + "/prices", prices).json(202);
        site.planner
                .call("POST", plant + "/forecasts", Site.forecast("edited", 1, 52, 50_000))
                .json(202);
        site.planner
                .call("POST", plant + "/forecasts", Site.forecast("edited", 5, 8, 0))
                .json(202);
        site.planner.call("PUT", plant, event).json(202);
        site.awaitRevision("edited", 1);
        site.service.until(
                "prices",
                () -> site.viewer.get(plant + "/master-data").path("pricedFrom").has("gas"));

        ObjectNode live = (ObjectNode) site.viewer.get(plant + "/master-data");
        assertThat(live.at("/plant/resources/0/price").asInt())
                .as("not the events'")
                .isEqualTo(30);
        assertThat(site.viewer
                        .get(plant + "/master-data/sheets?sheet=Rates&search=k1+WALL")
                        .at("/sheets/0/rows")
                        .findValuesAsText("idleCost"))
                .containsExactly("13000");
        site.viewer.call("GET", plant + "/master-data/sheets?sheet=Demand", "").json(400);
        site.viewer.call("GET", "plants/nowhere/master-data", "").json(404);

        byte[] workbook = site.viewer
                .call("GET", plant + "/master-data?format=xlsx", "")
                .response()
                .body();
        site.viewer.call("POST", "imports/plant", workbook).json(403);
        assertThat(site.planner
                        .call("POST", "imports/plant", workbook)
                        .json(202)
                        .path("events")
                        .asInt())
                .isZero();

        at(live, "/plant/lines/0")
                .put("id", "Kiln")
                .put("restartCost", 100)
                .put("shutdownCost", 100)
                .putArray("formerIds")
                .add("K1");
        at(live, "/plant/resources/0").put("price", 40);
        byte[] edited = PlantTemplate.write(MasterData.fromJson(live));
        JsonNode preview =
                site.planner.call("POST", "imports/plant?dry-run", edited).json(200);
        assertThat(preview.at("/changes/first").findValuesAsText("text"))
                .anyMatch(text -> text.startsWith("Line K1: Restart cost goes from 30,000 to 100."))
                .hasSize(4);
        assertThat(preview.at("/plan/newDecisions").findValuesAsText("kind")).contains("SHUT_DOWN");
        assertThat(preview.at("/plan/notes").toString()).contains("From 2027-W04, price events replace");

        site.planner.call("POST", "imports/plant?if-version=7", edited).json(409);
        site.planner.call("POST", "imports/plant?if-version=1", edited).json(202);
        JsonNode replan = site.awaitRevision("edited", 2);
        assertThat(replan.at("/schedule/cost")).isEqualTo(preview.at("/plan/schedule/cost"));
        site.service.awaitValue(Topic.PLANTS, "edited", sent -> sent.toString().contains("Kiln"));
        assertThat(site.service.values(Topic.PLANTS, "edited"))
                .as("the first, and the edit")
                .hasSize(2);
        assertThat(site.planner
                        .call("POST", "imports/plant?dry-run", workbook)
                        .json(200)
                        .at("/changes/first")
                        .findValuesAsText("undoes"))
                .containsOnly("true");
    }

    @Test
    void aPlannerIsShownWhatAnOldWorkbookWouldUndo() {
        try (Tab tab = new Tab(site.service)) {
            site.start("shown");
            tab.open("#/plants/shown/master-data").signIn(Site.PLANNER_TOKEN);
            assertThat(tab.card("Lines")).containsText("K115,00030,0004,000");
            assertThat(tab.card("Settings")).containsText("ApprovalNONE");
            Download workbook = tab.page.waitForDownload(tab.button("Download workbook")::click);

            ObjectNode theirs = Site.plantEvent("shown");
            at(theirs, "/plant/lines/0/products/0").put("unitCost", 1.5);
            site.planner.call("PUT", "plants/shown", theirs).json(202);
            site.awaitRevision("shown", 2);
            assertThat(tab.card("Rates")).containsText("K1Floor50,0001.5");

            tab.link("Upload changes").click();
            tab.page.locator(".drop input").setInputFiles(workbook.path());
            assertThat(tab.card("Preview for shown")).containsText("Floor on K1Unit cost Undoes a later change1.51");
            assertThat(tab.card("Effect on the plan")).containsText("325,000 less than the current plan");
            tab.button("Send 1 change").click();
            site.awaitRevision("shown", 3);
            tab.page.locator(".drop input").setInputFiles(workbook.path());
            assertThat(tab.button("Nothing to send")).isDisabled();
        }
    }

    private static ObjectNode at(JsonNode node, String pointer) {
        return (ObjectNode) node.at(pointer);
    }
}

package io.stoker.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Locator;
import io.stoker.format.json.Json;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** A plant's orders, forecast and actuals, and putting them right: through the API, and in the console. */
abstract class BookCases {
    /** In W03, Floor has a forecast of 50,000 and orders for 2,000 and 6,000. */
    private static final String ORDERS = """
            [{"orderId": 7, "orderLine": 10, "product": "F-grey ", "due": "20270118", "quantity": "1000"},
             {"op": "c", "after": {"order_id": 7, "order_line": 20, "product": "Floor", "due": "2027-W03",
                                   "quantity": 100, "unit": "pallet"}},
             {"orderId": "<b>8</b>", "product": "Wall", "due": "2027-W05", "quantity": 400, "shipments": []},
             {"orderId": "9", "product": "Wall", "due": "2027-W05", "quantity": 300},
             {"op": "d", "before": {"orderId": "9"}}]""";

    private final Site site;

    BookCases(Site site) {
        this.site = site;
    }

    @Test
    void theApiShowsTheBooksAndWhereDemandComesFrom() {
        String plant = start("books");

        List<JsonNode> pages = site.viewer.pages(plant + "/orders?limit=1&product=Floor");
        assertThat(pages.stream().map(page -> page.at("/0/orderLine").asText() + ": " + page.at("/0/converted")))
                .containsExactly("10: 2000", "20: 6000");
        assertThat(site.viewer.get(plant + "/orders?week=2027-W05").findValuesAsText("cancelled"))
                .containsExactly("true", "false");
        assertThat(site.viewer.get(plant + "/orders?search=GREY")).hasSize(1);
        assertThat(site.viewer.get(plant + "/orders?outstanding=true")).hasSize(3);
        site.viewer.call("GET", plant + "/orders?after=x", "").json(400);

        assertThat(site.viewer
                        .get(plant + "/forecast?product=Floor")
                        .at("/0/items")
                        .findValuesAsText("item"))
                .containsExactly("F-grey");
        assertThat(site.viewer.pages(plant + "/demand?limit=1").stream()
                        .map(page -> page.at("/0/product").asText()))
                .containsExactly("Floor", "Wall");
        JsonNode floor =
                site.viewer.get(plant + "/demand/2027-W03?product=Floor").get(0);
        assertThat(List.of("forecast", "unconsumed", "orders", "demand", "orderCount").stream()
                        .map(name -> floor.get(name).asInt()))
                .containsExactly(50_000, 42_000, 8000, 50_000, 2);
        assertThat(floor.get("largestItems"))
                .containsExactly(
                        Json.parse("{\"item\": \"F-grey\", \"forecast\": 50000, \"orders\": 2000}"),
                        Json.parse("{\"item\": \"Floor\", \"orders\": 6000}"));
        site.viewer.call("GET", plant + "/demand/2026-W50", "").json(404);

        JsonNode moved =
                site.viewer.get(plant + "/stock/2027-W03?product=Floor").get(0);
        assertThat(List.of("shipments", "forecastSales").stream()
                        .map(name -> moved.get(name).asInt()))
                .containsExactly(8000, 42_000);
        assertThat(moved.at("/days/0/shipments").asDouble())
                .as("Monday's order, and a seventh of the week's")
                .isCloseTo(2000 + 6000 / 7.0, within(1e-3));
        assertThat(site.viewer.pages(plant + "/stock?product=Wall&limit=20").stream()
                        .mapToInt(JsonNode::size)
                        .sum())
                .isEqualTo(site.viewer.get(plant).at("/settings/horizonWeeks").asInt());
        site.viewer.call("GET", plant + "/stock/2026-W50", "").json(404);
        site.viewer.call("GET", plant + "/stock", "").json(400);

        site.planner
                .call("POST", plant + "/acknowledgements", "{\"flags\": [\"none\"]}")
                .json(404);
        site.planner.call("DELETE", plant, "").json(202);
        site.service.until(
                "deletion", () -> site.viewer.call("GET", plant + "/orders", "").status() == 404);
        site.planner.call("DELETE", plant, "").json(404);
    }

    @Test
    void aPlannerSeesWhereDemandComesFromAndPutsTheRecordRight() {
        try (Tab tab = new Tab(site.service)) {
            String plant = start("mended");
            tab.open("#/plants/mended/orders").signIn(Site.PLANNER_TOKEN);
            assertThat(tab.card("Orders")).containsText("100 pallet6,000");
            assertThat(tab.card("Orders")).containsText("<b>8</b>");
            tab.link("2027-W03").first().click();
            assertThat(tab.card("Floor in 2027-W03")).containsText("42,0008,000 consumed by orders");
            assertThat(tab.card("Its items")).containsText("F-grey50,0002,000");

            tab.link("Ledger").click();
            tab.button("Report a count\u2026").click();
            Locator dialog = tab.page.locator("dialog");
            dialog.getByLabel("In stock").fill("15");
            dialog.getByLabel("Unit").selectOption("pallet");
            dialog.getByLabel("At the end of").selectOption("2027-01-05");
            tab.button("Report the count").click();
            assertThat(tab.card("Actuals")).containsText("5 Jan900 of Floor in stock");
            tab.link("Stock").click();
            assertThat(tab.card("Floor in 2027-W01")).containsText("Correction by count");
            assertThat(tab.card("Floor in 2027-W01").locator("tbody tr").nth(1)).containsText("900900");
            tab.link("2027-W03").click();
            assertThat(tab.card("Floor in 2027-W03")).containsText("Shipments\u22128,000Forecast sales\u221242,000");

            tab.link("Ledger").click();
            tab.button("Withdraw\u2026").click();
            tab.button("Withdraw the report").click();
            assertThat(tab.card("Actuals")).containsText("Nothing has been reported.");

            site.planner
                    .call("POST", plant + "/actuals", "{\"week\": \"2027-W02\", \"closeWeek\": true, \"shift\": 3}")
                    .json(202);
            assertThat(tab.page.locator("header.title")).containsText("Week 2027-W03");
            assertThat(tab.button("Reopen\u2026")).hasCount(2);
            tab.button("Reopen\u2026").first().click();
            tab.button("Reopen 1 week").click();
            assertThat(tab.page.locator("header.title")).containsText("Week 2027-W02");
            assertThat(tab.button("Reopen\u2026")).hasCount(1);

            tab.link("Schedule").click();
            Locator flag = tab.page.locator(".callout").getByText("shift: unknown field");
            assertThat(flag).containsText("Mend the field's name");
            flag.getByText("Acknowledge").click();
            assertThat(flag).hasCount(0);
            assertThat(site.viewer.call("GET", "/q/metrics", "").text())
                    .contains("stoker_flags{plant=\"mended\",reason=\"UNKNOWN_FIELD\"} 0");

            tab.link("Ledger").click();
            tab.button("Delete this plant\u2026").click();
            dialog.getByLabel("Type the plant").fill("mend");
            assertThat(tab.button("Delete the plant")).isDisabled();
            dialog.getByLabel("Type the plant").fill("mended");
            tab.button("Delete the plant").click();
            assertThat(tab.page.locator("h1")).hasText("Plants");
            site.service.until(
                    "deletion", () -> site.viewer.call("GET", plant, "").status() == 404);
        }
    }

    /** Starts a plant whose Floor has items and units, and returns its path. */
    private String start(String plantId) {
        String plant = "plants/" + plantId;
        ObjectNode event = Site.plantEvent(plantId);
        ((ObjectNode) event.at("/plant/products/0")).setAll((ObjectNode) Json.parse("""
                {"unit": "m2", "units": {"pallet": 60}, "items": [{"prefix": "F-", "factor": 2}]}"""));
        String forecast = Site.forecast(plantId, 1, 52, 25_000).toString().replace("Floor", "F-grey");
        site.planner.call("POST", plant + "/forecasts", forecast).json(202);
        site.planner.call("PUT", plant, event).json(202);
        site.awaitRevision(plantId, 1);
        site.planner.call("POST", plant + "/orders", ORDERS).json(202);
        await(plant + "/orders", orders -> orders.findValuesAsText("cancelled").contains("true"));
        return plant;
    }

    private void await(String path, Predicate<JsonNode> wanted) {
        site.service.until(path, () -> wanted.test(site.viewer.get(path)));
    }
}

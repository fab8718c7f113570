package io.stoker.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Locator;
import io.stoker.format.json.Json;
import io.stoker.format.json.Schemas;
import io.stoker.kafka.Programs;
import io.stoker.kafka.Topic;
import io.stoker.kafka.service.InThisJvm;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A shutdown that waits for a person, through the API, the console and the commands. */
abstract class ProposalCases {
    private final Site site;

    ProposalCases(Site site) {
        this.site = site;
    }

    @Test
    void aPlannerApprovesItOnceAndAViewerCannot() {
        String path = "plants/asking/proposal";
        String id = proposeAShutdown("asking");
        JsonNode proposal = site.viewer.get(path);
        assertThat(Schemas.faults("proposal", proposal)).isEmpty();
        assertThat(proposal.get("decideBy").asText()).isEqualTo("2027-W04");
        assertThat(site.service.values(Topic.SCHEDULES, "asking/K1")).hasSize(1);
        assertThat(command("watch", "asking", "--count", "1").output())
                .contains("proposal " + id, "K1 shuts down in 2027-W04");

        JsonNode risk = site.viewer.get("plants/asking/risk");
        assertThat(Schemas.faults("risk", risk)).isEmpty();
        assertThat(risk.get("shutdowns")).isEmpty();
        // The published plan goes on making what is no longer sold.
        assertThat(risk.at("/products/0/low/12").asDouble()).isGreaterThan(400_000);
        assertThat(risk.at("/proposal/proposalId").asText()).isEqualTo(id);
        assertThat(risk.at("/proposal/shutdowns/0/week").asText()).isEqualTo("2027-W04");
        assertThat(risk.at("/proposal/shutdowns/0/costOfStayingHot").asDouble())
                .isEqualTo(10 * (12_000 - 4_000) - 45_000);

        ObjectNode yes =
                Json.object().put("proposalId", id).put("approved", true).put("author", "someone else");
        site.viewer.call("POST", path, yes).json(403);
        site.planner.call("POST", path, Json.object().put("proposalId", id)).json(400);
        site.planner.call("POST", path, yes.deepCopy().put("proposalId", "p0")).json(409);
        site.planner.call("POST", path, yes).json(202);
        assertThat(site.awaitRevision("asking", 2).get("approvedBy").asText()).isEqualTo("mes");
        site.service.awaitValue(
                Topic.SCHEDULES,
                "asking/K1",
                line -> line.at("/weeks/3/status").asText().equals("DOWN"));
        site.viewer.call("GET", path, "").json(404);
        site.planner.call("POST", path, yes).json(409);
    }

    @Test
    void aCommandDecidesOnlyTheProposalThatItNames() {
        String id = proposeAShutdown("typed");
        assertThat(command("decide", "typed").output()).contains(id, "K1 shuts down");
        assertThat(command("decide", "typed", "--approve", "p0").status()).isEqualTo(2);
        assertThat(command("decide", "typed", "--approve", id, "--author", "ann")
                        .status())
                .isZero();
        assertThat(site.awaitRevision("typed", 2).get("approvedBy").asText()).isEqualTo("ann");
    }

    @Test
    void theConsoleShowsItFirstAndARejectionKeepsTheKilnHot() {
        try (Tab tab = new Tab(site.service)) {
            proposeAShutdown("shown");
            tab.open("#/").signIn(Site.PLANNER_TOKEN);
            Locator brief = tab.page.locator("[aria-label='Proposal for shown']");
            assertThat(brief).containsText("K1 shuts down in 2027-W04");
            assertThat(brief).containsText("Decide before 2027-W03 closes");
            brief.locator("a").click();

            Locator proposal = tab.card("Waiting for approval");
            assertThat(proposal).containsText("Decide before 2027-W03 closes");
            assertThat(proposal.locator("table.gantt")).hasCount(2);
            assertThat(proposal.locator("[data-key=proposed-shutdowns]")).containsText("35,000");
            tab.button("Reject\u2026").click();
            tab.page.getByLabel("Reason").fill("<b>an order is near</b>");
            tab.page.locator("dialog button.primary").click();

            assertThat(tab.card("Replans")).containsText("mes rejected proposal");
            assertThat(tab.card("Overrides in force")).containsText("hot<b>an order is near</b>mes");
            assertThat(proposal).hasCount(0);
        }
    }

    /** Demand stops after three weeks, for long enough to shut the kiln down. Returns the proposal's id. */
    private String proposeAShutdown(String plantId) {
        site.service.send(Topic.FORECASTS, Site.forecast(plantId, 1, 52, 50_000));
        site.service.send(Topic.PLANTS, Site.plantEvent(plantId).put("approval", "MAJOR"));
        site.awaitRevision(plantId, 1);
        site.service.send(Topic.FORECASTS, Site.forecast(plantId, 4, 13, 0));
        return site.service
                .awaitValue(Topic.PROPOSALS, plantId, proposal -> true)
                .get("proposalId")
                .asText();
    }

    private Programs.Ran command(String... arguments) {
        return InThisJvm.run(
                Stream.concat(Stream.of(arguments), Stream.of("--bootstrap-servers", site.service.bootstrapServers()))
                        .toList());
    }
}

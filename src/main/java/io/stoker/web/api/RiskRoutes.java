package io.stoker.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.kafka.view.PlantView;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Proposal;
import io.stoker.web.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.RestPath;

/** How wrong the forecast has been, and what that may do to the plan. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.VIEWER)
class RiskRoutes {
    private final Plants plants;

    RiskRoutes(Plants plants) {
        this.plants = plants;
    }

    @GET
    @Path("plants/{plantId}/accuracy")
    public JsonNode accuracy(@RestPath String plantId) {
        return AccuracyJson.of(outlook(plantId));
    }

    /** The published plan is taken from the outlook and not from its own topic, so that the two are of one moment. */
    @GET
    @Path("plants/{plantId}/risk")
    public JsonNode risk(@RestPath String plantId) {
        Outlook outlook = outlook(plantId);
        PlantView view = plants.view();
        ObjectNode risk = Json.object().put("plantId", plantId).setAll(RiskJson.ofPublished(outlook));
        view.proposal(plantId)
                .map(Proposal::fromJson)
                .ifPresent(proposal -> risk.putObject("proposal")
                        .put("proposalId", proposal.proposalId())
                        .setAll(RiskJson.of(
                                outlook,
                                proposal.schedule().firstWeek(),
                                proposal.schedule().plan())));
        return risk;
    }

    private Outlook outlook(String plantId) {
        return plants.knowing(plantId).outlook(plantId).orElseThrow(() -> Plants.noSchedule(plantId));
    }
}

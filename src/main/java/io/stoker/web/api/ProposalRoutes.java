package io.stoker.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.feed.Wrappers;
import io.stoker.rolling.event.ApprovalEvent;
import io.stoker.rolling.event.EventKind;
import io.stoker.web.Refusal;
import io.stoker.web.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestPath;

/** The replan that waits for a person, and their answer to it. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
class ProposalRoutes {
    private final Plants plants;
    private final PostedEvents events;

    ProposalRoutes(Plants plants, PostedEvents events) {
        this.plants = plants;
        this.events = events;
    }

    @GET
    @Path("plants/{plantId}/proposal")
    @RolesAllowed(Role.VIEWER)
    public JsonNode proposal(@RestPath String plantId) {
        return plants.knowing(plantId)
                .proposal(plantId)
                .orElseThrow(() -> new Refusal(404, "No proposal waits for plant " + plantId + "."));
    }

    @POST
    @Path("plants/{plantId}/proposal")
    @RolesAllowed(Role.PLANNER)
    public Response decide(@RestPath String plantId, byte[] body) {
        String waiting = plants.knowing(plantId)
                .proposalDigest(plantId)
                .map(proposal -> proposal.path("proposalId").asText())
                .orElse(null);
        return events.send(EventKind.APPROVAL, plantId, Wrappers.content(body), event -> {
            String id = ((ApprovalEvent) event).proposalId();
            if (!id.equals(waiting)) {
                throw new Refusal(
                        409,
                        "Proposal " + id + " is out of date, and nothing was decided. "
                                + (waiting == null ? "None waits now." : "The one that waits is " + waiting + "."));
            }
        });
    }
}

package io.stoker.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.security.identity.SecurityIdentity;
import io.stoker.analysis.FreshPlan;
import io.stoker.format.json.Json;
import io.stoker.format.json.ScheduleJson;
import io.stoker.kafka.EventSender;
import io.stoker.kafka.Topic;
import io.stoker.model.BadInputException;
import io.stoker.model.Plan;
import io.stoker.rolling.PlantStatus;
import io.stoker.rolling.Replan;
import io.stoker.rolling.event.AdoptionEvent;
import io.stoker.rolling.event.EventJson;
import io.stoker.web.Refusal;
import io.stoker.web.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;

/**
 * Adopts a plan that was made afresh. The request carries the plan, since a search need not end twice on the same one
 * and the offer may have come from another instance.
 */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.PLANNER)
class AdoptionRoutes {

    private final Plants plants;
    private final FreeSolves freeSolves;
    private final EventSender sender;
    private final SecurityIdentity caller;

    AdoptionRoutes(Plants plants, FreeSolves freeSolves, EventSender sender, SecurityIdentity caller) {
        this.plants = plants;
        this.freeSolves = freeSolves;
        this.sender = sender;
        this.caller = caller;
    }

    @POST
    @Path("plants/{plantId}/fresh-plan")
    public Response adopt(@RestPath String plantId, byte[] body) {
        JsonNode offer = Json.parse(body);
        long revision = revisionOf(offer, plantId);
        Replan live = requireLive(plantId, revision);
        Plan plan;
        if (offer.hasNonNull("schedule")) {
            plan = ScheduleJson.readPlan(offer.get("schedule"), live.problem());
            FreshPlan.requireAdoptable(live, plan);
        } else {
            plan = freeSolves.freshPlan(live).fresh().plan();
            // That may have taken a solve, and the plant does not wait for it.
            requireLive(plantId, revision);
        }
        JsonNode event = EventJson.write(new AdoptionEvent(plantId, revision, plan.lines(), Authors.of(caller)));
        sender.sendAll(List.of(new EventSender.Outgoing(Topic.ADOPTIONS, event)));
        ObjectNode receipt = Json.object()
                .put("plantId", plantId)
                .put("topic", sender.nameOf(Topic.ADOPTIONS))
                .put("events", 1);
        return Response.accepted(receipt.set("warnings", Json.array())).build();
    }

    private static long revisionOf(JsonNode offer, String plantId) {
        if (!offer.path("revision").isIntegralNumber()) {
            throw new BadInputException("revision", "must be the number of the revision that the offer was made for.");
        }
        String named = offer.path("plantId").asText(plantId);
        if (!named.equals(plantId)) {
            throw new BadInputException("plantId", "is \"" + named + "\", but the path names \"" + plantId + "\".");
        }
        return offer.path("revision").asLong();
    }

    private Replan requireLive(String plantId, long revision) {
        Replan live = Replan.fromJson(plants.replan(plantId, "revision", null));
        if (live.revision() != revision) {
            throw stale("It was made for revision " + revision + ", and the live plan is revision " + live.revision());
        }
        PlantStatus.State state =
                plants.view().status(plantId).map(PlantStatus::state).orElse(PlantStatus.State.PLANNED);
        if (state == PlantStatus.State.SOLVING || state == PlantStatus.State.FAILED) {
            throw stale("New events have come since revision " + revision + ", and their replan is still to follow");
        }
        return live;
    }

    private static Refusal stale(String cause) {
        return new Refusal(
                409, "This offer is out of date. " + cause + ". Nothing was adopted; look at the new offer.");
    }
}

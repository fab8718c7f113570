package io.stoker.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.feed.Wrappers;
import io.stoker.model.BadInputException;
import io.stoker.rolling.Flag;
import io.stoker.rolling.event.Acknowledgement;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.PlantDeletion;
import io.stoker.web.Refusal;
import io.stoker.web.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;

/** Events in: each is validated, then written to its topic. What follows is the same as for one sent through Kafka. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.PLANNER)
class EventRoutes {
    private final Plants plants;
    private final PostedEvents events;

    EventRoutes(Plants plants, PostedEvents events) {
        this.plants = plants;
        this.events = events;
    }

    @PUT
    @Path("plants/{plantId}")
    public Response plant(@RestPath String plantId, byte[] body) {
        return send(EventKind.PLANT, plantId, body);
    }

    @DELETE
    @Path("plants/{plantId}")
    public Response delete(@RestPath String plantId) {
        plants.knowing(plantId);
        return events.send(EventKind.PLANT, plantId, EventJson.write(new PlantDeletion(plantId)));
    }

    @POST
    @Path("plants/{plantId}/acknowledgements")
    public Response acknowledge(@RestPath String plantId, byte[] body) {
        List<String> held = plants.knowing(plantId).status(plantId).stream()
                .flatMap(status -> status.flags().stream())
                .map(Flag::id)
                .toList();
        JsonNode ids = Wrappers.content(body).path("flags");
        if (!ids.isArray() || ids.isEmpty() || !ids.valueStream().allMatch(JsonNode::isTextual)) {
            throw new BadInputException("flags", "must list the ids of the flags that have been seen.");
        }
        // A flag may go while a planner reads it, which must not keep the others from being acknowledged.
        List<String> flags = ids.valueStream()
                .map(JsonNode::asText)
                .filter(held::contains)
                .distinct()
                .toList();
        if (flags.isEmpty()) {
            throw new Refusal(404, "Plant " + plantId + " has no such flag. Maybe its cause is gone.");
        }
        return events.send(EventKind.PLANT, plantId, EventJson.write(new Acknowledgement(plantId, flags)));
    }

    @POST
    @Path("plants/{plantId}/forecasts")
    public Response forecasts(@RestPath String plantId, byte[] body) {
        return send(EventKind.FORECAST, plantId, body);
    }

    @POST
    @Path("plants/{plantId}/orders")
    public Response orders(@RestPath String plantId, byte[] body) {
        return send(EventKind.ORDER, plantId, body);
    }

    @POST
    @Path("plants/{plantId}/actuals")
    public Response actuals(@RestPath String plantId, byte[] body) {
        return send(EventKind.ACTUAL, plantId, body);
    }

    @POST
    @Path("plants/{plantId}/overrides")
    public Response overrides(@RestPath String plantId, byte[] body) {
        return send(EventKind.OVERRIDE, plantId, body);
    }

    @POST
    @Path("plants/{plantId}/prices")
    public Response prices(@RestPath String plantId, byte[] body) {
        return send(EventKind.PRICE, plantId, body);
    }

    private Response send(EventKind kind, String plantId, byte[] body) {
        return events.send(kind, plantId, Wrappers.content(body));
    }
}

package io.stoker.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.security.identity.SecurityIdentity;
import io.stoker.format.feed.Unwrapped;
import io.stoker.format.feed.Wrappers;
import io.stoker.format.json.Json;
import io.stoker.kafka.EventSender;
import io.stoker.kafka.Topic;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.rolling.Flag;
import io.stoker.rolling.event.Acknowledgement;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.PlantDeletion;
import io.stoker.web.Refusal;
import io.stoker.web.access.Access;
import io.stoker.web.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestPath;

/** Events in: each is validated, then written to its topic. What follows is the same as for one sent through Kafka. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.PLANNER)
class EventRoutes {
    private static final int MOST_EVENTS = 10_000;
    private static final int MOST_FAULTS = 200;

    private final Plants plants;
    private final EventSender sender;
    private final Access access;
    private final SecurityIdentity caller;

    EventRoutes(Plants plants, EventSender sender, Access access, SecurityIdentity caller) {
        this.plants = plants;
        this.sender = sender;
        this.access = access;
        this.caller = caller;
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
        return send(EventKind.PLANT, plantId, EventJson.write(new PlantDeletion(plantId)));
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
        return send(EventKind.PLANT, plantId, EventJson.write(new Acknowledgement(plantId, flags)));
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

    static Topic topicOf(EventKind kind) {
        return Topic.valueOf(kind.plural().toUpperCase(Locale.ROOT));
    }

    private Response send(EventKind kind, String plantId, byte[] body) {
        return send(kind, plantId, Wrappers.content(body));
    }

    /** The document is one event, or a list of which all are sent or none. */
    private Response send(EventKind kind, String plantId, JsonNode document) {
        Topic topic = topicOf(kind);
        boolean many = document.isArray() && kind != EventKind.PLANT;
        if (many && (document.isEmpty() || document.size() > MOST_EVENTS)) {
            throw new BadInputException(
                    "", "A list holds from 1 to " + MOST_EVENTS + " events, not " + document.size() + ".");
        }
        List<EventSender.Outgoing> events = new ArrayList<>();
        JsonNode known = Json.object().put("plantId", plantId);
        List<Fault> faults = new ArrayList<>();
        List<Fault> warnings = new ArrayList<>();
        for (int k = 0; k < (many ? document.size() : 1) && faults.size() < MOST_FAULTS; k++) {
            String prefix = many ? "[" + k + "]" : "";
            try {
                for (Unwrapped each : Wrappers.ofDocument(kind.schema(), many ? document.get(k) : document, known)) {
                    complete(kind, each.event(), plantId).ifPresent(fault -> faults.add(within(prefix, fault)));
                    each.read(event -> EventJson.read(kind, event, warning -> warnings.add(within(prefix, warning))));
                    events.add(new EventSender.Outgoing(topic, each.event()));
                }
            } catch (BadInputException e) {
                e.faults().forEach(fault -> faults.add(within(prefix, fault)));
            }
        }
        if (!faults.isEmpty()) {
            throw new BadInputException(faults);
        }
        sender.sendAll(events);
        ObjectNode receipt = Json.object()
                .put("plantId", plantId)
                .put("topic", sender.nameOf(topic))
                .put("events", events.size());
        receipt.set(
                "warnings", Refusal.write(warnings.stream().limit(MOST_FAULTS).toList()));
        return Response.accepted(receipt).build();
    }

    /** Adds what the request itself says: the plant, and who made an override. A different plant is a fault. */
    private Optional<Fault> complete(EventKind kind, JsonNode event, String plantId) {
        boolean defines = kind == EventKind.PLANT && event.hasNonNull("plant");
        String field = defines ? "id" : "plantId";
        if (!((defines ? event.path("plant") : event) instanceof ObjectNode named)) {
            return Optional.empty();
        }
        // With no sign-in nobody's name is proved, so the one in the event is as good as any.
        if (kind == EventKind.OVERRIDE && !(access.isOpen() && named.hasNonNull("author"))) {
            named.put("author", Authors.of(caller));
        }
        if (!named.hasNonNull(field)) {
            named.put(field, plantId);
        }
        String given = named.path(field).asText();
        return given.equals(plantId.strip()) || given.equals(plantId)
                ? Optional.empty()
                : Optional.of(new Fault(
                        defines ? "plant.id" : field, "is \"" + given + "\", but the path names \"" + plantId + "\"."));
    }

    private static Fault within(String prefix, Fault fault) {
        String dot = prefix.isEmpty() || fault.place().isEmpty() ? "" : ".";
        return new Fault(prefix + dot + fault.place(), fault.cause());
    }
}

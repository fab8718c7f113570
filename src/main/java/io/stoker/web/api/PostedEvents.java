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
import io.stoker.rolling.event.Event;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import io.stoker.web.Refusal;
import io.stoker.web.access.Access;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Checks the events that come over HTTP, and writes them to their topic. */
@Singleton
final class PostedEvents {
    private static final int MOST_EVENTS = 10_000;
    private static final int MOST_FAULTS = 200;

    private final EventSender sender;
    private final Access access;
    private final SecurityIdentity caller;

    PostedEvents(EventSender sender, Access access, SecurityIdentity caller) {
        this.sender = sender;
        this.access = access;
        this.caller = caller;
    }

    Response send(EventKind kind, String plantId, JsonNode document) {
        return send(kind, plantId, document, event -> {});
    }

    /**
     * The document is one event, or a list of which all are sent or none.
     *
     * @param check may refuse a valid event
     */
    Response send(EventKind kind, String plantId, JsonNode document, Consumer<Event> check) {
        Topic topic = Topic.of(kind);
        List<Event> valid = new ArrayList<>();
        boolean many = document.isArray() && kind != EventKind.PLANT && kind != EventKind.APPROVAL;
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
                    valid.add(each.read(
                            event -> EventJson.read(kind, event, warning -> warnings.add(within(prefix, warning)))));
                    events.add(new EventSender.Outgoing(topic, each.event()));
                }
            } catch (BadInputException e) {
                e.faults().forEach(fault -> faults.add(within(prefix, fault)));
            }
        }
        if (!faults.isEmpty()) {
            throw new BadInputException(faults);
        }
        valid.forEach(check);
        sender.sendAll(events);
        ObjectNode receipt = Json.object()
                .put("plantId", plantId)
                .put("topic", sender.nameOf(topic))
                .put("events", events.size());
        receipt.set(
                "warnings", Refusal.write(warnings.stream().limit(MOST_FAULTS).toList()));
        return Response.accepted(receipt).build();
    }

    /** Adds what the request itself says: the plant, and who made an override or decided a proposal. A different plant is a fault. */
    private Optional<Fault> complete(EventKind kind, JsonNode event, String plantId) {
        boolean defines = kind == EventKind.PLANT && event.hasNonNull("plant");
        String field = defines ? "id" : "plantId";
        if (!((defines ? event.path("plant") : event) instanceof ObjectNode named)) {
            return Optional.empty();
        }
        // With no sign-in nobody's name is proved, so the one in the event is as good as any.
        if ((kind == EventKind.OVERRIDE || kind == EventKind.APPROVAL)
                && !(access.isOpen() && named.hasNonNull("author"))) {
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

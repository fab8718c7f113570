package io.stoker.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.PlantJson;
import io.stoker.kafka.view.DeadLetterPage;
import io.stoker.kafka.view.PlantView;
import io.stoker.rolling.ClosedWeek;
import io.stoker.rolling.PlantStatus;
import io.stoker.web.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Objects;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Plants, their ledgers, and the events that were refused. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.VIEWER)
class PlantRoutes {
    private final Plants plants;

    PlantRoutes(Plants plants) {
        this.plants = plants;
    }

    @GET
    @Path("plants")
    public Response list(@RestQuery @Nullable String after, @RestQuery @Nullable String limit) {
        int size = Query.limit(limit, 100, 500);
        PlantView view = plants.current();
        List<String> ids = view.plantIds(Objects.requireNonNullElse(after, ""), size + 1);
        List<ObjectNode> page = ids.stream()
                .limit(size)
                .flatMap(id -> view.status(id).stream())
                .map(status -> describe(view, status))
                .toList();
        return Query.page(page, "/api/v1/plants", size, "after", ids.size() > size ? ids.get(size - 1) : null);
    }

    @GET
    @Path("plants/{plantId}")
    public JsonNode plant(@RestPath String plantId) {
        PlantView view = plants.knowing(plantId);
        ObjectNode plant = describe(view, view.status(plantId).orElseThrow(() -> Plants.noSchedule(plantId)));
        view.outlook(plantId).ifPresent(outlook -> plant.set("plant", PlantJson.write(outlook.plant())));
        return plant;
    }

    @GET
    @Path("plants/{plantId}/ledger")
    public Response ledger(
            @RestPath String plantId, @RestQuery @Nullable String before, @RestQuery @Nullable String limit) {
        int size = Query.limit(limit, 156, 520);
        List<ClosedWeek> weeks =
                plants.knowing(plantId).ledger(plantId, before == null ? null : Query.week("before", before), size + 1);
        boolean more = weeks.size() > size;
        List<ObjectNode> page =
                weeks.stream().skip(more ? 1 : 0).map(ClosedWeek::toJson).toList();
        return Query.page(
                page,
                Query.plantPath(plantId) + "/ledger",
                size,
                "before",
                more ? weeks.get(1).week() : null);
    }

    @GET
    @Path("dead-letters")
    public Response deadLetters(@RestQuery @Nullable String before, @RestQuery @Nullable String limit) {
        int size = Query.limit(limit, 50, 200);
        DeadLetterPage page = plants.view().deadLetters(before, size);
        return Query.page(page.letters(), "/api/v1/dead-letters", size, "before", page.next());
    }

    private static ObjectNode describe(PlantView view, PlantStatus status) {
        ObjectNode plant = status.toJson();
        view.latestDigest(status.plantId()).ifPresent(digest -> plant.set("latest", digest));
        view.proposalDigest(status.plantId()).ifPresent(digest -> plant.set("proposal", digest));
        return plant;
    }
}

package io.stoker.web.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.export.PlantTemplate;
import io.stoker.format.imports.Import;
import io.stoker.format.imports.Importer;
import io.stoker.format.imports.PlantChanges;
import io.stoker.format.json.Json;
import io.stoker.format.table.ReadOptions;
import io.stoker.kafka.EventSender;
import io.stoker.kafka.imports.ImportSender;
import io.stoker.kafka.imports.PlantLookup;
import io.stoker.model.BadInputException;
import io.stoker.model.Week;
import io.stoker.web.Refusal;
import io.stoker.web.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Planners' files, through the reader that {@code stoker import} uses. */
@Path("/api/v1")
class ImportRoutes {
    private static final String DRY_RUN = "dry-run";
    private static final String IF_VERSION = "if-version";
    private static final int PREVIEW_EVENTS = 200;
    private static final int PREVIEW_BYTES = 1 << 20;

    private final Plants plants;
    private final EventSender sender;
    private final PlanEffects effects;
    /** A file takes many times its size in memory while it is read, so only one is read at a time. */
    private final Semaphore reader = new Semaphore(1);

    ImportRoutes(Plants plants, EventSender sender, PlanEffects effects) {
        this.effects = effects;
        this.plants = plants;
        this.sender = sender;
    }

    @GET
    @Path("plant-template")
    @RolesAllowed(Role.VIEWER)
    public Response template() {
        Week now = Week.containing(LocalDate.now(ZoneOffset.UTC));
        return Response.ok(PlantTemplate.write(PlantTemplate.sample(now)), ScheduleRoutes.WORKBOOK)
                .header("Content-Disposition", "attachment; filename=\"plant.xlsx\"")
                .build();
    }

    @POST
    @Path("imports/{kind}")
    @Produces(MediaType.APPLICATION_JSON)
    @RolesAllowed(Role.PLANNER)
    public Response upload(
            @RestPath String kind, UriInfo uri, @RestHeader("Content-Type") @Nullable String type, byte[] file) {
        if (type != null && type.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
            throw new Refusal(415, "The body must be the file itself, not a form. With curl, use --data-binary @FILE.");
        }
        Import.Kind chosen = Stream.of(Import.Kind.values())
                .filter(each -> each.toString().equals(kind))
                .findFirst()
                .orElseThrow(() ->
                        new Refusal(404, "A file holds a forecast, orders, prices or a plant, not \"" + kind + "\"."));
        Map<String, String> settings = new HashMap<>();
        uri.getQueryParameters().forEach((name, values) -> settings.put(name, String.join("\n", values)));
        boolean dryRun = settings.containsKey(DRY_RUN) && !"false".equals(settings.get(DRY_RUN));
        settings.remove(DRY_RUN);
        String version = chosen == Import.Kind.PLANT ? settings.remove(IF_VERSION) : null;
        settings.replaceAll((name, value) ->
                value.isEmpty() && name.matches("replace|skip-unknown|skip-bad-rows") ? "true" : value);
        Importer importer = new Importer(chosen, file, ReadOptions.of(settings));
        if (!reader.tryAcquire()) {
            throw new Refusal(429, "Another file is being read. Try again shortly.");
        }
        ObjectNode answer;
        try {
            Import read = ImportSender.checked(importer.read(
                    plantId -> PlantLookup.in(plants.current(), plantId, chosen),
                    plantId -> PlantLookup.masterDataIn(plants.current(), plantId)));
            if (version != null) {
                requireVersion(
                        Query.whole(IF_VERSION, version, 0, Long.MAX_VALUE),
                        importer.comparison().changes());
            }
            answer = answer(read, importer, dryRun);
        } catch (BadInputException e) {
            // The reading so far goes with the faults, so that a question can be answered beside the file's own rows.
            ObjectNode problem = (ObjectNode) Json.parse(ProblemDetails.of(e).body(uri.getPath()));
            return Response.status(400)
                    .type(Refusal.MEDIA_TYPE)
                    .entity(Json.bytes(problem.set("reading", importer.reading().toJson())))
                    .build();
        } catch (OutOfMemoryError e) {
            throw new Refusal(
                    413, "The file is too large for the service's heap. Split it, or send it with stoker import.");
        } finally {
            reader.release();
        }
        PlantChanges changes = importer.comparison().changes();
        if (dryRun && changes != null && !changes.all().isEmpty()) {
            answer.set("plan", effects.of(changes));
        }
        return (dryRun ? Response.ok(answer) : Response.accepted(answer)).build();
    }

    /** What was previewed must be what is replaced. A plant that is not defined has version 0. */
    private static void requireVersion(long previewed, @Nullable PlantChanges changes) {
        long live = changes == null ? 0 : changes.live().version();
        if (live != previewed) {
            throw new Refusal(
                    409,
                    "The plant has changed since the preview: it is at version " + live + ", not " + previewed
                            + ". Nothing was sent.");
        }
    }

    private ObjectNode answer(Import read, Importer importer, boolean dryRun) {
        ObjectNode answer = Json.object()
                .put("plantId", read.plantId())
                .put("summary", read.summary())
                .put("events", read.events().size());
        answer.set("notices", Refusal.write(read.notices()));
        answer.set("reading", importer.reading().toJson());
        importer.comparison().writeInto(answer);
        if (!dryRun) {
            ImportSender.send(read, sender);
            return answer;
        }
        ArrayNode preview = answer.putArray("preview");
        int bytes = 0;
        for (int k = 0; k < Math.min(PREVIEW_EVENTS, read.events().size()) && bytes < PREVIEW_BYTES; k++) {
            preview.add(read.events().get(k));
            bytes += Json.bytes(read.events().get(k)).length;
        }
        return answer;
    }
}

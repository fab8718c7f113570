package io.stoker.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.common.annotation.Blocking;
import io.stoker.analysis.AnalysisJson;
import io.stoker.analysis.Baseline;
import io.stoker.analysis.MaintenanceCosts;
import io.stoker.analysis.MaintenanceSearch;
import io.stoker.analysis.MaintenanceStop;
import io.stoker.analysis.MaintenanceStop.Given;
import io.stoker.format.json.Json;
import io.stoker.rolling.Outlook;
import io.stoker.web.Refusal;
import io.stoker.web.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestPath;

/** What each start week of a maintenance stop would cost. It publishes nothing, so a viewer may ask. */
@Path("/api/v1")
@RolesAllowed(Role.VIEWER)
@Blocking
class MaintenanceRoutes {
    private static final int MOST_SECONDS = 60;

    /** How long after its limit a search may take to end its last solve. */
    private static final double GRACE_SECONDS = 1;

    private record Question(long revision, MaintenanceStop stop, double seconds) {}

    private final Plants plants;
    private final SpareSolver solver;

    MaintenanceRoutes(Plants plants, SpareSolver solver) {
        this.plants = plants;
        this.solver = solver;
    }

    @GET
    @Path("plants/{plantId}/maintenance")
    @Produces(MediaType.APPLICATION_JSON)
    public JsonNode maintenance(@RestPath String plantId, @Context UriInfo uri) {
        return answer(question(plantId, uri), step -> {});
    }

    @GET
    @Path("plants/{plantId}/maintenance/progress")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    public void progress(@RestPath String plantId, @Context UriInfo uri, @Context Sse sse, @Context SseEventSink sink) {
        Question question = question(plantId, uri);
        OutboundSseEvent last;
        try {
            JsonNode answer = answer(question, step -> {
                if (sink.isClosed()) {
                    throw new CancellationException();
                }
                JsonNode data = Json.object().put("text", step.text()).set("share", Json.rounded(step.share()));
                sink.send(sse.newEvent("progress", data.toString()));
            });
            last = sse.newEvent("answer", answer.toString());
        } catch (Refusal refusal) {
            last = sse.newEvent("failure", new String(refusal.body(uri.getPath()), StandardCharsets.UTF_8));
        } catch (CancellationException clientLeft) {
            return;
        }
        if (!sink.isClosed()) {
            sink.send(last).whenComplete((sent, failure) -> sink.close());
        }
    }

    private Question question(String plantId, UriInfo uri) {
        long revision =
                plants.replan(plantId, "revision", null).path("revision").asLong();
        Outlook outlook = plants.view().outlook(plantId).orElseThrow(() -> Plants.noSchedule(plantId));
        if (outlook.provisional()) {
            throw new Refusal(409, "Plant " + plantId + " has no forecast or order yet, so a stop cannot be priced.");
        }
        Function<String, Given> given =
                name -> new Given(name, uri.getQueryParameters().getFirst(name));
        String seconds = given.apply("seconds").text();
        return new Question(
                revision,
                MaintenanceStop.read(
                        Baseline.of(outlook),
                        given.apply("line"),
                        given.apply("weeks"),
                        given.apply("earliest"),
                        given.apply("latest")),
                seconds == null ? MaintenanceSearch.USUAL_SECONDS : Query.whole("seconds", seconds, 1, MOST_SECONDS));
    }

    private JsonNode answer(Question question, Consumer<MaintenanceSearch.Step> listener) {
        MaintenanceCosts costs = search(question, listener)
                .costs()
                .orElseThrow(() -> new Refusal(
                        503,
                        "The time ran out before any start week was searched. The machine may be busy: try again, or"
                                + " allow more seconds."));
        return Json.object()
                .put("plantId", question.stop().base().plant().id())
                .put("revision", question.revision())
                .setAll(AnalysisJson.write(costs));
    }

    /**
     * The spare solver has the lowest priority, so on a busy machine a solve may end long after its limit. The search
     * therefore has a thread of its own, which keeps the solver's turn until then, and the caller takes what there is.
     */
    private MaintenanceSearch search(Question question, Consumer<MaintenanceSearch.Step> listener) {
        CompletableFuture<MaintenanceSearch> done = new CompletableFuture<>();
        Thread thread = new Thread(
                () -> {
                    try {
                        solver.inTurn(() -> {
                            MaintenanceSearch search =
                                    new MaintenanceSearch(question.stop(), question.seconds(), solver::solve, listener);
                            long millis = (long) (1000 * (question.seconds() + GRACE_SECONDS));
                            done.completeOnTimeout(search, millis, TimeUnit.MILLISECONDS);
                            search.run();
                            return done.complete(search);
                        });
                    } catch (RuntimeException | Error e) {
                        done.completeExceptionally(e);
                    }
                },
                "stoker-maintenance");
        thread.setDaemon(true);
        thread.start();
        try {
            return done.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}

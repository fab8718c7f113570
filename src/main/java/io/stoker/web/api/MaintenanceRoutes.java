package io.stoker.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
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
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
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
    public CompletionStage<JsonNode> maintenance(@RestPath String plantId, @Context UriInfo uri) {
        return answer(question(plantId, uri), step -> {});
    }

    @GET
    @Path("plants/{plantId}/maintenance/progress")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    public Multi<OutboundSseEvent> progress(@RestPath String plantId, @Context UriInfo uri, @Context Sse sse) {
        Question question = question(plantId, uri);
        String path = uri.getPath();
        return Multi.createFrom().emitter(events -> {
            Consumer<MaintenanceSearch.Step> listener = step -> {
                if (events.isCancelled()) {
                    throw new CancellationException("The client has left.");
                }
                JsonNode data = Json.object().put("text", step.text()).set("share", Json.rounded(step.share()));
                events.emit(sse.newEvent("progress", data.toString()));
            };
            answer(question, listener).whenComplete((answer, failure) -> {
                if (failure == null) {
                    events.emit(sse.newEvent("answer", answer.toString())).complete();
                } else if (failure.getCause() instanceof Refusal refusal) {
                    events.emit(sse.newEvent("failure", new String(refusal.body(path), StandardCharsets.UTF_8)))
                            .complete();
                } else if (!events.isCancelled()) {
                    events.fail(failure);
                }
            });
        });
    }

    private Question question(String plantId, UriInfo uri) {
        long startNanos = System.nanoTime();
        long revision =
                plants.replan(plantId, "revision", null).path("revision").asLong();
        Outlook outlook = plants.view().outlook(plantId).orElseThrow(() -> Plants.noSchedule(plantId));
        if (outlook.provisional()) {
            throw new Refusal(409, "Plant " + plantId + " has no forecast or order yet, so a stop cannot be priced.");
        }
        Function<String, Given> given =
                name -> new Given(name, uri.getQueryParameters().getFirst(name));
        String text = given.apply("seconds").text();
        double seconds = text == null ? MaintenanceSearch.USUAL_SECONDS : Query.whole("seconds", text, 1, MOST_SECONDS);
        MaintenanceStop stop = MaintenanceStop.read(
                Baseline.of(outlook),
                given.apply("line"),
                given.apply("weeks"),
                given.apply("earliest"),
                given.apply("latest"));
        // Callers time the whole request, so reading the plant comes out of the limit, up to half of it.
        return new Question(revision, stop, Math.max(seconds / 2, seconds - (System.nanoTime() - startNanos) * 1e-9));
    }

    /**
     * The spare solver has the lowest priority, so on a busy machine a solve may end long after its limit. The search
     * therefore has a thread of its own, which keeps the solver's turn until then, and the answer is what there is.
     */
    private CompletionStage<JsonNode> answer(Question question, Consumer<MaintenanceSearch.Step> listener) {
        CompletableFuture<MaintenanceSearch> done = new CompletableFuture<>();
        Supplier<Boolean> work = () -> {
            MaintenanceSearch search =
                    new MaintenanceSearch(question.stop(), question.seconds(), solver::solve, listener);
            done.completeOnTimeout(search, (long) (1000 * (question.seconds() + GRACE_SECONDS)), TimeUnit.MILLISECONDS);
            search.run();
            return done.complete(search);
        };
        CompletableFuture.supplyAsync(() -> solver.inTurn(work), MaintenanceRoutes::onOwnThread)
                .exceptionally(done::completeExceptionally);
        return done.thenApplyAsync(search -> write(question, search));
    }

    private static JsonNode write(Question question, MaintenanceSearch search) {
        MaintenanceCosts costs = search.costs()
                .orElseThrow(() -> new Refusal(
                        503,
                        "The time ran out before any start week was searched. The machine may be busy: try again, or"
                                + " allow more seconds."));
        return Json.object()
                .put("plantId", question.stop().base().plant().id())
                .put("revision", question.revision())
                .setAll(AnalysisJson.write(costs));
    }

    private static void onOwnThread(Runnable work) {
        Thread thread = new Thread(work, "stoker-maintenance");
        thread.setDaemon(true);
        thread.start();
    }
}

package io.stoker.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.analysis.AnalysisJson;
import io.stoker.analysis.Baseline;
import io.stoker.analysis.Decision;
import io.stoker.analysis.Scenario;
import io.stoker.analysis.TradeOffs;
import io.stoker.analysis.WhatIf;
import io.stoker.format.json.Json;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Replan;
import io.stoker.rolling.Solution;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.event.Settings;
import io.stoker.web.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The trade-off analysis and what-ifs. None of it publishes anything. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
class AnalysisRoutes {
    private static final double USUAL_WHAT_IF_SECONDS = 3;

    private final Plants plants;
    private final SpareSolver solver;
    private final FreeSolves freeSolves;

    AnalysisRoutes(Plants plants, SpareSolver solver, FreeSolves freeSolves) {
        this.plants = plants;
        this.solver = solver;
        this.freeSolves = freeSolves;
    }

    @GET
    @Path("plants/{plantId}/analysis")
    @RolesAllowed(Role.VIEWER)
    public JsonNode analysis(@RestPath String plantId, @RestQuery @Nullable String revision) {
        Replan replan = Replan.fromJson(plants.replan(plantId, "revision", revision));
        return about(replan).setAll(AnalysisJson.write(TradeOffs.of(replan.problem(), replan.schedule())));
    }

    @GET
    @Path("plants/{plantId}/analysis/strategies")
    @RolesAllowed(Role.VIEWER)
    public JsonNode strategies(@RestPath String plantId, @RestQuery @Nullable String revision) {
        Replan replan = Replan.fromJson(plants.replan(plantId, "revision", revision));
        return about(replan).set("strategies", AnalysisJson.write(replan.problem(), freeSolves.strategies(replan)));
    }

    @GET
    @Path("plants/{plantId}/decisions")
    @RolesAllowed(Role.VIEWER)
    public JsonNode decisions(@RestPath String plantId, @RestQuery @Nullable String revision) {
        Replan replan = Replan.fromJson(plants.replan(plantId, "revision", revision));
        List<Decision> coming =
                Decision.coming(replan.problem(), replan.schedule().plan());
        ObjectNode node = about(replan).setAll(AnalysisJson.status(replan.problem(), replan.schedule()));
        return node.set("decisions", AnalysisJson.decisions(coming));
    }

    @GET
    @Path("plants/{plantId}/fresh-plan")
    @RolesAllowed(Role.VIEWER)
    public JsonNode freshPlan(@RestPath String plantId, @RestQuery @Nullable String revision) {
        Replan replan = Replan.fromJson(plants.replan(plantId, "revision", revision));
        return about(replan).setAll(AnalysisJson.write(freeSolves.freshPlan(replan)));
    }

    @POST
    @Path("plants/{plantId}/what-if")
    @RolesAllowed(Role.PLANNER)
    public JsonNode whatIf(@RestPath String plantId, byte[] body) {
        Replan live = Replan.fromJson(plants.replan(plantId, "revision", null));
        Outlook outlook = plants.view().outlook(plantId).orElseThrow(() -> Plants.noSchedule(plantId));
        Baseline base = Baseline.of(outlook);
        Scenario scenario = Scenario.read(Json.parse(body), base);
        Settings settings = outlook.settings();
        double seconds = Objects.requireNonNullElse(
                scenario.solveSeconds(), Math.min(settings.solveSeconds(), USUAL_WHAT_IF_SECONDS));
        Function<SolveRequest, Solution> solve = request -> solver.solve(request, seconds, settings.gap());
        WhatIf whatIf = solver.inTurn(() -> WhatIf.run(base, plants.comparable(outlook, live, solve), scenario, solve));
        return plants.noted(about(live).setAll(AnalysisJson.write(whatIf)), live);
    }

    private static ObjectNode about(Replan replan) {
        return Json.object().put("plantId", replan.plantId()).put("revision", replan.revision());
    }
}

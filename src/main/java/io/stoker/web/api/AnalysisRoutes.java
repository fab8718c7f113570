package io.stoker.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.analysis.AnalysisJson;
import io.stoker.analysis.Baseline;
import io.stoker.analysis.Scenario;
import io.stoker.analysis.Strategy;
import io.stoker.analysis.TradeOffs;
import io.stoker.analysis.WhatIf;
import io.stoker.format.json.Json;
import io.stoker.kafka.view.RecentCache;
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
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The trade-off analysis and what-ifs. None of it publishes anything. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
class AnalysisRoutes {
    private static final double USUAL_WHAT_IF_SECONDS = 3;
    private static final double STRATEGY_SECONDS = 1.5;
    private static final int CACHED_STRATEGY_BYTES = 8 << 20;

    private final Plants plants;
    private final SpareSolver solver;
    private final RecentCache<String, byte[]> strategies =
            new RecentCache<>(CACHED_STRATEGY_BYTES, json -> json.length);

    AnalysisRoutes(Plants plants, SpareSolver solver) {
        this.plants = plants;
        this.solver = solver;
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
    public byte[] strategies(@RestPath String plantId, @RestQuery @Nullable String revision) {
        Replan replan = Replan.fromJson(plants.replan(plantId, "revision", revision));
        String key = plantId + "/" + replan.revision();
        // Looked up again in turn: the request ahead may have been for the same revision.
        Supplier<byte[]> solved = () -> Objects.requireNonNullElseGet(strategies.get(key), () -> {
            byte[] json = Json.bytes(compareStrategies(replan));
            strategies.put(key, json);
            return json;
        });
        return Objects.requireNonNullElseGet(strategies.get(key), () -> solver.inTurn(solved));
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
        WhatIf whatIf = solver.inTurn(() -> {
            // A week has closed and its replan is under way: the plan to compare with is the one about to come.
            Solution current = outlook.week().equals(live.schedule().firstWeek())
                    ? new Solution(live.problem(), live.schedule(), null)
                    : solve.apply(outlook.request());
            return WhatIf.run(base, current, scenario, solve);
        });
        return about(live).setAll(AnalysisJson.write(whatIf));
    }

    private JsonNode compareStrategies(Replan replan) {
        List<Strategy> found =
                Strategy.compare(replan.problem(), replan.schedule().plan(), problem -> {
                    SolveRequest request =
                            new SolveRequest(replan.plantId(), 0, 1, problem, Map.of(), STRATEGY_SECONDS, 0);
                    return solver.solve(request, request.seconds(), request.gap())
                            .schedule();
                });
        return about(replan).set("strategies", AnalysisJson.write(replan.problem(), found));
    }

    private static ObjectNode about(Replan replan) {
        return Json.object().put("plantId", replan.plantId()).put("revision", replan.revision());
    }
}

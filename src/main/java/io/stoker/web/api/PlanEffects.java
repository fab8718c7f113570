package io.stoker.web.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.analysis.PlantPreview;
import io.stoker.format.imports.PlantChanges;
import io.stoker.format.json.Json;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Replan;
import io.stoker.rolling.Solution;
import io.stoker.rolling.SolveRequest;
import io.stoker.web.Refusal;
import jakarta.inject.Singleton;
import java.util.function.Function;

/** What an uploaded plant would do to the plan. Where that cannot be said, the answer says why: the upload stands without. */
@Singleton
final class PlanEffects {
    private static final double MOST_SECONDS = 3;

    private final Plants plants;
    private final SpareSolver solver;

    PlanEffects(Plants plants, SpareSolver solver) {
        this.plants = plants;
        this.solver = solver;
    }

    ObjectNode of(PlantChanges changes) {
        String plantId = changes.live().plantId();
        Outlook outlook = plants.view().outlook(plantId).orElse(null);
        Replan live = plants.view().latest(plantId).map(Replan::fromJson).orElse(null);
        if (outlook == null || live == null) {
            return words("The plant has no schedule yet, so there is no plan to compare with.");
        }
        PlantPreview preview = new PlantPreview(outlook, changes.live(), changes.proposed());
        if (!preview.changesTheProblem()) {
            return preview.unsolved();
        }
        double seconds = Math.min(preview.settings().solveSeconds(), MOST_SECONDS);
        Function<SolveRequest, Solution> solve =
                request -> solver.solve(request, seconds, preview.settings().gap());
        try {
            return solver.inTurn(() -> plants.noted(
                    preview.solved(plants.comparable(outlook, live, solve), solve)
                            .put("revision", live.revision()),
                    live));
        } catch (Refusal e) {
            return words("What this does to the plan is not known. " + e.getMessage());
        }
    }

    private static ObjectNode words(String summary) {
        ObjectNode node = Json.object().put("summary", summary);
        node.putArray("notes");
        return node;
    }
}

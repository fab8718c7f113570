package io.stoker.analysis;

import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.SolveRequest;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/** What a what-if starts from: a live plant, or a problem file with its schedule. */
public interface Baseline {
    /** A live plant. Its what-ifs are built by the code that builds its replans. */
    static Baseline of(Outlook outlook) {
        return new LiveBaseline(outlook);
    }

    static Baseline of(Problem problem, Plan plan) {
        return new FileBaseline(problem, plan);
    }

    Plant plant();

    Week firstWeek();

    ZoneId timeZone();

    int horizonWeeks();

    /** For every product, from the first week to the longest horizon. */
    Map<String, List<Double>> demand();

    List<String> overrideIds();

    SolveRequest request(Scenario scenario, int weeks);

    /** As the replan after this scenario would ask it, so free to leave more or less stock than the current plan. */
    default SolveRequest replanRequest(Scenario scenario, int weeks) {
        return request(scenario, weeks);
    }

    /** What a planner should know about that request, such as overrides that conflict. */
    List<String> notes(Scenario scenario, int weeks);
}

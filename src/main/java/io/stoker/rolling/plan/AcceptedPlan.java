package io.stoker.rolling.plan;

import io.stoker.model.Problem;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Solution;
import io.stoker.rolling.Trigger;
import java.util.List;

/**
 * A solver's answer that has been checked and still fits the plant. No MES knows of it until it is published.
 *
 * @param base the request's problem, with the plant's own stock limits
 * @param owed whether its triggers get a revision even if it waits for approval
 */
public record AcceptedPlan(Asked asked, Problem base, Solution solution, List<Trigger> triggers, boolean owed) {
    Outlook outlook() {
        return asked.outlook();
    }

    AcceptedPlan withTriggers(List<Trigger> others) {
        return new AcceptedPlan(asked, base, solution, others, owed);
    }
}

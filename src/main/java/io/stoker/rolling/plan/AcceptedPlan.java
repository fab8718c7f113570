package io.stoker.rolling.plan;

import io.stoker.model.Problem;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Solution;
import io.stoker.rolling.Trigger;
import java.util.List;

/**
 * A solver's answer that has been checked and still fits the plant. No MES knows of it until it is published.
 *
 * @param outlook what the request was made from
 * @param base the request's problem, with the plant's own stock limits
 * @param notes what a planner should know about that problem
 */
public record AcceptedPlan(
        Outlook outlook, Problem base, Solution solution, List<Trigger> triggers, List<String> notes) {}

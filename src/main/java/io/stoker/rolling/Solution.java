package io.stoker.rolling;

import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * A solved request.
 *
 * @param problem what was solved: the request's problem, with the stock to leave as a last step of each minimum
 * @param kept what keeping the published plan would come to; null when there is none
 */
public record Solution(
        Problem problem, Schedule schedule, @Nullable Schedule kept) {}

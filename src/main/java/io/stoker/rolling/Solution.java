package io.stoker.rolling;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A solved request.
 *
 * @param problem what was solved: the request's problem, with the stock to leave as a last step of each minimum, and any
 *     weeks that are fixed for the sake of those after the horizon
 * @param kept what keeping the published plan would come to, under the plant's own limits; null when there is none
 * @param notes what the solve found that a planner should know
 * @param guided whether a plan of more weeks decided how this one ends
 */
public record Solution(
        Problem problem,
        Schedule schedule,
        @Nullable Schedule kept,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> notes,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean guided) {
    public Solution {
        notes = List.copyOf(Objects.requireNonNullElse(notes, List.of()));
    }

    public Solution(Problem problem, Schedule schedule, @Nullable Schedule kept) {
        this(problem, schedule, kept, List.of(), false);
    }

    public Solution withSchedule(Schedule other) {
        return new Solution(problem, other, kept, notes, guided);
    }

    public Solution withGuided(boolean other) {
        return new Solution(problem, schedule, kept, notes, other);
    }

    public Solution withNote(String note) {
        return new Solution(
                problem,
                schedule,
                kept,
                Stream.concat(notes.stream(), Stream.of(note)).toList(),
                guided);
    }
}

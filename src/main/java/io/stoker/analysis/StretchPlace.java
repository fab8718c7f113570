package io.stoker.analysis;

import io.stoker.model.Cost;
import io.stoker.model.Evaluator;
import io.stoker.model.Line;
import io.stoker.model.LineResult;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Problem;
import io.stoker.model.Stint;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a stretch lies: the offsets [from, end) of a line's planned weeks. It prices any weeks that are put there, of
 * any length, between the state before the stretch and the run after it.
 */
record StretchPlace(Problem problem, Line line, List<LineWeek> row, int from, int end) {
    int weeks() {
        return end - from;
    }

    /** The week at offset {@code k} into the stretch, which may be past its end. */
    Week week(int k) {
        return problem.week(from + k);
    }

    List<LineWeek> planned() {
        return row.subList(from, end);
    }

    boolean isOpenEnded() {
        return end == row.size();
    }

    @Nullable
    LineWeek before() {
        return from > 0 ? row.get(from - 1) : problem.stateBefore(line.id());
    }

    /** The weeks that a line which is down already must still heat before it can be hot; 0 if it is not down. */
    int heatStillNeeded() {
        LineWeek before = before();
        if (before == null || before.status() != LineStatus.DOWN) {
            return 0;
        }
        return Math.max(
                0,
                line.heatUpWeeks() - Stint.after(problem.historyOf(line.id())).heated());
    }

    /** A shutdown of this length, heating at the last moment. Nothing in the horizon calls an open-ended one back. */
    List<LineWeek> shutdown(int length) {
        int heating = isOpenEnded() ? 0 : Math.min(length, line.heatUpWeeks());
        List<LineWeek> states = new ArrayList<>(Collections.nCopies(length - heating, LineWeek.DOWN));
        states.addAll(Collections.nCopies(heating, LineWeek.HEATING));
        return states;
    }

    /** The result of each of these weeks, and then what they add to the first week of the run that follows. */
    List<LineResult> results(List<LineWeek> states) {
        List<LineResult> results = new ArrayList<>();
        LineWeek before = before();
        for (LineWeek state : states) {
            results.add(Evaluator.lineWeek(line, before, state, week(results.size())));
            before = state;
        }
        if (!isOpenEnded()) {
            results.add(setUp(before, week(states.size())));
        }
        return results;
    }

    /** What the line pays for these results at each week's prices, limits aside. */
    double price(List<LineResult> results) {
        return IntStream.range(0, results.size())
                .mapToDouble(k -> results.get(k).cost().total()
                        + problem.plant().priceOf(results.get(k).use(), week(k)))
                .sum();
    }

    /** The mean price of staying in each week's state, which leaves out all that is paid once. */
    double perWeek(List<LineWeek> states) {
        List<LineResult> results = IntStream.range(0, states.size())
                .mapToObj(k -> Evaluator.lineWeek(line, null, states.get(k), week(k)))
                .toList();
        return price(results) / states.size();
    }

    /** Its output is negative where days are lost. */
    private LineResult setUp(@Nullable LineWeek before, Week week) {
        LineResult starting = Evaluator.lineWeek(line, before, row.get(end), week);
        LineResult running = Evaluator.lineWeek(line, null, row.get(end), week);
        Map<String, Double> use = new HashMap<>();
        starting.use().forEach((resource, amount) -> use.put(resource, amount - running.useOf(resource)));
        return new LineResult(
                Cost.of(Cost.Kind.CHANGEOVER, starting.cost().changeover()), use, starting.output() - running.output());
    }
}

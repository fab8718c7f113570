package io.stoker.rolling;

import io.stoker.format.json.Spelling;
import io.stoker.format.text.Figures;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Small pieces of the sentences that planners read. */
public final class Wording {
    private static final int MOST_LISTED = 5;

    private static final int LONGEST_TEXT = 1000;

    private Wording() {}

    /** Text from outside, cut to a length that is safe to store and repeat. */
    public static String clipped(String text) {
        return text.length() <= LONGEST_TEXT
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT / 2)) + "...";
    }

    /** "1 week", "3 weeks". */
    public static String count(long count, String noun) {
        return Figures.brief((double) count) + " " + noun + (count == 1 ? "" : "s");
    }

    public static String span(Week from, Week to) {
        return from.equals(to) ? "in " + from : "from " + from + " to " + to;
    }

    /** "A, B and C", cut short when there are many. */
    public static String list(Collection<String> names) {
        List<String> shown = new ArrayList<>(names.stream().limit(MOST_LISTED).toList());
        if (names.size() > MOST_LISTED) {
            shown.add(names.size() - MOST_LISTED + " more");
        }
        int last = shown.size() - 1;
        return last < 1
                ? String.join("", shown)
                : String.join(", ", shown.subList(0, last)) + " and " + shown.get(last);
    }

    /** "producing A", "idle on A", "down". */
    public static String state(Enum<?> status, @Nullable String product) {
        String word = status.name().toLowerCase(Locale.ROOT);
        return product == null ? word : word + (word.equals("idle") ? " on " : " ") + product;
    }

    public static String state(LineWeek week) {
        return week.heating() ? "heating" : state(week.status(), week.product());
    }

    public static String override(ActiveOverride override) {
        return "Override " + override.overrideId() + " has " + override.line() + " "
                + (override.heating() ? "heating" : state(override.status(), override.product())) + " "
                + span(override.from(), override.to())
                + (override.reason() == null ? "" : " (" + override.reason() + ")");
    }

    public static String noSuch(String what, String id, Collection<String> known) {
        return "the plant has no " + what + " \"" + id + "\"." + Spelling.hint(id, known);
    }

    /** Why a line cannot be set up for this product, or for any when it is null; null if it can. */
    public static @Nullable String misfit(Plant plant, String lineId, boolean hot, @Nullable String product) {
        Line line = plant.line(lineId);
        if (line == null) {
            return noSuch("line", lineId, plant.lines().stream().map(Line::id).toList());
        }
        if (product != null && line.making(product) == null) {
            return "line " + lineId + " has no rate for product \"" + product + "\".";
        }
        return hot && line.products().isEmpty() ? "line " + lineId + " has no product." : null;
    }
}

package io.stoker.rolling.demand;

import io.stoker.model.Evaluator;
import io.stoker.model.Week;
import io.stoker.rolling.Wording;
import io.stoker.rolling.state.Tally;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Watches one product's forecast being added up, for figures that may count twice or be missing. */
public final class ForecastDoubts {
    /** Items that end are missed if they were this much of their product's forecast. */
    private static final double MISSED_SHARE = 0.1;

    /** What is doubtful about a week. */
    public enum Kind {
        /** The product has a figure of its own, and so have its items. */
        PRODUCT_AND_ITEMS,
        /** The product has a figure of its own, and a product that was merged into it has an older one. */
        PRODUCT_AND_PART,
        /** It is the last week of some items, and others go on. */
        ITEMS_END
    }

    /** @param names the items or the part concerned, in words */
    public record Doubt(Kind kind, Week week, String names) {}

    private record Part(String name, long rank) {}

    private final Map<Week, String> anItem = new HashMap<>();
    private final Map<Week, Part> oldestPart = new HashMap<>();
    private final NavigableMap<Week, List<String>> ending = new TreeMap<>();
    private final Map<Week, Double> endingQuantity = new HashMap<>();
    private final List<Doubt> doubts = new ArrayList<>();

    ForecastDoubts() {}

    void onWeek(Tally.Source source, String name, Week week, double quantity, long rank) {
        if (quantity <= 0) {
            return;
        }
        if (source.isItem()) {
            anItem.putIfAbsent(week, name);
        } else if (source == Tally.Source.PART) {
            oldestPart.merge(week, new Part(name, rank), (one, other) -> one.rank() <= other.rank() ? one : other);
        } else {
            String item = anItem.get(week);
            Part part = oldestPart.get(week);
            if (item != null) {
                doubts.add(new Doubt(Kind.PRODUCT_AND_ITEMS, week, item));
            } else if (part != null && part.rank() < rank) {
                doubts.add(new Doubt(Kind.PRODUCT_AND_PART, week, part.name()));
            }
        }
    }

    void onLastWeek(String item, Week week, double quantity) {
        if (quantity > 0) {
            ending.computeIfAbsent(week, key -> new ArrayList<>()).add(item);
            endingQuantity.merge(week, quantity, Double::sum);
        }
    }

    /** @param total the product's forecast in a week */
    List<Doubt> found(ToDoubleFunction<Week> total) {
        Week lastOfAll = anItem.keySet().stream().max(Comparator.naturalOrder()).orElse(null);
        ending.forEach((week, items) -> {
            if (!week.equals(lastOfAll)
                    && endingQuantity.getOrDefault(week, 0.0)
                            >= MISSED_SHARE * total.applyAsDouble(week) - Evaluator.TOLERANCE) {
                doubts.add(new Doubt(Kind.ITEMS_END, week, Wording.list(items)));
            }
        });
        return doubts;
    }
}

package io.stoker.rolling.state;

import io.stoker.model.Week;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The quantities of a product that could not be converted with certainty.
 *
 * @param lacking each unit that the product lacks, with the last week that is not counted for it
 * @param convertedTwice some items with a factor and no unit, for which a quantity came with a unit
 */
public record UnitDoubts(Map<String, Week> lacking, Set<String> convertedTwice) {
    private static final int MOST_ITEMS = 5;

    static UnitDoubts none() {
        return new UnitDoubts(new TreeMap<>(), new TreeSet<>());
    }

    void onLacking(String unit, Week week) {
        lacking.merge(unit, week, (one, other) -> one.isAfter(other) ? one : other);
    }

    void onConvertedTwice(String item) {
        if (convertedTwice.size() < MOST_ITEMS) {
            convertedTwice.add(item);
        }
    }
}

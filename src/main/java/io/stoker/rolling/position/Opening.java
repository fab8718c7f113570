package io.stoker.rolling.position;

import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import io.stoker.rolling.demand.Netting;
import io.stoker.rolling.state.Names;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The state at the start of the earliest week that can still be rewritten.
 *
 * @param carried by product, the netting that crosses from weeks that were pruned
 */
record Opening(
        Week week,
        Map<String, Double> inventory,
        Map<String, List<LineWeek>> history,
        Map<String, Netting.Carry> carried) {
    /** A plant's start may name items, which add up to their products. */
    Opening renamed(Names names) {
        Map<String, Double> stock = new TreeMap<>();
        inventory.forEach((name, level) -> {
            Names.Meaning meaning = names.of(name, week);
            stock.merge(meaning.product(), level * meaning.factor(), Double::sum);
        });
        Map<String, List<LineWeek>> past = names.byLine(
                history,
                cells -> cells.stream().map(cell -> names.of(cell, week)).toList());
        return new Opening(week, stock, past, names.byProduct(carried));
    }
}

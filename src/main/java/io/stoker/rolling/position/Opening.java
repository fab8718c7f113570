package io.stoker.rolling.position;

import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import io.stoker.rolling.demand.Netting;
import io.stoker.rolling.state.Lineage;
import io.stoker.rolling.state.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The state at the start of the earliest week that can still be rewritten.
 *
 * @param inventory by product; but a plant's start may name items too, each in its own unit
 * @param carried by product, the netting that crosses from weeks that were pruned
 * @param items by product, the part of its stock that is known by item; null if none is
 * @param master the version of the master data whose ids and units it is in; 0 for a plant's start
 */
record Opening(
        Week week,
        Map<String, Double> inventory,
        Map<String, List<LineWeek>> history,
        Map<String, Netting.Carry> carried,
        @Nullable Map<String, Map<String, Double>> items,
        long master) {
    /** By product, in the ids and units of today. */
    Opening renamed(Names names) {
        Map<String, Double> stock = new TreeMap<>();
        Map<String, Map<String, Double>> byItem = new TreeMap<>();
        inventory.forEach((name, level) -> {
            Names.Meaning meaning = meaning(name, names);
            stock.merge(meaning.product(), level * meaning.factor(), Double::sum);
            if (meaning.item() != null) {
                byItem.computeIfAbsent(meaning.product(), key -> new HashMap<>())
                        .merge(meaning.item(), level * meaning.factor(), Double::sum);
            }
        });
        (items == null ? Map.<String, Map<String, Double>>of() : items).forEach((product, levels) -> {
            Lineage lineage = names.stored(product, master, week);
            levels.forEach((item, level) -> byItem.computeIfAbsent(lineage.product(), key -> new HashMap<>())
                    .put(item, level * lineage.scale()));
        });
        Map<String, Netting.Carry> netting = new TreeMap<>();
        carried.forEach((product, carry) -> {
            Lineage lineage = names.stored(product, master, week);
            netting.putIfAbsent(lineage.product(), carry.times(lineage.scale()));
        });
        Map<String, List<LineWeek>> past = names.byLine(
                history,
                cells -> cells.stream()
                        .map(cell ->
                                Names.renamed(cell, name -> meaning(name, names).product()))
                        .toList());
        return new Opening(week, stock, past, netting, byItem, master);
    }

    Map<String, Double> itemsOf(String product) {
        return items == null ? Map.of() : items.getOrDefault(product, Map.of());
    }

    private Names.Meaning meaning(String name, Names names) {
        Names.Meaning asSent = names.of(name, week, Long.MIN_VALUE);
        return master == 0 || asSent.item() != null
                ? asSent
                : new Names.Meaning(names.stored(name, master, week), null);
    }
}

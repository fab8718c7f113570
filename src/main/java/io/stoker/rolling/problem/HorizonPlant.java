package io.stoker.rolling.problem;

import io.stoker.format.json.Json;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Resource;
import io.stoker.model.Steps;
import io.stoker.model.StockLimit;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** The plant as one replan's problem has it. */
final class HorizonPlant {
    private final Outlook outlook;

    private HorizonPlant(Outlook outlook) {
        this.outlook = outlook;
    }

    static Plant of(Outlook outlook) {
        HorizonPlant horizon = new HorizonPlant(outlook);
        Plant plant = outlook.plant().withoutItems();
        return plant.withProducts(plant.products().stream()
                        .map(horizon::covered)
                        .map(product -> SafetyStock.addedTo(product, outlook))
                        .toList())
                .withResources(plant.resources().stream().map(horizon::priced).toList());
    }

    /** A problem file would guess the demand past its last week. The forecast is known, so cover is written as steps. */
    private Product covered(Product product) {
        if (product.minCoverWeeks() == 0) {
            return product;
        }
        NavigableMap<Week, Double> least =
                steps(outlook, t -> Json.rounded(outlook.minimumOf(product, t)).asDouble());
        return product.withMinCoverWeeks(0).withLimits(new StockLimit(0, least), product.maxInventory());
    }

    /** Only the horizon's prices, so that one outside it does not change the problem. */
    private Resource priced(Resource resource) {
        NavigableMap<Week, Double> prices =
                steps(outlook, t -> resource.priceAt(outlook.week().plus(t)));
        return resource.withPrice(
                prices.size() == 1 ? Steps.of(resource.priceAt(outlook.week())) : Steps.reachingBack(prices));
    }

    static NavigableMap<Week, Double> steps(Outlook outlook, IntToDoubleFunction byOffset) {
        NavigableMap<Week, Double> steps = new TreeMap<>();
        for (int t = 0; t < outlook.settings().horizonWeeks(); t++) {
            double value = byOffset.applyAsDouble(t);
            if (t == 0 || value != steps.lastEntry().getValue()) {
                steps.put(outlook.week().plus(t), value);
            }
        }
        return steps;
    }
}

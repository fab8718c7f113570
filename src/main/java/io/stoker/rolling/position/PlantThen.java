package io.stoker.rolling.position;

import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Week;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.state.Lineage;
import io.stoker.rolling.state.MasterDataVersion;
import io.stoker.rolling.state.Names;
import java.util.HashMap;
import java.util.Map;

/**
 * A week's master data, under the ids that its products and lines go by today.
 *
 * @param scales by product, today's units in one of those that its rates and costs are in; 1 where it has no entry
 */
record PlantThen(Plant plant, Settings settings, Map<String, Double> scales) {
    /** @param week one that closed under this version */
    static PlantThen of(MasterDataVersion past, Names names, Week week) {
        Map<String, Double> scales = new HashMap<>();
        for (Product product : past.plant().products()) {
            Lineage lineage = names.stored(product.id(), past.version(), week);
            scales.put(lineage.product(), lineage.scale());
        }
        return new PlantThen(
                names.renamed(
                        past.plant(),
                        id -> names.stored(id, past.version(), week).product()),
                past.settings(),
                scales);
    }

    double scale(String product) {
        return scales.getOrDefault(product, 1.0);
    }

    PlantThen with(Plant priced) {
        return new PlantThen(priced, settings, scales);
    }
}

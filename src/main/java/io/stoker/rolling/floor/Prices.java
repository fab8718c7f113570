package io.stoker.rolling.floor;

import io.stoker.model.Plant;
import io.stoker.model.Resource;
import io.stoker.model.Week;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.EventKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** The {@link PriceBook} at one moment, laid over a plant's own prices. */
public record Prices(Map<String, PriceSeries> byResource) {
    public Plant open(Plant plant, Week current) {
        return priced(plant, (series, resource) -> series.open(resource, current));
    }

    public Plant closed(Plant plant, Week week) {
        return priced(plant, (series, resource) -> series.closed(resource, week));
    }

    /** By resource, the week from which events replace its own price. */
    public Map<String, Week> firstWeeks() {
        Map<String, Week> weeks = new TreeMap<>();
        byResource.forEach((id, series) -> weeks.put(id, series.cells().firstKey()));
        return weeks;
    }

    /** Prices that are not used: those of a resource that the plant lacks, and its own steps that events hide. */
    public List<Flag> flags(Plant plant, Week current) {
        List<Flag> flags = new ArrayList<>();
        byResource.forEach((id, series) -> {
            Resource own = plant.resource(id);
            Week last = series.cells().lastKey();
            if (own == null) {
                String cause = "Prices are kept but not used, since "
                        + Wording.noSuch(
                                "resource",
                                id,
                                plant.resources().stream().map(Resource::id).toList());
                flags.add(Flag.of(EventKind.PRICE, Flag.Reason.OTHER, id, cause)
                        .settledBy(
                                "resource",
                                "Add it to the plant's resources, or send the prices under one that it has."));
                return;
            }
            Week hidden = own.price().steps().higherKey(last.isBefore(current) ? current : last);
            if (hidden != null) {
                String cause = "The price of " + id + " that was sent for " + last
                        + " holds onward, so the plant's own prices from " + hidden + " are not used.";
                flags.add(Flag.of(EventKind.PRICE, Flag.Reason.PASSED_OVER, id, cause)
                        .settledBy("prices", "If they should count, send them as prices too."));
            }
        });
        return flags;
    }

    private Plant priced(Plant plant, BiFunction<PriceSeries, Resource, Resource> price) {
        if (byResource.isEmpty()) {
            return plant;
        }
        return plant.withResources(plant.resources().stream()
                .map(resource -> {
                    PriceSeries series = byResource.get(resource.id());
                    return series == null ? resource : price.apply(series, resource);
                })
                .toList());
    }
}

package io.stoker.rolling;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.model.Cost;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Resource;
import io.stoker.model.Week;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A week of the ledger: what ran and what it cost. It is sent again when a late event rewrites it.
 *
 * @param resources null for a plant that has none
 */
public record ClosedWeek(
        String plantId,
        Week week,
        List<Ran> lines,
        List<Stock> products,
        Cost cost,
        @Nullable List<Use> resources) implements Effect {

    /** How the engine knows what a line did. */
    public enum Source {
        ACTUAL,
        PUBLISHED,
        /** Nothing was reported or published, so the line is taken to have carried on. */
        ASSUMED
    }

    /**
     * One line's week, with its share of the cost: its resources at their price, but nothing for a limit.
     *
     * @param otherOutput by product, what it made before it was set up for {@code product}; null if nothing
     */
    public record Ran(
            String line,
            LineStatus status,
            @Nullable String product,
            double quantity,
            Source source,
            double cost,
            @Nullable Map<String, Double> otherOutput,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean heating) {
        public Ran(
                String line, LineStatus status, @Nullable String product, double quantity, Source source, double cost) {
            this(line, status, product, quantity, source, cost, null, false);
        }

        public LineWeek state() {
            return new LineWeek(status, product, heating);
        }
    }

    /**
     * One product's week. {@code closing} is opening plus output and {@code returned}, less demand, unless it was {@code counted}.
     *
     * @param returned by how much returns exceeded the week's demand; null if they did not
     */
    public record Stock(
            String product,
            double opening,
            double output,
            double demand,
            double closing,
            boolean counted,
            @Nullable Double returned) {
        public Stock(String product, double opening, double output, double demand, double closing, boolean counted) {
            this(product, opening, output, demand, closing, counted, null);
        }
    }

    /**
     * What all lines used of a resource, by the plant's own figures for what they ran.
     *
     * @param cost at the week's price, with what was above the limit
     * @param limit null if the week had none
     */
    public record Use(
            String resource,
            double use,
            double price,
            double cost,
            @Nullable Double limit) {
        public static Use of(Resource resource, Week week, double use) {
            double limit = resource.limitAt(week);
            return new Use(
                    resource.id(),
                    Json.rounded(use).asDouble(),
                    resource.priceAt(week),
                    Json.rounded(resource.cost(week, use).total()).asDouble(),
                    Double.isFinite(limit) ? Double.valueOf(limit) : null);
        }
    }

    public ClosedWeek {
        lines = List.copyOf(lines);
        products = List.copyOf(products);
        resources = resources == null ? null : List.copyOf(resources);
    }

    public ClosedWeek(String plantId, Week week, List<Ran> lines, List<Stock> products, Cost cost) {
        this(plantId, week, lines, products, cost, null);
    }

    public static ClosedWeek fromJson(JsonNode document) {
        return RecordCodec.readVersioned(document, ClosedWeek.class);
    }

    @Override
    public String key() {
        return plantId + "/" + week;
    }

    @Override
    public ObjectNode toJson() {
        return RecordCodec.versionedTree(this);
    }
}

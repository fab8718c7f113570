package io.stoker.web.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.model.Product;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Uncertainty;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Each product's past forecasts against its sales, or what is assumed in their place. */
final class AccuracyJson {
    private static final String HOW =
            " To have it measured, send a stock count for the end of each week, or orders with their"
                    + " shipments. A week with neither does not count, since its sales are not known.";

    private AccuracyJson() {}

    static ObjectNode of(Outlook outlook) {
        long measured = outlook.uncertainty().values().stream()
                .filter(product -> !product.measured().isEmpty())
                .count();
        int all = outlook.uncertainty().size();
        String assumed = "a week's demand is assumed to be off by "
                + percent(outlook.settings().forecastError())
                + " of the forecast (the setting forecastError), unless the forecast has a stdDev of its own.";
        ObjectNode node = Json.object()
                .put("plantId", outlook.plantId())
                .put("week", outlook.week().toString());
        node.set("forecastError", Json.number(outlook.settings().forecastError()));
        node.put(
                "summary",
                all == 0
                        ? "No product has a forecast, so there is nothing to measure. Orders are taken as certain."
                        : measured == 0
                                ? "Nothing has been measured yet, so " + assumed + HOW
                                : measured == all
                                        ? "Every product that has a forecast has been measured."
                                        : "Of " + all + " products with a forecast, " + (all - measured)
                                                + (all - measured == 1 ? " has" : " have")
                                                + " not been measured. There, " + assumed + HOW);
        ArrayNode products = node.putArray("products");
        for (Product product : outlook.plant().products()) {
            write(
                    products.addObject().put("product", product.id()),
                    outlook.uncertainty().get(product.id()),
                    assumed);
        }
        return node;
    }

    private static void write(ObjectNode node, @Nullable Uncertainty uncertainty, String assumed) {
        List<Uncertainty.Lead> leads = uncertainty == null ? List.of() : uncertainty.measured();
        int weeks = leads.stream().mapToInt(Uncertainty.Lead::weeks).max().orElse(0);
        node.put("weeksMeasured", weeks)
                .put(
                        "weeksWithStdDev",
                        uncertainty == null ? 0 : uncertainty.given().size())
                .put(
                        "summary",
                        uncertainty == null
                                ? "It has no forecast, so its demand is taken as certain."
                                : leads.isEmpty()
                                        ? "Nothing has been measured yet, so " + assumed
                                        : words(leads.get(0)));
        ArrayNode list = node.putArray("byWeeksAhead");
        for (Uncertainty.Lead lead : leads) {
            ObjectNode each =
                    list.addObject().put("weeksAhead", lead.weeksAhead()).put("weeks", lead.weeks());
            each.set("bias", Json.number(lead.bias()));
            each.set("error", Json.number(lead.error()));
        }
    }

    private static String words(Uncertainty.Lead lead) {
        return "Over " + weeks(lead.weeks()) + ", sales were "
                + percent(Math.abs(lead.bias())) + (lead.bias() < 0 ? " below" : " above") + " the forecast "
                + (lead.weeksAhead() == 0
                        ? "that stood when their week closed"
                        : "made " + weeks(lead.weeksAhead()) + " ahead")
                + ", and its error was " + percent(lead.error()) + ".";
    }

    private static String weeks(int count) {
        return count + (count == 1 ? " week" : " weeks");
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share).replace(".0%", "%");
    }
}

package io.stoker.analysis;

import io.stoker.format.text.Figures;
import io.stoker.model.Resource;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a stretch's {@link FlipPrice}s. Each way's cost is a straight line in a resource's price. A shutdown must beat
 * idling on every product, and which of those is cheapest may itself turn on the price.
 */
final class FlipPrices {
    private static final double NOISE = 1e-9;

    private final StretchPlace place;
    private final List<Alternative> idling;
    private final Alternative shutdown;
    private final Alternative rival;
    private final int weeks;

    /** What a shutdown saves against one way of idling, at a price or a factor of x. */
    private record Saving(double atZero, double slope) {
        double at(double x) {
            return atZero + slope * x;
        }

        double root() {
            return -atZero / slope;
        }
    }

    /** {@code rival} is the way that the schedule does not take. */
    FlipPrices(StretchPlace place, List<Alternative> idling, Alternative shutdown, Alternative rival) {
        this.place = place;
        this.idling = idling;
        this.shutdown = shutdown;
        this.rival = rival;
        weeks = shutdown.results().size();
    }

    /** For each resource that has a price. */
    List<FlipPrice> all() {
        return place.problem().plant().resources().stream()
                .filter(resource -> resource.price().initial() > 0
                        || resource.price().steps().values().stream().anyMatch(price -> price > 0))
                .map(this::of)
                .toList();
    }

    private FlipPrice of(Resource resource) {
        IntToDoubleFunction now = k -> resource.priceAt(place.week(k));
        DoubleSummaryStatistics prices =
                IntStream.range(0, weeks).mapToDouble(now).summaryStatistics();
        List<Saving> byPrice = savings(resource, k -> 1);
        Saving flat = flip(byPrice, prices.getAverage());
        Saving scaled = flip(savings(resource, now), 1);
        boolean shutdownAbove = flat == null ? least(byPrice, prices.getAverage()) > 0 : flat.slope > 0;
        Double price = flat == null ? null : flat.root();
        Double factor = scaled == null ? null : scaled.root();
        return new FlipPrice(
                resource.id(),
                price,
                shutdownAbove ? Stretch.Choice.SHUTDOWN : Stretch.Choice.IDLE,
                factor,
                prices.getMin(),
                prices.getMax(),
                rival.ruledOutBy(),
                explain(resource, shutdownAbove, price, factor, prices));
    }

    /** With the resource's price in week k at x times {@code shape(k)}. */
    private List<Saving> savings(Resource resource, IntToDoubleFunction shape) {
        return idling.stream()
                .map(alternative -> new Saving(
                        alternative.cost()
                                - shutdown.cost()
                                - weighed(alternative, resource, k -> resource.priceAt(place.week(k))),
                        weighed(alternative, resource, shape)))
                .toList();
    }

    private double weighed(Alternative alternative, Resource resource, IntToDoubleFunction weight) {
        return IntStream.range(0, weeks)
                .mapToDouble(k -> extraUse(alternative, resource, k) * weight.applyAsDouble(k))
                .sum();
    }

    private double extraUse(Alternative alternative, Resource resource, int k) {
        return alternative.results().get(k).useOf(resource.id())
                - shutdown.results().get(k).useOf(resource.id());
    }

    /** The way of idling that is cheapest where it meets the shutdown; of two such, the one that meets it nearer now. */
    private static @Nullable Saving flip(List<Saving> savings, double now) {
        return savings.stream()
                .filter(saving -> Math.abs(saving.slope) > NOISE && saving.root() >= 0)
                .filter(saving -> least(savings, saving.root()) >= -NOISE * (1 + Math.abs(saving.atZero)))
                .min(Comparator.comparingDouble(saving -> Math.abs(saving.root() - now)))
                .orElse(null);
    }

    private static double least(List<Saving> savings, double x) {
        return savings.stream().mapToDouble(saving -> saving.at(x)).min().orElseThrow();
    }

    private String explain(
            Resource resource,
            boolean shutdownAbove,
            @Nullable Double price,
            @Nullable Double factor,
            DoubleSummaryStatistics now) {
        boolean even = now.getMin() == now.getMax();
        String text = shutdownAbove ? "Shutting down is cheaper " : "Idling is cheaper ";
        if (price == null) {
            text += "at any " + (even ? "" : "even ") + "price of " + resource.id() + ".";
        } else {
            text += "with " + resource.id() + " above " + Figures.price(price)
                    + (resource.unit() == null ? "" : " per " + resource.unit()) + (even ? "" : " throughout")
                    + "; it is " + Figures.price(now.getMin()) + (even ? "" : " to " + Figures.price(now.getMax()))
                    + " in these weeks.";
        }
        if (!even && factor != null) {
            text += " The two cost the same at " + Figures.price(factor) + " times each week's price.";
        }
        if (!rival.isAllowed() && (price != null || factor != null)) {
            text += " But a rule forbids " + (rival == shutdown ? "a shutdown" : "idling") + " here, at any price.";
        }
        return text;
    }
}

package io.stoker.rolling.state;

import io.stoker.model.Week;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes figures as they were sent, by name and unit, to the tallies of their products.
 *
 * <p>Items add to each other. A product's own id and its former ids name the same cells, so among those the latest figure
 * wins, and in a tie the one under its own id. The parts of a merged product add to each other, but a figure that was
 * sent for a part before the merger gives way to a later one for the whole.
 */
final class SeriesAdder<S> {
    /** Where some of a name's figures go. {@code early} ones were sent for a part before it was merged. */
    private record Target(String product, Tally.Source source, String name, boolean early) {}

    private final class Product {
        final Tally<S> tally;
        final UnitDoubts doubts = UnitDoubts.none();
        final Timeline<Double> own = Timeline.none();
        final Timeline<Double> former = Timeline.none();
        final Map<Target, Timeline<Double>> parts = new LinkedHashMap<>();
        final Set<Long> snapshots = new HashSet<>();

        Product(String id) {
            tally = tallies.apply(id);
            if (tally instanceof Variance.Listener listener) {
                listener.readVariancesFrom(figure -> variances.isEmpty() ? null : variances.get(figure));
            }
        }
    }

    private final Names names;
    private final Week current;
    private final boolean counts;
    private final Predicate<String> wanted;
    private final Function<String, Tally<S>> tallies;
    private final Map<String, Product> products = new TreeMap<>();

    /** Of the converted figures that have one and have yet to reach their tally. */
    private final Map<Timeline.Figure<Double>, Variance> variances = new IdentityHashMap<>();

    /** @param counts whether a whole week's figure leaves those of its days standing */
    SeriesAdder(
            Names names, Week current, boolean counts, Predicate<String> wanted, Function<String, Tally<S>> tallies) {
        this.names = names;
        this.current = current;
        this.counts = counts;
        this.wanted = wanted;
        this.tallies = tallies;
    }

    void add(String name, SeriesStore.Series series) {
        Map<Target, Timeline<Double>> converted = new LinkedHashMap<>();
        Names.Meaning today = names.of(name, current);
        series.figures().slots().forEach((slot, figure) -> {
            Week week = Slots.weekOf(slot);
            Names.Meaning meaning = names.areTimeless()
                    ? today
                    : names.of(name, week, figure.stamp().recorded());
            if (wanted.test(meaning.product())) {
                Timeline<Double> figures = converted.computeIfAbsent(targetOf(meaning), key -> Timeline.none());
                Timeline.Figure<Double> inOwnUnit = convert(meaning, figure, week);
                if (inOwnUnit != null) {
                    figures.slots().put(slot, inOwnUnit);
                }
            }
        });
        converted.forEach((target, figures) -> {
            Product product = product(target.product());
            if (target.source() == Tally.Source.ITEM) {
                boolean stays = today.product().equals(target.product());
                product.tally.add(
                        stays ? Tally.Source.ITEM : Tally.Source.FORMER_ITEM,
                        target.name(),
                        figures,
                        series.snapshots());
                if (!variances.isEmpty()) {
                    figures.slots().values().forEach(variances::remove);
                }
                return;
            }
            product.snapshots.addAll(series.snapshots());
            if (target.source() == Tally.Source.PART) {
                putAll(product.parts.computeIfAbsent(target, key -> Timeline.none()), figures);
            } else {
                putAll(name.equals(target.product()) ? product.own : product.former, figures);
            }
        });
    }

    Map<String, S> sums() {
        Map<String, S> sums = new TreeMap<>();
        products.forEach((id, product) -> {
            putAll(product.former, product.own);
            Map<String, Timeline<Double>> byPart = new TreeMap<>();
            product.parts.forEach((part, figures) -> {
                if (part.early()) {
                    putAll(figures, zeros(product.former));
                }
                putAll(byPart.computeIfAbsent(part.name(), key -> Timeline.none()), figures);
            });
            byPart.forEach((part, figures) -> product.tally.add(Tally.Source.PART, part, figures, Set.of()));
            product.tally.add(Tally.Source.OWN, id, product.former, product.snapshots);
            sums.put(id, product.tally.sum(product.doubts));
        });
        return sums;
    }

    private static Target targetOf(Names.Meaning meaning) {
        String item = meaning.item();
        String part = meaning.lineage().part();
        if (item != null) {
            return new Target(meaning.product(), Tally.Source.ITEM, item, false);
        }
        return part == null
                ? new Target(meaning.product(), Tally.Source.OWN, "", false)
                : new Target(
                        meaning.product(),
                        Tally.Source.PART,
                        part,
                        meaning.lineage().early());
    }

    /** Null if all of it is in units that the product lacks. */
    private Timeline.@Nullable Figure<Double> convert(
            Names.Meaning meaning, Timeline.Figure<Map<String, Double>> figure, Week week) {
        Double sum = null;
        Variance variance = null;
        for (Map.Entry<String, Double> quantity : figure.value().entrySet()) {
            if (!Variance.isUnit(quantity.getKey())) {
                continue;
            }
            String unit = quantity.getKey().equals(SeriesStore.OWN_UNIT) ? null : quantity.getKey();
            Double factor = names.factor(meaning, unit, week);
            if (factor == null) {
                product(meaning.product()).doubts.onLacking(quantity.getKey(), week);
                continue;
            }
            if (meaning.convertsTwice(unit)) {
                product(meaning.product()).doubts.onConvertedTwice(String.valueOf(meaning.item()));
            }
            sum = quantity.getValue() * factor + (sum == null ? 0 : sum);
            variance = Variance.sum(variance, Variance.in(figure.value(), quantity.getKey(), factor));
        }
        if (sum == null) {
            return null;
        }
        Timeline.Figure<Double> converted = figure.with(sum);
        if (variance != null) {
            variances.put(converted, variance);
        }
        return converted;
    }

    /** A 0 for each figure, which replaces any of a lower rank but loses a tie. */
    private static Timeline<Double> zeros(Timeline<Double> figures) {
        Timeline<Double> zeros = Timeline.none();
        figures.slots()
                .forEach((slot, figure) -> zeros.slots()
                        .put(
                                slot,
                                new Timeline.Figure<>(
                                        0.0, new VersionStamp(figure.stamp().rank(), Long.MIN_VALUE), 0)));
        return zeros;
    }

    private void putAll(Timeline<Double> into, Timeline<Double> figures) {
        if (counts) {
            figures.slots().forEach((slot, figure) -> into.putAlone(slot, figure, (at, reason) -> {}));
        } else {
            into.putAll(figures);
        }
    }

    private Product product(String id) {
        return products.computeIfAbsent(id, Product::new);
    }
}

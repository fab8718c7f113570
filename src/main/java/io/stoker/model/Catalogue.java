package io.stoker.model;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the product or line that an event or a file names. Building one reads every item, so keep it for as long as the
 * plant stays the same; a look-up then takes a few hash probes.
 */
public final class Catalogue {
    /** How an id was matched, in order of precedence. */
    public enum By {
        ID,
        FORMER_ID,
        ITEM,
        PREFIX
    }

    /**
     * What an id counts for.
     *
     * @param item the item's id without padding, or null where the id names the product itself
     * @param factor the product's units in one of what was named
     * @param unit the item's own unit, if it has one
     */
    public record Match(
            Product product,
            By by,
            @Nullable String item,
            double factor,
            @Nullable String unit) {
        public Match(Product product, By by, @Nullable String item, double factor) {
            this(product, by, item, factor, null);
        }

        /**
         * A quantity in the product's own unit, or null if neither the item nor the product has the {@code named} unit.
         * For a tile of 0.09 m2, 100 "piece" are 9 and 100 "m2" are 100.
         */
        public @Nullable Double convert(double quantity, @Nullable String named) {
            if (isOwnUnit(named)) {
                return quantity * factor;
            }
            Double units = product.unitsIn(named);
            return units == null ? null : Double.valueOf(quantity * units * (unit == null ? factor : 1));
        }

        /** Whether a quantity in this unit, or in none, is a number of what was named. */
        public boolean isOwnUnit(@Nullable String named) {
            return named == null
                    || unpadded(named).isEmpty()
                    || (unit != null && unpadded(unit).equalsIgnoreCase(unpadded(named)));
        }

        /** Whether such a quantity is multiplied by both the unit and the factor, for want of the item's own unit. */
        public boolean convertsTwice(@Nullable String named) {
            return unit == null && factor != 1 && !isOwnUnit(named);
        }
    }

    private final Map<String, Match> exact = new HashMap<>();
    private final Map<String, Match> prefixes = new HashMap<>();
    private final NavigableSet<Integer> prefixLengths = new TreeSet<>();
    private final Map<String, Line> lines = new HashMap<>();

    private Catalogue(Plant plant) {
        for (Product product : plant.products()) {
            Match itself = new Match(product, By.ID, null, 1);
            exact.put(product.id(), itself);
            exact.putIfAbsent(unpadded(product.id()), itself);
        }
        for (Product product : plant.products()) {
            Match former = new Match(product, By.FORMER_ID, null, 1);
            product.formerIds().forEach(id -> exact.putIfAbsent(unpadded(id), former));
        }
        plant.products().forEach(product -> product.items().forEach(item -> add(product, item)));
        for (Line line : plant.lines()) {
            lines.put(line.id(), line);
            lines.putIfAbsent(unpadded(line.id()), line);
        }
        plant.lines().forEach(line -> line.formerIds().forEach(id -> lines.putIfAbsent(unpadded(id), line)));
    }

    public static Catalogue of(Plant plant) {
        return new Catalogue(plant);
    }

    /** A product's id, else a former id, else an item's id, else the longest prefix; null if none fits. */
    public @Nullable Match product(String named) {
        String id = unpadded(named);
        Match match = exact.getOrDefault(named, exact.get(id));
        if (match != null) {
            return match;
        }
        for (int length : prefixLengths.headSet(id.length(), true).descendingSet()) {
            Match family = prefixes.get(id.substring(0, length));
            if (family != null) {
                return new Match(family.product(), By.PREFIX, id, family.factor(), family.unit());
            }
        }
        return null;
    }

    /** The line with this id or former id, or null. */
    public @Nullable Line line(String named) {
        return lines.getOrDefault(named, lines.get(unpadded(named)));
    }

    /** Without the spaces, no-break ones too, that fixed-width fields put around an id. */
    public static String unpadded(String id) {
        int from = 0;
        int to = id.length();
        while (from < to && isPadding(id.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(id.charAt(to - 1))) {
            to--;
        }
        return id.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || Character.isSpaceChar(c);
    }

    private void add(Product product, ProductItem item) {
        String id = unpadded(item.id());
        if (item.prefix()) {
            prefixes.putIfAbsent(id, new Match(product, By.PREFIX, id, item.factor(), item.unit()));
            prefixLengths.add(id.length());
        } else {
            exact.putIfAbsent(id, new Match(product, By.ITEM, id, item.factor(), item.unit()));
        }
    }
}

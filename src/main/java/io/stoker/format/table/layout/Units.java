package io.stoker.format.table.layout;

import io.stoker.format.table.cell.DateSpelling;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Row;
import io.stoker.format.text.Figures;
import io.stoker.model.Catalogue;
import io.stoker.model.Fault;
import io.stoker.model.Product;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings a file's figures into each product's own unit: thousands, pallets, and a column of units. */
final class Units {
    private static final Pattern ASIDE = Pattern.compile("(?i)[(\\[]([^()\\[\\]]*)[)\\]]|\\b(?:in|en|em) (\\S+)");

    private final StreamedTable table;
    private final @Nullable Column column;
    private final Map<String, Double> told = new HashMap<>();
    private final Map<String, Cell> firstOfProduct = new HashMap<>();
    private final Map<String, Map<String, Double>> factors = new HashMap<>();
    private final Map<Column, Double> scales = new HashMap<>();
    private final Map<Column, String> headedUnits = new HashMap<>();

    /** Takes the column of units that goes with the quantity, which is null in a table of several such columns. */
    Units(StreamedTable table, @Nullable Column quantity) {
        this.table = table;
        table.flags().pairs("unit").forEach((unit, factor) -> told.put(key(unit), Double.valueOf(factor)));
        boolean base = quantity != null && quantity.says(Word.BASE, Word.STOCK);
        List<Column> all = table.free().stream()
                .filter(other -> ColumnRole.UNIT.rank(other.words()) >= 0 && other.holdsText())
                .toList();
        column = table.isTold(ColumnRole.UNIT)
                ? table.told(ColumnRole.UNIT)
                : all.stream()
                        .filter(other -> other.says(Word.BASE, Word.STOCK) == base || (!base && all.size() == 1))
                        .min(Comparator.comparingInt(other ->
                                quantity == null ? 0 : Math.floorMod(other.index() - quantity.index(), 1 << 16)))
                        .map(other -> other.take(ColumnRole.UNIT))
                        .orElse(null);
    }

    /** Each unit is told of once, so a pass that is made again must start afresh. */
    void forget() {
        factors.clear();
        scales.clear();
        firstOfProduct.clear();
    }

    /** What the user says to multiply by, which is all that is done to a price. */
    double toldScale() {
        return Double.parseDouble(Objects.requireNonNullElse(table.flags().get("scale"), "1"));
    }

    /** What a figure of this product, row and column is multiplied by. */
    double factor(String product, Row row, Column figures) {
        double scale = scales.computeIfAbsent(figures, this::scale);
        boolean stated = column != null && !column.text(row).isEmpty();
        String unit = column != null && stated
                ? column.text(row)
                : headedUnits.computeIfAbsent(figures, each -> String.join(" ", asides(each.name())));
        if (unit.isEmpty()) {
            return scale;
        }
        return scale
                * factors.computeIfAbsent(product, key -> new HashMap<>())
                        .computeIfAbsent(
                                unit,
                                key -> column != null && stated
                                        ? decide(product, column.cell(row))
                                        : Objects.requireNonNullElse(known(product, unit), 1.0));
    }

    private @Nullable Double known(String product, String unit) {
        Catalogue.Match match = table.known().match(product);
        Double factor = told.get(key(unit));
        if (factor == null && match != null && match.isOwnUnit(unit)) {
            factor = 1.0;
        } else if (factor == null && match != null) {
            Product made = match.product();
            List<String> names = Stream.concat(Stream.ofNullable(made.unit()), made.units().keySet().stream())
                    .filter(name -> key(name).equals(key(unit)))
                    .toList();
            Double converted = match.convert(1, names.size() == 1 ? names.get(0) : unit);
            // Whoever takes the figures multiplies them by the item's factor.
            factor = converted == null ? null : Double.valueOf(converted / match.factor());
        }
        if (factor != null && match != null && match.convertsTwice(unit)) {
            table.findings()
                    .notice(
                            "item unit " + product,
                            new Fault(
                                    "",
                                    "The figures of \"" + product + "\" are in \"" + unit
                                            + "\", and were also multiplied by the item's factor of "
                                            + Figures.plain(match.factor())
                                            + ". If that converts them twice, give the item its own \"unit\" in the plant."));
        }
        if (factor != null && factor != 1) {
            table.reading()
                    .tell("One \"" + unit + "\" counts "
                            + (told.containsKey(key(unit))
                                    ? "as " + Figures.plain(factor)
                                    : "as the plant has it for each product")
                            + ".");
        }
        return factor;
    }

    /** A product with no unit of its own is taken to be counted in the file's, if the file has only one for it. */
    private double decide(String product, Cell unit) {
        Double factor = known(product, unit.text());
        if (factor != null) {
            return factor;
        }
        Catalogue.Match match = table.known().match(product);
        String own = match == null ? null : match.product().unit();
        Cell first = firstOfProduct.computeIfAbsent(product, key -> unit);
        if (own != null) {
            table.findings()
                    .ask(
                            "unit " + key(unit.text()),
                            new Question(
                                    unit.place(),
                                    "\"" + product + "\" is counted in " + own + ", and the plant has no "
                                            + unit.quoted() + " among its units.",
                                    new Choice("unit", unit.text() + "=FACTOR", "the " + own + " in one"),
                                    new Choice("unit-column", "none", "if these are not units")));
        } else if (!key(first.text()).equals(key(unit.text()))) {
            table.findings()
                    .ask(
                            "unit " + key(unit.text()),
                            new Question(
                                    unit.place(),
                                    "\"" + product + "\" is in " + first.quoted() + " and in " + unit.quoted()
                                            + ", which do not add up.",
                                    new Choice("unit", first.text() + "=FACTOR", "the " + unit.text() + " in one"),
                                    new Choice("unit", unit.text() + "=FACTOR", "the " + first.text() + " in one"),
                                    new Choice("unit-column", "none", "if these are not units")));
        } else if (Words.of(unit.text()).has(Word.CURRENCY, Word.THOUSANDS, Word.MILLIONS)
                && table.flags().get("scale") == null) {
            table.findings()
                    .notice(
                            "unit",
                            new Fault(
                                    unit.place(),
                                    "The figures are in " + unit.quoted()
                                            + ", and were taken as they stand. --scale multiplies them."));
        } else if (factors.size() < 4) {
            table.reading().tell(unit.quoted() + " was taken for the product's own unit; --unit converts it.");
        }
        return 1;
    }

    private double scale(Column figures) {
        String flag = table.flags().get("scale");
        if (flag != null) {
            table.reading().tell("Each figure was multiplied by " + flag + ".");
            return toldScale();
        }
        List<Cell> titles = table.headings().titles().stream()
                .flatMap(row -> row.filled().stream())
                .toList();
        for (Cell cell :
                Stream.concat(figures.parts().stream(), titles.stream()).toList()) {
            // In a name or a title, only an aside counts: "Million Dollar Blue" is a product.
            boolean whole = !titles.contains(cell)
                    && (figures.role() == ColumnRole.QUANTITY || !cell.text().equals(figures.name()))
                    && DateSpelling.of(cell.text()) == null;
            String said = whole ? cell.text() : String.join(" ", asides(cell.text()));
            Words words = Words.of(said.replaceAll("^1000\\b|(?<=\\()1000\\b", "thousand")
                    .replaceAll("(?<![\\d.,])(?:\\d\\d+|[2-9])[., ]000", ""));
            double scale = words.has(Word.MILLIONS)
                    ? 1e6
                    : words.has(Word.THOUSANDS)
                                    || (whole
                                            && asides(said).stream()
                                                    .anyMatch(aside ->
                                                            Words.of(aside).is(Word.THOUSANDS)))
                            ? 1e3
                            : 1;
            if (scale > 1 && !table.known().countsScaled()) {
                table.notice(
                        cell.place(),
                        "says " + cell.quoted() + ", so each figure was multiplied by " + Figures.quantity(scale)
                                + ". If the plant counts so too, give --scale 1.");
                return scale;
            }
        }
        Stream<Cell> constants = table.free().stream()
                .filter(other -> !other.varies() && other.holdsText())
                .flatMap(other -> other.values().stream());
        Stream.concat(titles.stream(), constants)
                .filter(cell -> cell.text().chars().anyMatch(Character::isLetter)
                        && Words.of(cell.text()).has(Word.THOUSANDS, Word.MILLIONS))
                .findFirst()
                .ifPresent(cell -> table.notice(
                        cell.place(),
                        "says " + cell.quoted()
                                + ", and the figures were taken as they stand. --scale multiplies them."));
        return 1;
    }

    private static List<String> asides(String text) {
        return ASIDE.matcher(text)
                .results()
                .map(found -> found.group(found.group(1) != null ? 1 : 2))
                .toList();
    }

    /** One for m², M2 and "m 2", for pallet and pallets, and for all words for a piece. */
    private static String key(String unit) {
        Words words = Words.of(unit);
        return words.is(Word.PIECE) ? "piece" : String.join("", words.list()).replaceFirst("(?<=...)s$", "");
    }
}

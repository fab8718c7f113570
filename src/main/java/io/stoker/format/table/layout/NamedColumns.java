package io.stoker.format.table.layout;

import io.stoker.format.table.cell.Names;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names in the headings of a table with a column for each product, which may also name a key figure each. */
final class NamedColumns {
    private NamedColumns() {}

    /** The name of each column to read. Of "Floor production" and "Floor deliveries", only one can be the demand. */
    static Map<Column, String> of(StreamedTable table, List<Column> columns) {
        ProductNames known = new ProductNames(table);
        Map<String, Map<Column, String>> byFigure = new LinkedHashMap<>();
        Map<Column, String> whole = new LinkedHashMap<>();
        for (Column column : columns) {
            String bare = column.name().replaceFirst("\\s*\\([^()]*\\)$", "");
            whole.put(column, !known.isKnown(column.name()) && known.isKnown(bare) ? bare : column.name());
            Map<Boolean, List<String>> words = Stream.of(column.name().split("[\\s_]+"))
                    .collect(Collectors.partitioningBy(word -> Labels.namesFigure(Words.of(word))));
            String figure =
                    String.join(" ", words.getOrDefault(true, List.of())).toLowerCase(Locale.ROOT);
            String name = String.join(" ", words.getOrDefault(false, List.of()));
            if (!figure.isEmpty() && !name.isEmpty() && !Names.isTotal(name)) {
                byFigure.computeIfAbsent(figure, key -> new LinkedHashMap<>()).put(column, name);
            }
        }
        String told = table.flags().get("key-figure");
        Map<Column, String> chosen = told == null ? null : byFigure.get(told.toLowerCase(Locale.ROOT));
        if (chosen != null) {
            return chosen;
        }
        List<String> names = byFigure.values().stream()
                .flatMap(figure -> figure.values().stream())
                .toList();
        if (Set.copyOf(names).size() < names.size() && whole.values().stream().noneMatch(known::isKnown)) {
            throw table.findings()
                    .stop(new Question(
                            table.place(),
                            "Each product has several key figures.",
                            byFigure.entrySet().stream()
                                    .map(figure -> new Choice(
                                            "key-figure",
                                            figure.getKey(),
                                            "of " + Names.list(figure.getValue().values())))
                                    .toList()));
        }
        return whole;
    }

    /**
     * Asks about each column that may not be a product: one that the plant lacks, or, where the plant is not known, one
     * whose heading speaks of something else.
     */
    static void askAboutStrangers(StreamedTable table, List<DemandLayout.Slot> slots) {
        KnownProducts known = table.known();
        ProductNames names = new ProductNames(table);
        // Where every product must be the plant's, any other name is asked about as it is read.
        if (!table.toldFigures().isEmpty()
                || (!known.ids().isEmpty()
                        && (known.isComplete() || table.flags().isSet("skip-unknown")))) {
            return;
        }
        for (DemandLayout.Slot slot : slots) {
            Column column = slot.column();
            String name = Objects.requireNonNull(slot.name()).text();
            Words words = Words.of(name);
            boolean doubtful = !known.ids().isEmpty()
                    || words.is(Word.PART)
                    || words.has(
                            Word.MONEY,
                            Word.STOCK,
                            Word.NOT_QUANTITY,
                            Word.HOUR,
                            Word.DATE,
                            Word.DAY,
                            Word.WEEK,
                            Word.MONTH,
                            Word.QUARTER,
                            Word.YEAR);
            if (doubtful
                    && !names.isKnown(name)
                    && table.flags().all("keep").stream().noneMatch(name::equalsIgnoreCase)) {
                List<Choice> choices = new ArrayList<>(List.of(
                        new Choice("ignore-column", table.nameOf(column), "if it is not one"),
                        new Choice("keep", name, "if it is one"),
                        new Choice("rename", name + "=PRODUCT", "")));
                if (!known.ids().isEmpty()) {
                    choices.add(new Choice("skip-unknown", "", "to leave all such out"));
                }
                table.findings()
                        .ask(
                                "column " + name,
                                new Question(
                                        column.heading().place(),
                                        column.quoted() + " is not a known product.",
                                        choices));
            }
        }
    }
}

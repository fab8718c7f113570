package io.stoker.format.table.layout;

import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.layout.Sections.Section;
import io.stoker.model.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns that tell apart two figures for one product and period. Customers and regions are parts of one demand,
 * and add up. Key figures and versions never do. Of any other column the reader cannot know, so it asks.
 */
final class Labels {
    /** What one row has in these columns. {@code parts} is a digest, since there may be a million customers. */
    record Label(List<String> values, int parts, Section section) {}

    /** A column with more values than this names things, and not kinds of figure. */
    private static final int MOST_KEY_FIGURES = 30;

    private final StreamedTable table;
    private final boolean addable;
    private final List<Column> parts = new ArrayList<>();
    private final List<Column> doubtful = new ArrayList<>();
    private final Set<Column> keyFigures = new HashSet<>();
    private final Map<List<String>, List<String>> shared = new HashMap<>();
    private final Set<Column> asked = new LinkedHashSet<>();

    /** @param addable false for prices, of which no two add up */
    Labels(StreamedTable table, boolean addable) {
        this.table = table;
        this.addable = addable;
        for (String flag : List.of("add-up", "average")) {
            for (String name : table.flags().all(flag)) {
                if (addable && flag.equals("average")) {
                    throw new BadInputException(
                            "--average", "is for prices. For quantities, give --add-up or --where.");
                } else if (!name.matches("rows|blocks|tables") && table.find(name) == null) {
                    throw table.noColumn(flag, name);
                }
            }
        }
        for (Column column : table.free()) {
            Words words = column.words();
            if (column.isEmpty() || (words.has(Word.NOTE) && !isKeyFigure(column))) {
                continue;
            } else if (isAddedUp(table, column)) {
                parts.add(column);
            } else if (isKeyFigure(column)) {
                doubtful.add(column);
                keyFigures.add(column);
            } else if (addable && isPart(column)) {
                parts.add(column);
            } else if (!column.hasMany() && !column.holdsNumbers()) {
                doubtful.add(column);
            }
        }
    }

    static boolean isAddedUp(StreamedTable table, Column column) {
        return Stream.of("add-up", "average")
                .flatMap(flag -> table.flags().all(flag).stream())
                .anyMatch(name -> table.find(name) == column);
    }

    /** The flag that takes two figures together. */
    String together() {
        return addable ? "add-up" : "average";
    }

    static boolean namesFigure(Words words) {
        return words.has(Word.FORECAST, Word.OTHER_FIGURE, Word.QUANTITY, Word.STOCK, Word.MONEY, Word.COUNT)
                || (words.has(Word.VAGUE) && !words.has(Word.TOTAL));
    }

    static boolean isKeyFigure(Column column) {
        if (column.says(Word.KEY_FIGURE) && !column.says(Word.PART, Word.ID, Word.NOT_QUANTITY)
                || column.is(Word.KEY_FIGURE)) {
            return !column.hasMany() || !column.holdsNumbers();
        }
        List<Cell> values = column.values();
        return values.size() > 1
                && values.size() <= MOST_KEY_FIGURES
                && !column.says(Word.ITEM, Word.PRODUCT)
                && (column.says(Word.GROUP) || !column.says(Word.PART))
                && 2
                                * values.stream()
                                        .filter(cell -> namesFigure(Words.of(cell.text())))
                                        .count()
                        > values.size();
    }

    private static boolean isPart(Column column) {
        Words words = column.words();
        boolean headed =
                words.has(Word.PART, Word.ITEM, Word.PRODUCT, Word.ORDER, Word.DAY, Word.DATE, Word.WEEK, Word.PLANT)
                        || words.is(Word.LINE, Word.NAME, Word.REFERENCE) && column.holdsText();
        return (headed
                        && ColumnRole.QUANTITY.rank(words) != 0
                        && !QuantityColumn.isMoney(column)
                        && !words.has(Word.QUANTITY, Word.FORECAST))
                || column.holds(cell -> Words.of(cell.text()).is(Word.WEEKDAY))
                || (column.values().size() > MOST_KEY_FIGURES && column.holdsText());
    }

    /** The columns in which a name may stand for the sum of others. */
    List<Column> withNames() {
        return Stream.concat(parts.stream(), doubtful.stream())
                .filter(column -> !keyFigures.contains(column)
                        && !column.hasMany()
                        && !column.holdsPeriods()
                        && !ColumnRole.namesTime(column.words()))
                .sorted(Comparator.comparingInt(Column::index))
                .toList();
    }

    List<Column> keyFigures() {
        return doubtful.stream().filter(keyFigures::contains).toList();
    }

    Label of(Function<Column, Cell> row, Section section) {
        int digest = 0;
        for (Column column : parts) {
            digest = 1_000_003 * digest + row.apply(column).text().hashCode();
        }
        List<String> values = doubtful.isEmpty()
                ? List.of()
                : doubtful.stream().map(column -> row.apply(column).text()).toList();
        return new Label(shared.computeIfAbsent(values, Function.identity()), digest, section);
    }

    /** Whether the rows differ in anything that could make them two figures. What is in doubt is kept for {@link #ask}. */
    boolean tellApart(Label one, Label other) {
        boolean apart = one.parts() != other.parts();
        if (apart) {
            table.reading()
                    .tell("Rows that differ in "
                            + parts.stream()
                                    .filter(Column::varies)
                                    .map(Column::quoted)
                                    .limit(6)
                                    .collect(Collectors.joining(", "))
                            + (addable ? " were added up." : " were averaged."));
        }
        boolean differ = false;
        for (int k = 0; k < doubtful.size(); k++) {
            if (!one.values().get(k).equals(other.values().get(k))
                    && (!apart || keyFigures.contains(doubtful.get(k)))) {
                asked.add(doubtful.get(k));
                differ = true;
            }
        }
        if (!apart && !differ && one.section().table() != other.section().table() && !table.joins("tables")) {
            table.findings()
                    .ask(
                            "tables",
                            table.sections()
                                    .question(
                                            "row " + other.section().table(),
                                            "A second table starts here, with figures for what the first has too.",
                                            new Choice(together(), "tables", "")));
        }
        return apart || differ || one.section().table() != other.section().table();
    }

    /** Asks about the first column in doubt; the answer often settles the others. */
    void ask(BiFunction<Column, String, String> meaning) {
        asked.stream()
                .min(Comparator.comparing(column -> !keyFigures.contains(column)))
                .ifPresent(column -> {
                    String name = table.nameOf(column);
                    List<Choice> choices = new ArrayList<>();
                    column.texts().stream()
                            .filter(text -> text.lines().count() < 2)
                            .forEach(text ->
                                    choices.add(new Choice("where", name + "=" + text, meaning.apply(column, text))));
                    if (column.hasMany()) {
                        choices.add(new Choice("where", name + "=VALUE", "any other"));
                    }
                    choices.add(
                            keyFigures.contains(column) || !addable ? choices.size() : 0,
                            new Choice(
                                    together(), name, addable ? "if they are parts of one demand" : "for their mean"));
                    table.findings()
                            .ask(
                                    "labels",
                                    new Question(
                                            column.heading().place(),
                                            "There are several figures for one period that differ in " + column.quoted()
                                                    + ", and may be different things, such as key figures.",
                                            choices));
                });
    }
}

package io.stoker.format.table.layout;

import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.cell.Flags;
import io.stoker.format.table.cell.Names;
import io.stoker.format.table.cell.Numbers;
import io.stoker.format.table.cell.Periods;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Row;
import io.stoker.format.table.file.Sheet;
import io.stoker.format.table.layout.Sections.Section;
import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A user's table of any length. Making one takes a pass over all rows, which gathers the evidence about each column.
 * The rows are not kept: {@link #forEach} reads them again.
 */
public final class StreamedTable {
    private static final int SAMPLE_ROWS = 400;

    /** Rows times columns. Empty cells take no room in a file, and each takes time. */
    private static final int MAX_CELLS = 200_000_000;

    private final Sheet sheet;
    private final Flags flags;
    private final KnownProducts known;
    private final Reading reading;
    private final Headings headings;
    private final List<Column> columns;
    private final Sections sections;
    private final List<Row> sample = new ArrayList<>();
    private final Set<Integer> lengths = new HashSet<>();
    private final Map<ColumnRole, Column> told = new EnumMap<>(ColumnRole.class);
    private final RowRanges ranges;
    private final List<Column> toldFigures;
    private int lastRow;
    private long cells;
    private boolean titled;

    public StreamedTable(Sheet sheet, Flags flags, KnownProducts known, Reading reading) {
        this.sheet = sheet;
        this.flags = flags;
        this.known = known;
        this.reading = reading;
        headings = new Headings(sheet, flags, known);
        columns = headings.columns();
        sections = new Sections(headings, columns, flags, findings());
        ranges = RowRanges.of(flags.get("rows"));
        reading.about(this);
        findings().inTable(headings.lastRow(), flags.isSet("skip-bad-rows"));
        walk(true, this::survey);
        sections.askAboutOthers();
        if (flags.get("rows") != null) {
            reading.tell("Only the rows " + flags.get("rows") + " were read.");
        }
        named("ignore-column").forEach(column -> column.take(ColumnRole.IGNORED));
        toldFigures = named("figure-columns").stream()
                .filter(column -> column.role() == null)
                .toList();
        toldFigures.forEach(column -> column.take(ColumnRole.NAMED_FIGURES));
        for (ColumnRole role : ColumnRole.values()) {
            String name = flags.get(role.flag());
            Column column = name == null || name.equals("none") ? null : find(name);
            if (column != null) {
                told.put(role, column.take(role));
            }
        }
    }

    /** Whether the sheet has what looks like the headings of a table. */
    public static boolean isIn(Sheet sheet, KnownProducts known) {
        Headings headings = new Headings(sheet, name -> null, known);
        return headings.score(headings.main()) >= 2;
    }

    public String place() {
        return headings.main().place();
    }

    /** For a table of which nothing was left to read. */
    public BadInputException empty(String things) {
        List<String> leftOut = findings().leftOut();
        return findings()
                .stop(new Question(
                        place(),
                        "There are no " + things + " under these headings."
                                + (leftOut.isEmpty() ? "" : " Left out: " + String.join("; ", leftOut) + "."),
                        new Choice("header-row", "N", "if the headings are in another row"),
                        new Choice("header-row", "none", "if there are none"),
                        new Choice("rows", "FROM-TO", "where the figures are"),
                        new Choice("figure-columns", "FROM:TO", "likewise")));
    }

    Sections sections() {
        return sections;
    }

    /** The columns of figures that the user names for a wide table. */
    List<Column> toldFigures() {
        return toldFigures;
    }

    /** Whether the user said to take "rows", "blocks" or "tables" together. */
    boolean joins(String things) {
        return flags.all("add-up").contains(things) || flags.all("average").contains(things);
    }

    /** Whether any row has no figures and stops short of the last column, as a title does. */
    boolean mayHaveTitles() {
        return titled;
    }

    Sheet sheet() {
        return sheet;
    }

    Flags flags() {
        return flags;
    }

    KnownProducts known() {
        return known;
    }

    Reading reading() {
        return reading;
    }

    Findings findings() {
        return reading.findings();
    }

    void notice(String place, String cause) {
        findings().notice(new Fault(place, cause));
    }

    Headings headings() {
        return headings;
    }

    List<Column> columns() {
        return columns;
    }

    /** The first few hundred rows under the headings. */
    List<Row> sample() {
        return sample;
    }

    int lastRow() {
        return lastRow;
    }

    void forEach(BiConsumer<Row, Section> visitor) {
        walk(false, (row, section) -> {
            if (fits(row, section) || findings().leavesOut(row.number())) {
                visitor.accept(row, section);
            }
        });
    }

    /** The columns that have no role yet. */
    List<Column> free() {
        return columns.stream().filter(column -> column.role() == null).toList();
    }

    /** Whether the user named a column for the role, or said that there is none. */
    boolean isTold(ColumnRole role) {
        return flags.get(role.flag()) != null;
    }

    /** The column that the user names for the role; null for "none". */
    @Nullable
    Column told(ColumnRole role) {
        String name = flags.get(role.flag());
        if (name != null && !name.equals("none") && !told.containsKey(role)) {
            throw ask(
                    "There is no column \"" + name + "\" among " + names() + ".",
                    role,
                    List.of(),
                    new Choice(role.flag(), "none", ""));
        }
        return told.get(role);
    }

    /** Takes the column that the user names for the role, or else the first with the best heading. */
    @Nullable
    Column take(ColumnRole role, Predicate<Column> fit) {
        return isTold(role)
                ? told(role)
                : best(role, free().stream().filter(fit).toList()).stream()
                        .findFirst()
                        .map(column -> column.take(role))
                        .orElse(null);
    }

    /** Those of the columns whose headings fit the role best. */
    static List<Column> best(ColumnRole role, List<Column> among) {
        int rank = among.stream()
                .mapToInt(column -> role.rank(column.words()))
                .filter(each -> each >= 0)
                .min()
                .orElse(-2);
        return among.stream()
                .filter(column -> role.rank(column.words()) == rank)
                .toList();
    }

    /** The columns that a flag names, singly or as FROM:TO. */
    private List<Column> named(String flag) {
        Set<Column> named = new TreeSet<>(Comparator.comparingInt(Column::index));
        for (String name : flags.all(flag)) {
            Column one = find(name);
            String[] ends = name.split(":", 2);
            Column from = one != null ? one : end(ends[0]);
            Column to = one != null
                    ? one
                    : ends.length < 2 ? null : ends[1].isEmpty() ? columns.get(columns.size() - 1) : end(ends[1]);
            if (from == null || to == null || from.index() > to.index()) {
                throw noColumn(flag, name);
            }
            named.addAll(columns.subList(from.index(), to.index() + 1));
        }
        return List.copyOf(named);
    }

    private @Nullable Column end(String name) {
        Column lettered = find(name + ":" + name);
        return lettered != null ? lettered : find(name);
    }

    /** A column by its heading, or else by its letter. "B:B" is the second column even where another is headed B. */
    @Nullable
    Column find(String name) {
        String key = Names.key(name);
        List<Predicate<Column>> tests = List.of(
                column -> column.name().equals(name),
                column -> column.letters().equals(name) || (name.indexOf(':') > 0 && name.equals(span(column, column))),
                column -> column.name().equalsIgnoreCase(name),
                column -> !key.isEmpty()
                        && !name.matches("[A-Z]{1,3}:[A-Z]{0,3}")
                        && Names.key(column.name()).equals(key));
        return tests.stream()
                .flatMap(test -> columns.stream().filter(test))
                .findFirst()
                .orElse(null);
    }

    /** What names the column in a flag: its heading, unless that is empty or shared. */
    public String nameOf(Column column) {
        boolean usable = !column.name().isEmpty()
                && column.name().lines().count() == 1
                && !column.name().contains("=")
                && !column.name().matches("none|rows|blocks|tables")
                && !headings.areAbsent()
                && find(column.name()) == column;
        return usable ? column.name() : find(column.letters()) == column ? column.letters() : span(column, column);
    }

    /** Such as "C:F". */
    String span(Column from, Column to) {
        return Cell.letters(from.index()) + ":" + Cell.letters(to.index());
    }

    /** Whether rows that agree in one column always agree in the other, as far as the sample shows. */
    boolean determines(Column one, Column other) {
        Map<String, String> pairs = new HashMap<>();
        return sample.stream()
                .filter(row -> !one.text(row).isEmpty() && !other.text(row).isEmpty())
                .allMatch(row -> pairs.computeIfAbsent(one.text(row), key -> other.text(row))
                        .equals(other.text(row)));
    }

    /** The likely columns come first, and then every other that could have the role. */
    BadInputException ask(String text, ColumnRole role, List<Column> candidates, Choice... others) {
        Stream<Choice> choices = Stream.concat(
                        candidates.stream(), columns.stream().filter(column -> couldBe(role, column)))
                .distinct()
                .map(column -> new Choice(role.flag(), nameOf(column), column.examples()));
        return findings()
                .stop(new Question(
                        place(), text, Stream.concat(choices, Stream.of(others)).toList()));
    }

    BadInputException choose(ColumnRole role, List<Column> candidates) {
        return ask("The " + role.noun() + " could be in more than one column.", role, candidates);
    }

    BadInputException missing(ColumnRole role, Choice... others) {
        Stream<Choice> elsewhere = Stream.of(new Choice("header-row", "N", "if the headings are in another row"));
        return ask(
                "No " + role.noun() + " column is among the headings " + names() + ".",
                role,
                List.of(),
                Stream.concat(Stream.of(others), elsewhere).toArray(Choice[]::new));
    }

    private boolean couldBe(ColumnRole role, Column column) {
        if (told.containsValue(column)
                || column.role() == ColumnRole.IGNORED
                || column.role() == ColumnRole.PERIOD_FIGURES
                || toldFigures.contains(column)) {
            return false;
        }
        return switch (role) {
            case PERIOD -> column.values().stream().anyMatch(cell -> Periods.isPeriod(cell, true));
            case QUANTITY, PRICE -> column.values().stream().anyMatch(Numbers::isNumber);
            default ->
                !column.texts().equals(List.of("")) && !(column.role() == ColumnRole.PERIOD && column.holdsPeriods());
        };
    }

    BadInputException noColumn(String flag, String name) {
        return new BadInputException("--" + flag, "There is no column \"" + name + "\" among " + names() + ".");
    }

    /**
     * An unquoted 13,75 can spill into an empty column, and then makes its row longer only by an empty cell. So does a
     * comma at the end of every row, which is harmless if the next column holds figures anyway.
     */
    void requireUnsplit(Row row, Section section, Column figure) {
        if (sheet.delimiter() != ','
                || section.sources() != null
                || row.written() <= headings.main().written()) {
            return;
        }
        int next = figure.index() + 1;
        String joined = figure.text(row) + "," + row.text(next);
        if (joined.matches("-?[\\d.]+,[\\d.]+")
                && (next >= columns.size() || columns.get(next).role() == null || lengths.size() > 1)) {
            findings()
                    .fault(
                            "width",
                            new Fault(
                                    figure.cell(row).place(),
                                    "The row has more cells than the headings. If " + joined
                                            + " is one number, put it in quotes, or save with semicolons."));
        }
    }

    private String names() {
        return Names.list(columns.stream()
                .map(Column::name)
                .filter(name -> !name.isEmpty())
                .toList());
    }

    private boolean fits(Row row, Section section) {
        return sheet.delimiter() == 0 || row.width() <= section.width();
    }

    private void survey(Row row, Section section) {
        if (!fits(row, section)) {
            String cure = sheet.delimiter() == ','
                    ? " Maybe a number has a comma in it: put it in quotes, or save with semicolons."
                    : "";
            findings()
                    .fault(
                            "width",
                            new Fault(
                                    row.place(),
                                    "has " + row.width() + " cells under " + section.width() + " headings." + cure));
        }
        lastRow = row.number();
        cells += columns.size();
        if (cells > MAX_CELLS) {
            throw new BadInputException(
                    row.place(),
                    "The table has more than the limit of " + Figures.quantity(MAX_CELLS)
                            + " cells. Read a part with --rows.");
        }
        titled = titled
                || row.isLone()
                || (row.width() < columns.size()
                        && IntStream.range(1, row.width()).noneMatch(k -> Numbers.isNumber(row.cell(k))));
        if (!row.isLone()) {
            lengths.add(row.written());
            columns.forEach(column -> column.observe(row));
            if (sample.size() < SAMPLE_ROWS) {
                sample.add(row);
            }
        }
    }

    private void walk(boolean first, BiConsumer<Row, Section> visitor) {
        sheet.forEach(new Consumer<>() {
            private Section section = sections.first();
            private Row before = headings.main();

            @Override
            public void accept(Row row) {
                if (row.number() > headings.lastRow()
                        && row.number() <= ranges.last()
                        && !headings.repeatsSecondRow(row)) {
                    Section next = first ? sections.discover(row, before, section) : sections.at(row);
                    int[] sources = section.sources();
                    if (next != null) {
                        section = next;
                    } else if (!section.skipped() && ranges.has(row.number())) {
                        findings().inRow(row.number());
                        visitor.accept(sources == null ? row : row.rearranged(sources), section);
                        findings().inRow(0);
                    }
                    before = row;
                }
            }
        });
    }
}

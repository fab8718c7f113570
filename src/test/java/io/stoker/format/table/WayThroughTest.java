package io.stoker.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.stoker.format.imports.Import;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.layout.Reading;
import io.stoker.model.BadInputException;
import io.stoker.model.Week;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Any rectangular table can be read by flags alone, however misleading its headings and its other columns are. */
class WayThroughTest {
    private static final List<String> HEADINGS = List.of(
            "",
            "Product",
            "Item",
            "Date",
            "Due",
            "Week",
            "Qty",
            "Price",
            "Total",
            "Status",
            "Plant",
            "Unit",
            "Year",
            "Order",
            "Version",
            "Cancelled",
            "Delivered",
            "Hour",
            "A",
            "B",
            "none",
            "2027-W01",
            "17",
            "Zq",
            "Stock",
            "Key Figure");
    private static final List<String> NOISE = List.of(
            "",
            "cancelled",
            "Total",
            "None",
            "kg",
            "yes",
            "2027-03-01",
            "03/04/2027",
            "W07",
            "12",
            "1,234",
            "Budget",
            "Product",
            "#REF!",
            "08:00");
    private static final List<String> NAMES =
            List.of("Floor", "Wall", "007", "Week", "Cancelled", "Jan 27", "NA", "Price");
    private static final Week FIRST = Week.of(2027, 5);

    private enum Layout {
        LONG,
        BY_PERIOD,
        BY_NAME
    }

    /** A table, the flags that describe it, and what it holds. */
    private static final class Drawn {
        final Random random;
        final Import.Kind kind;
        final Map<String, String> flags =
                new HashMap<>(Map.of("plant", "p", "skip-bad-rows", "true", "period", "week"));
        final Map<String, Map<Week, Double>> figures = new TreeMap<>();
        final List<List<String>> grid = new ArrayList<>();
        final Set<Integer> bad = new TreeSet<>();
        final List<Integer> order;

        Drawn(long seed) {
            random = new Random(seed * 7919);
            kind = pick(List.of(Import.Kind.FORECAST, Import.Kind.ORDERS, Import.Kind.PRICES));
            Layout layout = pick(List.of(Layout.values()));
            List<String> names = shuffled(NAMES).subList(0, 1 + random.nextInt(3));
            List<Week> weeks = IntStream.range(0, 1 + random.nextInt(3))
                    .mapToObj(FIRST::plus)
                    .toList();
            int used = layout == Layout.LONG ? 3 : 1 + (layout == Layout.BY_PERIOD ? weeks : names).size();
            order = shuffled(
                    IntStream.range(0, used + random.nextInt(4)).boxed().toList());
            IntStream.range(0, random.nextInt(3)).forEach(k -> add(List.of()));
            List<String> headings = new ArrayList<>(List.of(pick(HEADINGS)));
            headings.addAll(
                    layout == Layout.BY_NAME
                            ? names
                            : layout == Layout.BY_PERIOD
                                    ? weeks.stream().map(this::spelled).toList()
                                    : List.of(pick(HEADINGS), "x"));
            while (headings.size() < order.size()) {
                headings.add(pick(HEADINGS));
            }
            boolean headed = layout != Layout.LONG || random.nextInt(4) > 0;
            if (headed) {
                add(headings);
            }
            flags.put("header-row", headed ? String.valueOf(grid.size()) : "none");
            int first = grid.size() + 1;
            for (String name : layout == Layout.BY_NAME ? List.of("") : names) {
                for (Week week : layout == Layout.BY_PERIOD ? List.of(FIRST) : weeks) {
                    List<String> row = new ArrayList<>(
                            layout == Layout.LONG
                                    ? List.of(name, spelled(week))
                                    : List.of(name.isEmpty() ? spelled(week) : name));
                    (name.isEmpty() ? names : List.of(name))
                            .forEach(each -> (layout == Layout.BY_PERIOD ? weeks : List.of(week))
                                    .forEach(when -> row.add(figure(each, when))));
                    add(row);
                    if (random.nextInt(5) == 0) {
                        row.set(layout == Layout.LONG ? 1 + random.nextInt(2) : used - 1, "to follow");
                        add(row);
                        bad.add(grid.size());
                    }
                }
            }
            flags.put("rows", first + "-" + grid.size());
            IntStream.range(0, random.nextInt(3)).forEach(k -> add(List.of()));
            describe(layout, used);
        }

        private void describe(Layout layout, int used) {
            boolean prices = kind == Import.Kind.PRICES;
            flags.put(prices ? "resource-column" : "product-column", layout == Layout.BY_NAME ? "none" : letters(0, 1));
            flags.put(
                    "period-column",
                    layout == Layout.BY_PERIOD ? "none" : layout == Layout.LONG ? letters(1, 2) : letters(0, 1));
            flags.put(
                    layout != Layout.LONG ? "figure-columns" : prices ? "price-column" : "quantity-column",
                    letters(layout == Layout.LONG ? 2 : 1, used));
            flags.put("ignore-column", letters(used, order.size()));
        }

        private String letters(int from, int to) {
            return IntStream.range(from, to)
                    .mapToObj(k -> Cell.letters(order.indexOf(k)))
                    .map(letter -> letter + ":" + letter)
                    .collect(Collectors.joining("\n"));
        }

        /** Powers of two, so that no figure is the sum of others. */
        private String figure(String name, Week week) {
            int figure = 1 << figures.values().stream().mapToInt(Map::size).sum();
            figures.computeIfAbsent(name, key -> new TreeMap<>()).put(week, (double) figure);
            return String.valueOf(figure);
        }

        private String spelled(Week week) {
            return random.nextBoolean() ? week.toString() : week.monday().toString();
        }

        private void add(List<String> cells) {
            grid.add(order.stream()
                    .map(k -> k < cells.size() ? cells.get(k) : pick(NOISE))
                    .toList());
        }

        private <T> T pick(List<T> among) {
            return among.get(random.nextInt(among.size()));
        }

        private <T> List<T> shuffled(List<T> all) {
            List<T> copy = new ArrayList<>(all);
            Collections.shuffle(copy, random);
            return copy;
        }

        Map<String, ? extends Map<Week, Double>> read(ReadOptions options, Reading reading) {
            byte[] bytes = csv().getBytes(StandardCharsets.UTF_8);
            if (kind != Import.Kind.ORDERS) {
                return kind == Import.Kind.PRICES
                        ? PriceTable.read(bytes, options, reading).byResource()
                        : DemandTable.read(bytes, options, reading).byProduct();
            }
            return OrderTable.read(bytes, options, reading).orders().stream()
                    .collect(Collectors.groupingBy(
                            OrderTable.Order::product,
                            Collectors.toMap(OrderTable.Order::due, OrderTable.Order::quantity, Double::sum)));
        }

        String csv() {
            return grid.stream().map(row -> String.join(";", row)).collect(Collectors.joining("\n"));
        }

        @Override
        public String toString() {
            return kind + " " + flags + "\n" + csv();
        }
    }

    private static Stream<Drawn> tables() {
        return IntStream.range(0, Integer.getInteger("stoker.seeds", 250)).mapToObj(Drawn::new);
    }

    @Test
    void flagsAloneGiveExactlyTheFiguresAndListTheBadRows() {
        tables().forEach(table -> {
            Reading reading = new Reading();
            ReadOptions options = ReadOptions.of(table.flags).with("delimiter", ";");
            assertThatCode(() -> assertThat(new TreeMap<String, Object>(table.read(options, reading)))
                            .isEqualTo(table.figures))
                    .as("%s", table)
                    .doesNotThrowAnyException();
            assertThat(IntStream.rangeClosed(1, table.grid.size())
                            .filter(reading.findings()::leavesOut)
                            .boxed())
                    .as("%s", table)
                    .containsExactlyElementsOf(table.bad);
            assertThat(reading.lines().toString().contains("bad row")).isEqualTo(!table.bad.isEmpty());
        });
    }

    @Test
    void whateverIsAnsweredEachRefusalNamesAFlagThatIsAccepted() {
        int[] asked = {0};
        tables().forEach(table -> {
            ReadOptions options = ReadOptions.of(Map.of("plant", "p"));
            for (int turn = 0; turn < 6; turn++) {
                Reading reading = new Reading();
                ReadOptions told = options;
                BadInputException refusal =
                        catchThrowableOfType(BadInputException.class, () -> table.read(told, reading));
                // Other headings may leave an earlier answer without its column, which is then named as the fault.
                if (refusal == null || refusal.getMessage().startsWith("--")) {
                    return;
                }
                List<Question> questions = reading.findings().questions();
                assertThat(questions).as("%s%n%s", refusal.getMessage(), table).isNotEmpty();
                questions.forEach(question -> question.choices()
                        .forEach(choice -> assertThat(refusal.getMessage()).contains(choice.toString())));
                List<Choice> whole = questions.get(0).choices().stream()
                        .filter(choice -> choice.blank().isEmpty())
                        .toList();
                if (whole.isEmpty()) {
                    return;
                }
                Choice answer = table.pick(whole);
                options = options.with(answer.flag(), answer.value());
                asked[0]++;
            }
        });
        assertThat(asked[0]).isGreaterThan(150);
    }

    @Test
    void aQuestionListsEveryAnswerHoweverManyThereAre() {
        String rows = IntStream.range(0, 25)
                .mapToObj(k -> "A,2027-W01,Z" + k + "z," + k)
                .collect(Collectors.joining("\n"));
        assertThatThrownBy(() -> DemandTable.read(
                        ("sku,week,stream,qty\n" + rows).getBytes(StandardCharsets.UTF_8), ReadOptions.NONE))
                .hasMessageContainingAll(IntStream.range(0, 25)
                        .mapToObj(k -> "--where stream=Z" + k + "z")
                        .toArray(String[]::new));
    }
}

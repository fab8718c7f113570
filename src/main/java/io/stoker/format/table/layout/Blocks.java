package io.stoker.format.table.layout;

import io.stoker.format.table.cell.Names;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import io.stoker.format.table.file.Row;
import io.stoker.model.BadInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the titles under one row of headings after which the same figures come again, as "Adjusted" follows "Not
 * adjusted". A title that only groups other products, or a product with no figures, starts no block.
 */
final class Blocks {
    /** @param titles those of the rows with no figures that stand together at its start */
    private record Block(int row, List<String> titles) {
        String title() {
            return String.join(" / ", titles);
        }
    }

    private static final int MAX_TITLES = 5;

    /** A block that comes again repeats its first rows too, so a long file needs no more. */
    private static final int MAX_REMEMBERED = 200_000;

    private final StreamedTable table;
    private final NavigableMap<Integer, Block> byRow = new TreeMap<>();
    private final Set<Long> aboveTitle = new HashSet<>();
    private final Set<Long> sinceTitle = new HashSet<>();
    private final Set<Block> chosen = new HashSet<>();
    private Block latest;
    private boolean settled;

    Blocks(StreamedTable table) {
        this.table = table;
        latest = new Block(table.headings().main().number(), new ArrayList<>());
        byRow.put(0, latest);
    }

    /** For the first pass: a row with no figures. */
    void title(Row row) {
        String text = row.filled().get(0).text();
        if (settled || Words.of(text).has(Word.PAGE)) {
            return;
        } else if (!sinceTitle.isEmpty()) {
            aboveTitle.addAll(sinceTitle);
            sinceTitle.clear();
            latest = new Block(row.number(), new ArrayList<>());
        }
        if (latest.titles().size() < MAX_TITLES) {
            latest.titles().add(text.lines().findFirst().orElse(text));
        }
    }

    /** For the first pass: a row of figures, with all that says what they are for. */
    void figures(Supplier<List<Object>> subject) {
        if (!table.mayHaveTitles()) {
            return;
        }
        long digest = 0;
        for (Object part : subject.get()) {
            digest = 0x9e3779b97f4a7c15L * digest + part.hashCode();
        }
        if (aboveTitle.contains(digest)) {
            byRow.put(latest.row(), latest);
            aboveTitle.clear();
        }
        if (sinceTitle.isEmpty() || aboveTitle.size() + sinceTitle.size() < MAX_REMEMBERED) {
            sinceTitle.add(digest);
        }
    }

    /** After the first pass: asks which block is wanted, unless the user has said. */
    void settle(String together) {
        settled = true;
        aboveTitle.clear();
        sinceTitle.clear();
        for (String name : table.flags().all("block")) {
            List<Block> named = byRow.values().stream()
                    .filter(block -> isCalled(block, name))
                    .toList();
            if (named.isEmpty()) {
                table.notice("--block", "No block is called \"" + name + "\".");
            }
            chosen.addAll(named);
        }
        if (chosen.isEmpty() && table.flags().get("block") != null) {
            throw ask("No block is called " + Names.list(table.flags().all("block")) + ".", List.of());
        }
        if (byRow.size() > 1 && chosen.size() != 1 && !table.joins("blocks")) {
            throw ask(
                    "The rows come in blocks, with figures for the same thing in each.",
                    List.of(new Choice(together, "blocks", "to take them together")));
        }
    }

    boolean keeps(Row row) {
        if (chosen.isEmpty()) {
            return true;
        }
        Block block = Objects.requireNonNull(byRow.floorEntry(row.number())).getValue();
        if (!chosen.contains(block)) {
            table.findings()
                    .leaveOut(
                            row.place(),
                            block.titles().isEmpty() ? "the first block" : "the block \"" + block.title() + "\"");
        }
        return chosen.contains(block);
    }

    private static boolean isCalled(Block block, String name) {
        return name.equals(String.valueOf(block.row()))
                || name.equalsIgnoreCase(block.title())
                || block.titles().stream().anyMatch(name::equalsIgnoreCase);
    }

    private BadInputException ask(String text, List<Choice> others) {
        Map<String, Long> counts =
                byRow.values().stream().collect(Collectors.groupingBy(Block::title, Collectors.counting()));
        Stream<Choice> each = byRow.values().stream()
                .filter(block -> chosen.size() < 2)
                .map(block -> block.titles().isEmpty() || counts.getOrDefault(block.title(), 0L) > 1
                        ? new Choice("block", String.valueOf(block.row()), ("from that row " + block.title()).strip())
                        : new Choice(
                                "block",
                                block.title(),
                                "from row "
                                        + Math.max(block.row(), table.headings().lastRow() + 1)));
        return table.findings()
                .stop(new Question(
                        table.place(),
                        text,
                        Stream.concat(each, others.stream()).toList()));
    }
}

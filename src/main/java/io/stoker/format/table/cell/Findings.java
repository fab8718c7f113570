package io.stoker.format.table.cell;

import io.stoker.format.table.file.Cell;
import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The faults, questions and notices of one file. Reading goes on after a fault, so that one run names them all. */
public final class Findings {
    private static final int MAX_LISTED = 50;

    private final Map<String, Group> faults = new LinkedHashMap<>();
    private final Map<String, Group> notices = new LinkedHashMap<>();
    private final Map<String, Group> omissions = new LinkedHashMap<>();
    private final Map<String, Question> questions = new LinkedHashMap<>();
    private final BadRows badRows = new BadRows();
    private final Map<String, Group> excused = new LinkedHashMap<>();
    private int unlisted;
    private int row;
    private int lastHeading;
    private boolean skipsBadRows;
    private boolean anyBadRow;
    private boolean quiet;

    /** The first of a kind stands for the rest. */
    private record Group(Fault first, int more) {
        Fault told() {
            return more == 0 ? first : new Fault(first.place(), first.cause() + " (" + more + " more like it.)");
        }
    }

    /** For a table whose rows can be left out one by one. A fault under its headings is then that of the row being read. */
    public void inTable(int lastRowOfHeadings, boolean skip) {
        lastHeading = lastRowOfHeadings;
        skipsBadRows = skip;
    }

    /** @param number the row that is being read; 0 between rows */
    public void inRow(int number) {
        row = number;
    }

    /** Whether the row has a fault, and the user said to leave such rows out. */
    public boolean leavesOut(int number) {
        return badRows.has(number);
    }

    /** How many rows were left out so. */
    public int badRows() {
        return badRows.count();
    }

    /** Gives a result, and records nothing on the way. */
    <T> T quietly(Supplier<T> reading) {
        quiet = true;
        T result = reading.get();
        quiet = false;
        return result;
    }

    public void fault(Cell cell, String cause) {
        fault(cause, cell, cause);
    }

    /** A fault in a heading is that of its column, where any other is that of its row. */
    public void fault(String kind, Cell cell, String cause) {
        if (cell.row() > lastHeading || row == 0) {
            fault(kind, new Fault(cell.place(), cause));
        } else if (!questions.containsKey(cell.place())) {
            String letters = Cell.letters(cell.column());
            ask(
                    cell.place(),
                    new Question(
                            cell.place(),
                            cause,
                            new Question.Choice("ignore-column", letters + ":" + letters, "to leave the column out")));
        }
    }

    /** Faults of one {@code kind} have one cure, so only the first is shown, with a count. */
    public void fault(String kind, Fault fault) {
        if (quiet) {
            return;
        } else if (row == 0 || !skipsBadRows) {
            anyBadRow |= row > 0;
            list(kind, fault);
        } else if (badRows.add(row) && (excused.size() < MAX_LISTED || excused.containsKey(kind))) {
            add(excused, kind, new Fault(fault.place(), fault.cause() + " Row " + row + " was left out."));
        }
    }

    private void list(String kind, Fault fault) {
        if (faults.size() < MAX_LISTED || faults.containsKey(kind)) {
            add(faults, kind, fault);
        } else {
            unlisted++;
        }
    }

    public void notice(Fault notice) {
        notice(notice.cause(), notice);
    }

    public void notice(String kind, Cell cell, String cause) {
        notice(kind, new Fault(cell.place(), cause));
    }

    public void notice(String kind, Fault notice) {
        if (!quiet && (notices.size() < MAX_LISTED || notices.containsKey(kind))) {
            add(notices, kind, notice);
        }
    }

    /** A fault that a flag settles. Of those of one {@code kind}, the first is asked. */
    public void ask(String kind, Question question) {
        if (quiet) {
            return;
        } else if (questions.size() < MAX_LISTED) {
            questions.putIfAbsent(kind, question);
        }
        list(kind, question.fault());
    }

    /** A question that must be answered before anything more can be read, for the caller to throw. */
    public BadInputException stop(Question question) {
        questions.put(question.text(), question);
        return new BadInputException(List.of(question.fault()));
    }

    public List<Question> questions() {
        return List.copyOf(questions.values());
    }

    /** Something that is passed over as a matter of course, so that it belongs in the reading and needs no notice. */
    public void leaveOut(String place, String what) {
        if (omissions.size() < MAX_LISTED || omissions.containsKey(what)) {
            add(omissions, what, new Fault(place, what));
        }
    }

    /** Such as "totals (row 7 and 2 more)". */
    public List<String> leftOut() {
        Stream<String> bad = excused.isEmpty() ? Stream.empty() : Stream.of(badRows.toString());
        return Stream.concat(
                        omissions.values().stream()
                                .map(group -> group.first().cause() + " ("
                                        + group.first().place()
                                        + (group.more() == 0 ? "" : " and " + Figures.quantity(group.more()) + " more")
                                        + ")"),
                        bad)
                .toList();
    }

    /** Running the result forgets all that was found since, for a pass that is made again. */
    public Runnable checkpoint() {
        List<Runnable> undo = List.of(restorer(faults), restorer(notices), restorer(omissions), restorer(questions));
        int before = unlisted;
        boolean bad = anyBadRow;
        return () -> {
            undo.forEach(Runnable::run);
            unlisted = before;
            anyBadRow = bad;
        };
    }

    private static <T> Runnable restorer(Map<String, T> found) {
        Map<String, T> before = new LinkedHashMap<>(found);
        return () -> {
            found.clear();
            found.putAll(before);
        };
    }

    /** Returns the notices, or throws {@link BadInputException} with the faults. */
    public List<Fault> finish() {
        if (!faults.isEmpty()) {
            List<Fault> all = new ArrayList<>();
            faults.values().forEach(group -> all.add(group.told()));
            if (unlisted > 0) {
                all.add(new Fault("", "And " + unlisted + " more faults."));
            }
            if (anyBadRow) {
                questions.put("bad rows", BadRows.OFFER);
                all.add(BadRows.OFFER.fault());
            }
            throw new BadInputException(all);
        }
        return Stream.concat(excused.values().stream(), notices.values().stream())
                .map(Group::told)
                .toList();
    }

    private static void add(Map<String, Group> groups, String kind, Fault fault) {
        groups.merge(kind, new Group(fault, 0), (old, next) -> new Group(old.first(), old.more() + 1));
    }
}

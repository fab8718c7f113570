package io.stoker.format.table.layout;

import io.stoker.format.json.Spelling;
import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.cell.Names;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.file.Cell;
import io.stoker.model.Fault;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the names in a file into ids: renamed as told, and spelled as the plant, or the file's first row, does. */
final class ProductNames {
    private static final int MAX_LENGTH = 200;
    private static final int MAX_HINTS = 60;

    private final KnownProducts known;
    private final Findings findings;
    private final boolean skipUnknown;
    private final Map<String, String> renames = new HashMap<>();
    private final Map<String, String> firstSpellings = new HashMap<>();
    private final Map<String, Optional<String>> decided = new HashMap<>();
    private int unknown;

    ProductNames(StreamedTable table) {
        known = table.known();
        findings = table.findings();
        skipUnknown = table.flags().isSet("skip-unknown");
        table.flags().pairs("rename").forEach((from, to) -> {
            renames.putIfAbsent(Spelling.folded(from), to);
            renames.put(from, to);
        });
    }

    /** Whether the plant has the name, or the user has said what it stands for. */
    boolean isKnown(String text) {
        return !renamed(text).equals(text) || known.find(text) != null;
    }

    boolean isSkipped(String text) {
        return skipUnknown && decided.getOrDefault(text, Optional.of(text)).isEmpty();
    }

    /** Null if the cell is faulty, or its product is to be skipped. */
    @Nullable
    String of(Cell cell) {
        if (cell.isBlank()) {
            findings.fault(cell, "is empty; a product is needed.");
            return null;
        } else if (renamed(cell.text()).length() > MAX_LENGTH
                || (cell.text().startsWith("#") && renamed(cell.text()).matches("#(N/A|REF!|VALUE!|NAME\\?|DIV/0!)"))) {
            findings.fault(cell, cell.quoted() + " cannot be the name of a product.");
            return null;
        }
        return decided.computeIfAbsent(cell.text(), text -> Optional.ofNullable(decide(cell)))
                .orElse(null);
    }

    private String renamed(String text) {
        return renames.isEmpty() ? text : renames.getOrDefault(text, renames.getOrDefault(Spelling.folded(text), text));
    }

    private @Nullable String decide(Cell cell) {
        String name = renamed(cell.text());

        String id = known.ids().isEmpty() ? firstSpelling(name) : known.find(name);
        if (id != null) {
            if (!id.equals(name)) {
                findings.notice("case", new Fault(cell.place(), "\"" + name + "\" was read as \"" + id + "\"."));
            }
            return id;
        }
        String lacks = "The plant has no product \"" + name + "\"";
        String hint = ++unknown > MAX_HINTS ? "" : Spelling.hint(name, known.ids());
        String kind = unknown < 10 ? lacks : "unknown product";
        if (skipUnknown) {
            findings.notice(kind, new Fault(cell.place(), lacks + ", so it was left out."));
        } else if (known.isComplete()) {
            findings.ask(
                    kind,
                    new Question(
                            cell.place(),
                            lacks + "." + hint,
                            new Choice("rename", cell.text() + "=PRODUCT", "one of " + Names.list(known.ids())),
                            new Choice("skip-unknown", "", "to leave such products out")));
        } else {
            findings.notice(kind, new Fault(cell.place(), lacks + " yet; its figures wait until it has." + hint));
            return firstSpelling(name);
        }
        return null;
    }

    private String firstSpelling(String name) {
        return firstSpellings.computeIfAbsent(Spelling.folded(name), key -> name);
    }
}

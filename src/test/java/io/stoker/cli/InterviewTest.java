package io.stoker.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stoker.format.imports.Import;
import io.stoker.format.table.DemandTable;
import io.stoker.format.table.ReadOptions;
import io.stoker.format.table.layout.Reading;
import io.stoker.model.BadInputException;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterviewTest {
    private static final byte[] FILE = "Product,Key Figure,W01,W02\nA,Budget,1,2\nA,Consensus,4,8\nB,Consensus,?,1"
            .getBytes(StandardCharsets.UTF_8);

    @TempDir
    Path folder;

    private final StringWriter shown = new StringWriter();
    private final PrintWriter err = new PrintWriter(shown);
    private Reading reading;

    private String read(BufferedReader keyboard) {
        Interview interview = new Interview(Path.of("plan.csv"), ReadOptions.NONE, keyboard, err);
        DemandTable table = interview.read(
                FILE,
                options -> {
                    reading = new Reading();
                    return DemandTable.read(FILE, options, reading);
                },
                () -> reading);
        interview.offerToSave(new SavedReadings(folder), Import.Kind.FORECAST, reading);
        return table.byProduct().toString();
    }

    private static BufferedReader typing(String... lines) {
        return new BufferedReader(new StringReader(String.join("\n", lines)));
    }

    @Test
    void eachQuestionIsAskedInTurnAndTheAnswersAreSaved() {
        assertThat(read(typing("9", "1", "soon", "1", "2027-W01", "2", "1", "weekly")))
                .isEqualTo("{A={2027-W01=4.0, 2027-W02=8.0}}");
        assertThat(shown.toString())
                .contains(
                        "--first-week: must be a week",
                        "  2. --where \"Key Figure=Consensus\"",
                        "plan.csv: cell C4: \"?\" is not a number.",
                        "As flags: --first-week 2027-W01 --where \"Key Figure=Consensus\" --skip-bad-rows");
        ReadOptions next = new SavedReadings(folder).apply(null, Import.Kind.FORECAST, FILE, ReadOptions.NONE, err);
        assertThat(Stream.of("where", "skip-bad-rows", "first-week").map(next::get))
                .containsExactly("Key Figure=Consensus", "true", null);
    }

    @Test
    void nothingIsSavedUnlessANameIsGiven() {
        read(typing("1", "2027-W01", "1", ""));
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void withNobodyToAnswerAQuestionIsARefusal() {
        assertThatThrownBy(() -> read(null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--first-week");
        assertThat(shown.toString()).isEmpty();
        assertThatThrownBy(() -> read(typing()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--first-week");
    }
}

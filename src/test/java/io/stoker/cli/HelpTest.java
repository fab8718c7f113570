package io.stoker.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.stoker.format.table.ReadOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import picocli.AutoComplete;
import picocli.CommandLine;

class HelpTest {
    private final StringWriter err = new StringWriter();
    private final CommandLine stoker = Stoker.commandLine().setErr(new PrintWriter(err));

    @Test
    void everyCommandHasAnExampleAndCompletes() {
        String script = AutoComplete.bash("stoker", stoker);
        stoker.getSubcommands().values().forEach(command -> {
            String name = command.getCommandName();
            if (!name.equals("help") && !command.getCommandSpec().usageMessage().hidden()) {
                assertThat(command.getUsageMessage(CommandLine.Help.Ansi.OFF))
                        .containsPattern("(?s)Example.*stoker " + name);
                assertThat(script).contains("_picocli_stoker_" + name.replace("-", ""));
            }
        });
    }

    @Test
    void everySettingOfTheReaderIsAFlagAndIsDocumented() throws IOException {
        String page = Files.readString(Path.of("docs/files.md"));
        for (String name : ReadOptions.NAMES) {
            assertThat(stoker.getSubcommands().get("import").getCommandSpec().findOption("--" + name))
                    .as(name)
                    .isNotNull();
            assertThat(page).contains("`--" + name);
        }
    }

    @Test
    void aMistakeIsNamedBeforeAnyWorkIsDone() {
        assertThat(stoker.execute("solve", "p.json", "--gap", "5", "--threads", "0"))
                .isEqualTo(Stoker.BAD_INPUT);
        assertThat(stoker.execute("solve", "p.json", "--out", "no/such/folder.csv"))
                .isEqualTo(Stoker.BAD_INPUT);
        assertThat(stoker.execute("solve", "p.json")).isEqualTo(Stoker.BAD_INPUT);
        assertThat(stoker.execute("slove")).isEqualTo(Stoker.BAD_INPUT);
        assertThat(err.toString())
                .contains(
                        "--gap: must be a fraction",
                        "--threads: must be",
                        "there is no folder",
                        "p.json: cannot be read",
                        "'slove'");
    }
}

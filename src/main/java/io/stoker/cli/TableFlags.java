package io.stoker.cli;

import io.stoker.format.imports.Import;
import io.stoker.format.table.ReadOptions;
import io.stoker.format.table.ReadSetting;
import io.stoker.format.table.layout.Reading;
import io.stoker.format.text.Terminal;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that settle what a CSV file or a workbook leaves open. {@link ReadSetting} declares them. */
final class TableFlags {
    @Spec
    private CommandSpec spec;

    // The help follows the order of these fields.
    @Mixin
    private CommandSpec layout = flagsFor(ReadSetting.SHEET, ReadSetting.PRICE_COLUMN);

    @Option(
            names = "--reading",
            paramLabel = "NAME",
            description = "A saved reading, by name or file, or none. Default: the one that fits.")
    private @Nullable String reading;

    @Option(names = "--no-questions", description = "On a terminal too, refuse a file that leaves something open.")
    private boolean noQuestions;

    @Mixin
    private CommandSpec values = flagsFor(ReadSetting.PRODUCT, ReadSetting.TIME_ZONE);

    private @Nullable ReadOptions options;
    private @Nullable BufferedReader keyboard;

    /** A mixin with a flag for each setting from {@code first} to {@code last}. {@link #given} reads their values. */
    static CommandSpec flagsFor(ReadSetting first, ReadSetting last) {
        CommandSpec flags = CommandSpec.create();
        EnumSet.range(first, last)
                .forEach(setting -> flags.addOption(flagFor(setting).build()));
        return flags;
    }

    static OptionSpec.Builder flagFor(ReadSetting setting, String... aliases) {
        OptionSpec.Builder flag =
                OptionSpec.builder("--" + setting.key(), aliases).description(setting.help());
        return switch (setting.form()) {
            case SWITCH -> flag.type(boolean.class).initialValue(false);
            case SINGLE -> flag.type(String.class).paramLabel(setting.label());
            case REPEATED -> flag.type(List.class).auxiliaryTypes(String.class).paramLabel(setting.label());
        };
    }

    /** The options, with the settings of a saved reading of demand if one is named. */
    ReadOptions options() {
        if (options == null) {
            options = reading == null ? given() : withSaved(given(), Import.Kind.FORECAST, new byte[0]);
        }
        return options;
    }

    /** The options, with the settings of the saved reading that is named, or else of the one that fits the file. */
    ReadOptions withSaved(ReadOptions given, Import.Kind kind, byte[] file) {
        return SavedReadings.ofUser()
                .apply(reading, kind, file, given, spec.commandLine().getErr());
    }

    /** For one file, which is asked about if someone is at the terminal. */
    Interview interview(Path file, ReadOptions told) {
        if (keyboard == null && !noQuestions && Terminal.canAsk()) {
            keyboard = new BufferedReader(new InputStreamReader(System.in, Terminal.charset()));
        }
        return new Interview(
                file,
                told,
                UserFiles.isStandardStream(file) ? null : keyboard,
                spec.commandLine().getErr());
    }

    /** Reads a table by the saved reading that fits it and by the answers to its questions, and offers to save those. */
    <T> T read(
            Path file, byte[] bytes, Import.Kind kind, ReadOptions given, BiFunction<ReadOptions, Reading, T> reader) {
        SavedReadings saved = SavedReadings.ofUser();
        String named = kind == Import.Kind.FORECAST || "none".equals(reading) ? reading : null;
        Interview interview = interview(
                file, saved.apply(named, kind, bytes, given, spec.commandLine().getErr()));
        Reading[] latest = {new Reading()};
        T read = interview.read(
                bytes,
                told -> {
                    latest[0] = new Reading();
                    return reader.apply(told, latest[0]);
                },
                () -> latest[0]);
        interview.offerToSave(saved, kind, latest[0]);
        return read;
    }

    ReadOptions given() {
        return given(spec);
    }

    /** Every option of a command that is named as a setting. */
    static ReadOptions given(CommandSpec command) {
        Map<String, String> settings = new HashMap<>();
        for (OptionSpec option : command.options()) {
            Object value = option.getValue();
            for (String name : option.names()) {
                if (value != null && !value.equals(false) && ReadOptions.NAMES.contains(name.replaceFirst("^--", ""))) {
                    settings.put(
                            name.substring(2),
                            value instanceof List<?> values
                                    ? values.stream().map(String::valueOf).collect(Collectors.joining("\n"))
                                    : value.toString());
                }
            }
        }
        return ReadOptions.of(settings);
    }
}

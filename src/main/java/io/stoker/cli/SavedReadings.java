package io.stoker.cli;

import io.stoker.format.imports.Import;
import io.stoker.format.imports.SavedReading;
import io.stoker.format.json.Json;
import io.stoker.format.table.ReadOptions;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.layout.Reading;
import io.stoker.format.text.Terminal;
import io.stoker.model.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user's saved readings: JSON files in one folder, each found by its name or by a file's headings. */
final class SavedReadings {
    private final Path folder;

    SavedReadings(Path folder) {
        this.folder = folder;
    }

    /** Those in STOKER_READINGS, or else in the user's configuration folder. */
    static SavedReadings ofUser() {
        UnaryOperator<String> variable = name -> Objects.requireNonNullElse(System.getenv(name), "");
        String home = variable.apply("HOME").isEmpty() ? System.getProperty("user.home") : variable.apply("HOME");
        Path config = variable.apply("XDG_CONFIG_HOME").isEmpty()
                ? Path.of(home, ".config")
                : Path.of(variable.apply("XDG_CONFIG_HOME"));
        return new SavedReadings(
                variable.apply("STOKER_READINGS").isEmpty()
                        ? config.resolve("stoker/readings")
                        : Path.of(variable.apply("STOKER_READINGS")));
    }

    /**
     * The options, with the settings of the reading that the user names, or else of the one that fits the file.
     *
     * @param named a name, a file, "none", or null
     */
    ReadOptions apply(@Nullable String named, Import.Kind kind, byte[] bytes, ReadOptions options, PrintWriter err) {
        Map<Path, SavedReading> found = new TreeMap<>();
        if (named == null) {
            files().forEach(file -> found.put(file, UserFiles.read(file, SavedReading::read)));
            found.values().removeIf(reading -> !reading.fits(kind, bytes, options));
        } else if (!named.equals("none")) {
            Path file = fileOf(named);
            SavedReading reading = UserFiles.read(file, SavedReading::read);
            if (!reading.kind().equals(kind.toString())) {
                throw new BadInputException(
                        "--reading", "\"" + named + "\" is a reading of " + reading.kind() + ", not of " + kind + ".");
            }
            found.put(file, reading);
        }
        if (found.values().stream().map(SavedReading::settings).distinct().count() > 1) {
            throw new BadInputException(
                    "",
                    "Several saved readings fit this file: " + found.keySet()
                            + ". Choose one with --reading, or give --reading none.");
        }
        return found.entrySet().stream()
                .findFirst()
                .map(reading -> {
                    String flags = reading.getValue().settings().entrySet().stream()
                            .flatMap(setting -> setting.getValue()
                                    .lines()
                                    .map(value -> new Question.Choice(
                                                    setting.getKey(), value.equals("true") ? "" : value, "")
                                            .toString()))
                            .collect(Collectors.joining(" "));
                    err.println(Terminal.safe(
                            "Using the saved reading " + reading.getKey() + (flags.isEmpty() ? "" : ": " + flags)));
                    return reading.getValue().under(options);
                })
                .orElse(options);
    }

    void save(String name, Import.Kind kind, Reading reading, ReadOptions options, PrintWriter err) {
        if (reading.headings().isEmpty()) {
            throw new BadInputException("--save-reading", "is for a table of demand, orders or prices.");
        }
        Path file = fileOf(name);
        try {
            Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        } catch (IOException e) {
            throw new BadInputException(file.toString(), "cannot be written: its folder cannot be made.");
        }
        String bare = file.getFileName().toString().replaceFirst("\\.json$", "");
        UserFiles.write(
                file,
                (Json.pretty(SavedReading.of(bare, kind, reading, options).toJson()) + "\n")
                        .getBytes(StandardCharsets.UTF_8));
        err.println(Terminal.safe("Saved the reading as " + file
                + (isFile(name) || "none".equals(options.get("header-row"))
                        ? ". --reading with that file uses it."
                        : ". A file with these headings now needs no flags.")));
    }

    private static boolean isFile(String name) {
        return name.endsWith(".json") || name.contains("/") || name.contains("\\");
    }

    private Path fileOf(String name) {
        return isFile(name) ? Path.of(name) : folder.resolve(name + ".json");
    }

    private List<Path> files() {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> file.toString().endsWith(".json")).toList();
        } catch (IOException e) {
            throw new BadInputException(folder.toString(), "cannot be read. --reading none does without it.");
        }
    }
}

package io.stoker.bench;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.stoker.model.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A folder of results. Each trial is appended to trials.jsonl as it ends, so several runs add up to one report. */
public final class Results {
    private static final int FORMAT = 1;
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final Path folder;
    private final Path file;
    private final Map<List<Object>, Entry> entries = new LinkedHashMap<>();

    record Entry(int format, String time, String machine, Trial trial) {}

    /** @throws BadInputException if the folder cannot be made, or holds results that cannot be read */
    public Results(Path folder) {
        this.folder = folder;
        file = folder.resolve("trials.jsonl");
        try {
            Files.createDirectories(folder);
            List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
            for (int n = 0; n < lines.size(); n++) {
                if (!lines.get(n).isBlank()) {
                    Entry entry = read(lines.get(n), file + ": line " + (n + 1));
                    entries.put(entry.trial().key(), entry);
                }
            }
        } catch (IOException e) {
            throw new BadInputException(folder.toString(), "cannot hold the results (" + e + ").");
        }
    }

    /** Writes report.md and the plot for the problems that pass the filter, and returns the report. */
    public synchronized String report(Predicate<String> filter, List<Double> marks) {
        List<Entry> chosen = entries.values().stream()
                .filter(entry -> filter.test(entry.trial().problem()))
                .toList();
        if (chosen.isEmpty()) {
            throw new BadInputException(folder.toString(), "has no results to report.");
        }
        List<Trial> trials = chosen.stream().map(Entry::trial).toList();
        Race race = new Race(trials);
        String machines = chosen.stream().map(Entry::machine).distinct().collect(Collectors.joining("; "));
        String report = "# Benchmark\n\n" + trials.size() + " trials on " + machines + ".\n"
                + new RaceTables(race, marks).write() + Table4.write(trials) + ReplanTable.write(trials);
        write(folder.resolve("report.md"), report);
        if (!race.sets().isEmpty()) {
            write(folder.resolve("cost-against-time.svg"), new Plot(race).draw());
        }
        return report;
    }

    synchronized void add(Trial trial) {
        String machine = Runtime.getRuntime().availableProcessors() + " cores, " + System.getProperty("os.name") + " "
                + System.getProperty("os.arch") + ", JDK " + Runtime.version().feature();
        Entry entry = new Entry(FORMAT, Instant.now().toString(), machine, trial);
        entries.put(trial.key(), entry);
        write(file, MAPPER.valueToTree(entry) + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private static Entry read(String line, String place) {
        try {
            JsonNode node = MAPPER.readTree(line);
            if (node.path("format").asInt() > FORMAT) {
                throw new BadInputException(place, "was written by a newer Stoker. Maybe choose another --out.");
            }
            if (Stream.of("kind", "problem", "method", "limit", "steps", "figures")
                    .allMatch(node.path("trial")::hasNonNull)) {
                return MAPPER.treeToValue(node, Entry.class);
            }
        } catch (JsonProcessingException e) {
            throw new BadInputException(place, "is not a trial (" + e.getOriginalMessage() + "). Maybe delete it.");
        }
        throw new BadInputException(place, "is not a trial. Maybe delete it.");
    }

    private static void write(Path path, String text, StandardOpenOption... options) {
        try {
            Files.writeString(path, text, options);
        } catch (IOException e) {
            throw new BadInputException(path.toString(), "cannot be written (" + e + ").");
        }
    }
}

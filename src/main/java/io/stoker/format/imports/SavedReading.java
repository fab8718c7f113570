package io.stoker.format.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.JsonFile;
import io.stoker.format.table.ReadOptions;
import io.stoker.format.table.TableFile;
import io.stoker.format.table.layout.Reading;
import io.stoker.model.BadInputException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The answers that a user gave about a file, kept for its next export. The console saves the same JSON.
 *
 * @param kind what the file holds, as {@link Import.Kind} writes it
 * @param headings by which the next export is known; see {@link Reading#headings}
 */
public record SavedReading(String name, String kind, List<String> headings, Map<String, String> settings) {
    private static final int FORMAT = 1;

    /** These are about one export, and would be wrong or harmful for the next. */
    private static final List<String> ONE_TIME = List.of("issued-at", "first-week", "first-day", "replace");

    public SavedReading {
        headings = List.copyOf(headings);
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    }

    public static SavedReading of(String name, Import.Kind kind, Reading reading, ReadOptions options) {
        Map<String, String> settings = new HashMap<>();
        for (String setting : ReadOptions.NAMES) {
            String value = options.get(setting);
            if (value != null && !value.equals("false") && isKept(setting, value)) {
                settings.put(setting, value);
            }
        }
        return new SavedReading(name, kind.toString(), reading.headings(), settings);
    }

    /** @throws BadInputException if it is not a saved reading that this release can use */
    public static SavedReading read(byte[] bytes) {
        JsonNode file = JsonFile.parse(bytes, null, notice -> {});
        if (!file.path("settings").isObject()
                || !file.path("kind").isTextual()
                || !file.path("format").isInt()) {
            throw new BadInputException("", "This is not a saved reading; --save-reading writes one.");
        } else if (file.get("format").asInt() > FORMAT) {
            throw new BadInputException("format", "is that of a later release.");
        }
        Map<String, String> settings = new HashMap<>();
        file.get("settings")
                .properties()
                .forEach(setting ->
                        settings.put(setting.getKey(), setting.getValue().asText()));
        settings.entrySet().removeIf(setting -> !isKept(setting.getKey(), setting.getValue()));
        ReadOptions.of(settings);
        return new SavedReading(
                file.path("name").asText(),
                file.get("kind").asText(),
                file.path("headings").valueStream().map(JsonNode::asText).toList(),
                settings);
    }

    /** A range of rows that has an end would cut a longer export short. */
    public static boolean isKept(String setting, String value) {
        return !ONE_TIME.contains(setting) && (!setting.equals("rows") || value.matches("\\d+-"));
    }

    public ObjectNode toJson() {
        ObjectNode file = Json.object().put("format", FORMAT).put("name", name).put("kind", kind);
        headings.forEach(file.putArray("headings")::add);
        settings.forEach(file.putObject("settings")::put);
        return file;
    }

    /** The options, with these settings wherever they have none. */
    public ReadOptions under(ReadOptions options) {
        ReadOptions all = options;
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            all = all.withDefault(setting.getKey(), setting.getValue());
        }
        return all;
    }

    /** Whether a file is another export of the report that this was saved from, for the same plant. */
    public boolean fits(Import.Kind held, byte[] bytes, ReadOptions options) {
        String plant = options.get("plant");
        return kind.equals(held.toString())
                && (plant == null || settings.getOrDefault("plant", plant).equals(plant))
                && TableFile.hasHeadings(bytes, under(options), headings);
    }
}

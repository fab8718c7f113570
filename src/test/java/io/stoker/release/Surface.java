package io.stoker.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What a program may rely on, as facts about subjects: {@code stoker solve} has {@code --gap VALUE}. Each fact is
 * worded so that a later build is compatible if it still has all of them. As text, a subject's facts are indented
 * under it.
 */
final class Surface {
    private static final String INDENT = "  ";

    private final Map<String, Set<String>> facts = new TreeMap<>();

    static Surface read(Path file) throws IOException {
        Surface surface = new Surface();
        String subject = "";
        for (String line : Files.readAllLines(file)) {
            if (line.startsWith(INDENT)) {
                surface.add(subject, line.strip());
            } else {
                subject = line;
                surface.add(subject);
            }
        }
        return surface;
    }

    void add(String subject, String... more) {
        facts.computeIfAbsent(subject, key -> new TreeSet<>()).addAll(List.of(more));
    }

    Set<String> subjects() {
        return facts.keySet();
    }

    Set<String> factsOf(String subject) {
        return facts.getOrDefault(subject, Set.of());
    }

    List<String> lostIn(Surface later) {
        List<String> lost = new ArrayList<>();
        facts.forEach((subject, released) -> {
            Set<String> kept = later.facts.get(subject);
            if (kept == null) {
                lost.add(subject);
            } else {
                released.stream().filter(fact -> !kept.contains(fact)).forEach(fact -> lost.add(subject + ": " + fact));
            }
        });
        return lost;
    }

    void write(Path file) throws IOException {
        List<String> lines = new ArrayList<>();
        facts.forEach((subject, own) -> {
            lines.add(subject);
            own.forEach(fact -> lines.add(INDENT + fact));
        });
        Files.write(file, lines);
    }
}

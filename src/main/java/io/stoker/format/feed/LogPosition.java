package io.stoker.format.feed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a change stands in its database's log, from Debezium's {@code source}, as an event's {@code sourcePosition}. */
final class LogPosition {
    /** The fields that order the changes to a row: of PostgreSQL, MySQL and MariaDB, SQL Server, and Oracle. */
    private static final List<List<String>> FIELDS = List.of(
            List.of("lsn"),
            List.of("file", "pos", "row"),
            List.of("commit_lsn", "change_lsn", "event_serial_no"),
            List.of("scn", "rs_id", "ssn"));

    private static final Pattern DECIMAL = Pattern.compile("\\d{1,18}");
    private static final Pattern HEXADECIMAL =
            Pattern.compile("(?:0x)?(\\p{XDigit}{1,14})[:.](\\p{XDigit}{1,14})[:.](\\p{XDigit}{1,14})");
    private static final int LONGEST_NAME = 100;

    private LogPosition() {}

    /**
     * Null if the change does not give all of a position. A snapshot's row has none either: it carries the place where
     * the snapshot began, and a transaction that was then open has an earlier place but a later effect.
     *
     * @param change an envelope, or a flattened row with fields such as {@code __source_lsn}
     */
    static @Nullable String of(JsonNode change, boolean delete) {
        boolean snapshot = change.path("op").asText().equals("r")
                || change.path("__op").asText().equals("r")
                || !Set.of("", "false").contains(field(change, "snapshot"));
        for (List<String> names : snapshot ? List.<List<String>>of() : FIELDS) {
            List<String> numbers = names.stream()
                    .map(name -> numbers(name, field(change, name)))
                    .toList();
            if (!numbers.contains("")) {
                String log = field(change, "name").replace('/', '.');
                String millis = field(change, "ts_ms");
                // An update of a row's key is a delete and then an insert, at one place.
                return log.substring(0, Math.min(log.length(), LONGEST_NAME)) + "/"
                        + (DECIMAL.matcher(millis).matches() ? millis : "0") + "/" + String.join("/", numbers)
                        + (delete ? "/0" : "/1");
            }
        }
        return null;
    }

    private static String field(JsonNode change, String name) {
        JsonNode source = change.path("source");
        // A CloudEvent's attributes have no underscores. A bare __ts_ms is when Debezium read the change.
        return Stream.of(
                        source.path(name),
                        source.path(name.replace("_", "")),
                        change.path("__source_" + name),
                        name.equals("ts_ms") ? MissingNode.getInstance() : change.path("__" + name))
                .filter(value -> !value.isMissingNode())
                .findFirst()
                .map(value -> value.asText("").strip())
                .orElse("");
    }

    /** Empty if the text has none. A file is known by its suffix, as in {@code mysql-bin.000003}. */
    private static String numbers(String name, String text) {
        Matcher parts = HEXADECIMAL.matcher(text);
        if (parts.matches()) {
            return IntStream.rangeClosed(1, parts.groupCount())
                    .mapToObj(k -> String.valueOf(Long.parseLong(parts.group(k), 16)))
                    .collect(Collectors.joining("/"));
        }
        String digits = name.equals("file") ? text.substring(text.lastIndexOf('.') + 1) : text;
        return DECIMAL.matcher(digits).matches() ? String.valueOf(Long.parseLong(digits)) : "";
    }
}

package io.stoker.rolling;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.rolling.event.EventKind;
import io.stoker.solve.core.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sends a plant events as JSON, letting it replan after each. Text may use single quotes, and leave out the plantId. */
final class Script {
    private static final String LINE = "{'id': '%s', 'shutdownCost': 1000, 'restartCost': 2000, 'products': ["
            + "{'product': 'A', 'rate': 1000, 'unitCost': 1, 'idleCost': 300, 'changeoverCost': 200},"
            + "{'product': 'B', 'rate': 1000, 'unitCost': 1, 'idleCost': 300, 'changeoverCost': 200}]}";

    final Rig rig = new Rig();

    private final String plantId;

    /** The clock is before the plant's first week, as it is when a system sends its data ahead. */
    Script(String plantId) {
        this.plantId = plantId;
        rig.now = Instant.parse("2026-12-19T12:00:00Z");
        rig.limits = Limits.ofWork(2);
    }

    /** One kiln that makes 1,000 of A or B a week, with 2,000 of each in stock. {@code fieldsOfA} are added to A. */
    static Script kiln(String fieldsOfA) {
        return new Script("p").define(fieldsOfA);
    }

    static Script playing(String name) {
        return playing(name, text -> text);
    }

    /** Plays a file of {@code cases}, with each line edited first. */
    static Script playing(String name, UnaryOperator<String> edit) {
        Script script = new Script(name);
        for (String line : resource("cases/" + name + ".jsonl").lines().toList()) {
            JsonNode record = Json.parse(
                    edit.apply(Json.parse(line).toString().replace('"', '\'')).replace('\'', '"'));
            String topic = record.get("topic").asText();
            EventKind kind = Stream.of(EventKind.values())
                    .filter(each -> topic.endsWith(each.plural()))
                    .findFirst()
                    .orElseThrow();
            script.send(kind, record.get("value").toString());
        }
        return script;
    }

    static String resource(String name) {
        try (InputStream in = Script.class.getResourceAsStream("/rolling/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String plant(String plantId, String fieldsOfA) {
        return ("{'plant': {'id': '" + plantId
                        + "', 'products': [{'id': 'A', 'holdingCost': 0.02%s}, {'id': 'B', 'holdingCost': 0.02}],"
                        + " 'lines': [" + LINE
                        + "]}, 'horizonWeeks': 13, 'clock': 'EVENT', 'start': {'week': '2027-W01',"
                        + " 'inventory': {'A': 2000, 'B': 2000}, 'history': {'K1': [{'status': 'PRODUCING', 'product': 'A'}]}}}")
                .formatted(fieldsOfA.isEmpty() ? "" : ", " + fieldsOfA, "K1");
    }

    /** Forecast entries for the weeks from {@code first} to {@code last} of 2027. */
    static String weeks(String product, int first, int last, double quantity) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(week -> "{'product': '" + product + "', 'week': '" + Rig.week(week) + "', 'quantity': "
                        + quantity + "}")
                .collect(Collectors.joining(", "));
    }

    Script define(String fieldsOfA) {
        return send(EventKind.PLANT, plant(plantId, fieldsOfA));
    }

    Script forecast(String... entries) {
        return send(EventKind.FORECAST, "{'forecast': [" + String.join(", ", entries) + "]}");
    }

    Script snapshot(String... entries) {
        return send(EventKind.FORECAST, "{'replace': true, 'forecast': [" + String.join(", ", entries) + "]}");
    }

    Script order(String fields) {
        return send(EventKind.ORDER, "{" + fields + "}");
    }

    Script actual(String fields) {
        return send(EventKind.ACTUAL, "{" + fields + "}");
    }

    Script close(int week) {
        return actual("'week': '" + Rig.week(week) + "', 'closeWeek': true");
    }

    Script send(EventKind kind, String json) {
        ObjectNode event = (ObjectNode) Json.parse(json.replace('\'', '"'));
        if (!event.has("plant")) {
            event.put("plantId", plantId);
        }
        rig.sendJson(kind, event.toString()).settle();
        return this;
    }

    List<Double> demand(String product, int weeks) {
        return rig.replan().problem().demand().get(product).subList(0, weeks);
    }

    double stock(String product) {
        return rig.replan().problem().inventoryOf(product);
    }

    /** The first product in the ledger's week of this number. */
    ClosedWeek.Stock closed(int week) {
        return rig.ledger().get(week - 1).products().get(0);
    }

    /** The field that each flag names, or its reason if it names none. Small figures often jump, so only {@link #reasons} has jumps. */
    List<String> flags() {
        return rig.status().flags().stream()
                .filter(flag -> flag.reason() != Flag.Reason.JUMP)
                .map(flag -> flag.field() == null ? flag.reason().name() : flag.field())
                .toList();
    }

    List<Flag.Reason> reasons() {
        return rig.status().flags().stream().map(Flag::reason).toList();
    }

    /** A figure of the product's row on a week's stock page. */
    double moved(int week, String product, String figure) {
        return pages().get("stock/" + Rig.week(week))
                .get("products")
                .valueStream()
                .filter(row -> row.get("product").asText().equals(product))
                .findFirst()
                .orElseThrow()
                .get(figure)
                .asDouble();
    }

    String refusal() {
        assertThat(rig.status().flags()).anyMatch(flag -> flag.reason() == Flag.Reason.DEAD_LETTER);
        return rig.last(Rejected.class).faults().get(0).toString();
    }

    /** What a compacted topic of book pages would hold. */
    Map<String, JsonNode> pages() {
        Map<String, JsonNode> pages = new TreeMap<>();
        for (Effect effect : rig.effects) {
            if (effect instanceof BookPage page) {
                pages.put(page.page(), page.toJson());
            } else if (effect instanceof Tombstone gone && gone.table() == Tombstone.Table.BOOKS) {
                pages.remove(gone.key().substring(plantId.length() + 1));
            }
        }
        return pages;
    }
}

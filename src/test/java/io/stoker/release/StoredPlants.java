package io.stoker.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.cli.Commands;
import io.stoker.format.json.Json;
import io.stoker.kafka.StokerProcess;
import io.stoker.kafka.TestEvents;
import io.stoker.kafka.Topic;
import io.stoker.model.Week;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.ForecastEvent;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * The synthetic plants in a release's saved data directory, and the events that made them. Every event has a version
 * or a time of issue, so that none is ranked by the clock of the machine that sends it.
 */
final class StoredPlants {
    /** Three closed weeks, orders, overrides, a solve in flight and an event that has not been read. */
    static final String BUSY = "busy";

    /** A forecast, an order and an override that wait for their plant. */
    static final String AWAITED = "awaited";

    /** On the wall clock, so weeks pass while the directory lies unused. */
    static final String WALL = "wall";

    static final Week WALL_START = Week.of(2026, 40);

    private static final String PLANT = """
            {"plant": {"products": [{"id": "A", "holdingCost": 0.01, "minInventory": 100}, {"id": "B", "holdingCost": 0.02}],
              "lines": [
                {"id": "K1", "shutdownCost": 1500, "restartCost": 3000, "downCostPerWeek": 40, "products": [
                  {"product": "A", "rate": 1000, "unitCost": 0.9, "idleCost": 120, "changeoverCost": 80},
                  {"product": "B", "rate": 800, "unitCost": 1.2, "idleCost": 120, "changeoverCost": 80}]},
                {"id": "K2", "shutdownCost": 1200, "restartCost": 2400, "downCostPerWeek": 30, "products": [
                  {"product": "A", "rate": 900, "unitCost": 1.0, "idleCost": 100, "changeoverCost": 70},
                  {"product": "B", "rate": 800, "unitCost": 1.1, "idleCost": 100, "changeoverCost": 70}]}]},
             "horizonWeeks": 13, "clock": "EVENT", "timeZone": "America/Chicago", "solveSeconds": 1, "debounceMillis": 50,
             "start": {"week": "2027-W01", "inventory": {"A": 2000, "B": 1500}, "history": {
               "K1": [{"status": "PRODUCING", "product": "A"}], "K2": [{"status": "PRODUCING", "product": "B"}]}}}""";

    private final StokerProcess stoker;

    StoredPlants(StokerProcess stoker) {
        this.stoker = stoker;
    }

    /** Returns once all of it is planned. */
    void sendThePast() {
        forecast(AWAITED, 0, week(1), 20, 600);
        send(
                Topic.ORDERS,
                AWAITED,
                "'orderId': 'SO-1', 'version': 1, 'product': 'B', 'due': '2027-W05', 'quantity': 700");
        override(AWAITED, "reline", 1, "'line': 'K1', 'from': '2027-W09', 'status': 'DOWN'");

        forecast(WALL, 0, WALL_START, 26, 500);
        ObjectNode wall = plant(WALL).put("clock", "WALL").put("timeZone", "UTC");
        wall.withObjectProperty("start").put("week", WALL_START.toString());
        stoker.send(Topic.PLANTS, wall);
        stoker.awaitReplan(WALL, TestEvents::isPlanned);

        forecast(BUSY, 0, week(1), 26, 800);
        stoker.send(Topic.PLANTS, plant(BUSY));
        stoker.awaitReplan(BUSY, TestEvents::isPlanned);
        order("late", 3, "'due': '2027-W02', 'quantity': 900, 'shipments': [{'week': '2027-W02', 'quantity': 400}]");
        order("open", 1, "'due': '2027-W08', 'quantity': 1200, 'shipments': []");
        order("untracked", 1, "'due': '2027-W03', 'quantity': 300");
        order("cancelled", 1, "'due': '2027-W06', 'quantity': 5000");
        send(Topic.ORDERS, BUSY, "'orderId': 'cancelled', 'version': 2, 'cancelled': true");
        override(
                BUSY,
                "reline",
                2,
                "'line': 'K2', 'from': '2027-W09', 'to': '2027-W10', 'status': 'DOWN', 'reason': 'relining'");
        override(BUSY, "trial", 1, "'line': 'K1', 'from': '2027-W12', 'status': 'PRODUCING', 'product': 'B'");
        stoker.awaitReplan(
                BUSY, replan -> replan.at("/problem/fixed").toString().contains("2027-W12"));
        close(1, ", 'lines': [{'line': 'K1', 'status': 'PRODUCING', 'product': 'A', 'quantity': 950}]");
        close(2, ", 'closingInventory': {'B': 2100}");
        close(3, "");
    }

    /** For an instance with no solver, so that the solve stays in flight. */
    void sendTheUnsolved() {
        forecast(BUSY, 1, week(7), 1, 1234);
    }

    /** For a broker with no instance, so that the event stays on its topic. */
    void sendTheUnread() {
        order("unread", 1, "'due': '2027-W11', 'quantity': 450");
    }

    static ObjectNode plant(String plantId) {
        ObjectNode event = (ObjectNode) Json.parse(PLANT);
        event.withObjectProperty("plant").put("id", plantId);
        return event;
    }

    static Week week(int number) {
        return Week.of(2027, number);
    }

    /** The forecast is for product A alone, and all orders are for B. A higher issue outranks a lower. */
    void forecast(String plantId, int issue, Week from, int weeks, double quantity) {
        Map<String, List<Double>> demand = Map.of("A", Collections.nCopies(weeks, quantity));
        stoker.send(Topic.FORECASTS, EventJson.write(ForecastEvent.of(plantId, issuedAt(issue), from, demand)));
    }

    void order(String id, int version, String fields) {
        send(Topic.ORDERS, BUSY, "'orderId': '%s', 'version': %d, 'product': 'B', %s".formatted(id, version, fields));
    }

    void actual(int week, int issue, String fields) {
        send(Topic.ACTUALS, BUSY, "'week': '%s', 'issuedAt': '%s', %s".formatted(week(week), issuedAt(issue), fields));
    }

    /** Returns the first replan that starts after the week. */
    JsonNode close(int week, String fields) {
        actual(week, 0, "'closeWeek': true" + fields);
        return stoker.awaitReplan(
                BUSY,
                replan -> replan.at("/problem/firstWeek")
                        .asText()
                        .equals(week(week + 1).toString()));
    }

    JsonNode get(String plantId, String path) {
        return Json.parse(stoker.get("/api/v1/plants/" + plantId + path).body());
    }

    /** What the API says of a plant. */
    JsonNode answers(String plantId) {
        ObjectNode answers = Json.object();
        answers.set("plant", get(plantId, ""));
        answers.set("schedule", get(plantId, "/schedule"));
        answers.set("ledger", get(plantId, "/ledger"));
        return answers;
    }

    /** Runs a command against the service's broker, and fails unless it succeeds. */
    void run(String command, String file) {
        StringWriter output = new StringWriter();
        PrintWriter both = new PrintWriter(output);
        int status = Commands.all()
                .setOut(both)
                .setErr(both)
                .execute(command, file, "--bootstrap-servers", stoker.bootstrapServers());
        assertThat(status).as(output.toString()).isZero();
    }

    private void override(String plantId, String id, int version, String fields) {
        send(Topic.OVERRIDES, plantId, "'overrideId': '%s', 'version': %d, %s".formatted(id, version, fields));
    }

    void send(Topic topic, String plantId, String fields) {
        stoker.send(topic, ("{'plantId': '" + plantId + "', " + fields + "}").replace('\'', '"'));
    }

    static Instant issuedAt(int issue) {
        return Instant.parse("2026-09-01T06:00:00Z").plusSeconds(issue);
    }
}

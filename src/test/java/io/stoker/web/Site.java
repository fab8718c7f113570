package io.stoker.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.kafka.StokerProcess;
import io.stoker.kafka.Topic;
import io.stoker.model.Week;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.ForecastEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One running service, with API tokens and OIDC, that the web tests share. Each test has plants of its own. */
final class Site implements AutoCloseable {
    static final Week FIRST = Week.of(2027, 1);
    static final String VIEWER_TOKEN = "viewer-secret-0123456789";
    static final String PLANNER_TOKEN = "planner-secret-0123456789";

    /** One kiln and no room for stock to speak of, so the plan follows the forecast week for week. */
    private static final String PLANT = """
            {"plant": {"products": [{"id": "Floor", "holdingCost": 0.5}, {"id": "Wall", "holdingCost": 0.5}],
              "lines": [{"id": "K1", "shutdownCost": 15000, "restartCost": 30000, "downCostPerWeek": 4000, "products": [
                {"product": "Floor", "rate": 50000, "unitCost": 1, "idleCost": 12000, "changeoverCost": 8000},
                {"product": "Wall", "rate": 50000, "unitCost": 1, "idleCost": 13000, "changeoverCost": 8000}]}]},
             "horizonWeeks": 13, "clock": "EVENT", "solveSeconds": 1, "debounceMillis": 20,
             "start": {"week": "2027-W01", "history": {"K1": [{"status": "PRODUCING", "product": "Floor"}]}}}""";

    final MockIssuer issuer = new MockIssuer();
    final StokerProcess service;
    final Caller viewer;
    final Caller planner;

    Site(Path directory) throws IOException, GeneralSecurityException {
        Path tokens = Files.writeString(directory.resolve("tokens"), "# Planners\nmes:planner:" + PLANNER_TOKEN + "\n");
        service = StokerProcess.serve(
                directory.resolve("first"),
                flags(
                                "stoker.access.tokens=wallboard:viewer:" + VIEWER_TOKEN,
                                "stoker.access.tokens-file=" + tokens,
                                "stoker.access.hosts=stoker.example")
                        .toArray(String[]::new));
        viewer = new Caller(service, VIEWER_TOKEN);
        planner = new Caller(service, PLANNER_TOKEN);
    }

    /** For an instance on the same broker and with the same issuer. */
    String[] flagsOfAnotherInstance(String... settings) {
        return Stream.concat(
                        Stream.of("--bootstrap-servers", service.bootstrapServers(), "--role", "solver"),
                        flags(settings))
                .toArray(String[]::new);
    }

    private Stream<String> flags(String... settings) {
        Stream<String> oidc = Stream.of(
                "issuer=" + issuer.url(),
                "client-id=" + MockIssuer.CLIENT,
                "client-secret=" + MockIssuer.SECRET,
                "roles-claim=realm_access/roles",
                "planner-role=stoker-planners");
        return Stream.concat(oidc.map(setting -> "stoker.access.oidc." + setting), Stream.of(settings))
                .flatMap(setting -> Stream.of("--set", setting));
    }

    static ObjectNode plantEvent(String plantId) {
        ObjectNode event = (ObjectNode) Json.parse(PLANT);
        event.withObjectProperty("plant").put("id", plantId);
        return event;
    }

    /** Demand for Floor in some weeks, counted from 1. */
    static ObjectNode forecast(String plantId, int from, int to, double quantity) {
        List<Double> weeks = Collections.nCopies(to - from + 1, quantity);
        return EventJson.write(ForecastEvent.of(plantId, null, FIRST.plus(from - 1), Map.of("Floor", weeks)));
    }

    /** Starts a plant through Kafka. Its revision 1 makes Floor in every week. */
    void start(String plantId) {
        service.send(Topic.FORECASTS, forecast(plantId, 1, 52, 50_000));
        service.send(Topic.PLANTS, plantEvent(plantId));
        awaitRevision(plantId, 1);
    }

    /** Takes a week's demand away through Kafka, which idles the kiln in that week. */
    void slump(String plantId, int week, int revision) {
        service.send(Topic.FORECASTS, forecast(plantId, week, week, 0));
        awaitRevision(plantId, revision);
    }

    JsonNode awaitRevision(String plantId, int revision) {
        return service.awaitReplan(plantId, replan -> replan.path("revision").asInt() == revision);
    }

    @Override
    public void close() {
        service.close();
        issuer.close();
    }
}

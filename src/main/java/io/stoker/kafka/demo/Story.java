package io.stoker.kafka.demo;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import io.stoker.kafka.Clients;
import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.ClusterException;
import io.stoker.kafka.EventSender;
import io.stoker.kafka.Topic;
import io.stoker.model.FixedWeek;
import io.stoker.model.Problem;
import io.stoker.model.Week;
import io.stoker.rolling.ReplanFailure;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.ApprovalEvent;
import io.stoker.rolling.event.Event;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.OrderEvent;
import io.stoker.rolling.event.OverrideEvent;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.rolling.event.PriceEvent;
import io.stoker.rolling.event.Settings;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** Feeds the sample plant through Kafka like any outside client, one happening at a time. */
public final class Story implements AutoCloseable {
    private static final String NAME = "tileworks";
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /** Far enough ahead for the slump's shutdowns and the gas spike's. */
    private static final int APPROVAL_WEEKS = 20;

    /** Who is told the story. */
    public interface Audience {
        void happens(String words);

        /** A message of the replans topic, or a proposal. */
        void replanned(JsonNode message);
    }

    private final Audience audience;
    private final EventSender sender;
    private final KafkaConsumer<byte[], byte[]> replans;
    private final String plantId;
    private final Week first = Week.parse(LocalDate.now(ZoneOffset.UTC).toString(), ZoneOffset.UTC);

    public Story(Clients clients, Audience audience) {
        this.audience = audience;
        this.plantId = unusedName(clients);
        this.sender = new EventSender(clients);
        this.replans = clients.reader(Topic.REPLANS, Topic.PROPOSALS);
        replans.seekToEnd(replans.assignment());
        replans.assignment().forEach(replans::position);
    }

    public String plantId() {
        return plantId;
    }

    public void tell() {
        Problem problem = SamplePlant.problem(plantId, first);
        Settings settings = Settings.DEFAULT
                .withHorizon(SamplePlant.HORIZON)
                .withClock(Settings.Clock.EVENT, ZoneOffset.UTC)
                .withApproval(Settings.Approval.MAJOR, APPROVAL_WEEKS)
                .withSolving(2, Settings.DEFAULT.gap(), Settings.DEFAULT.debounceMillis());
        happen(
                "A synthetic tile plant, " + plantId + ", arrives with three kilns and a year's forecast.",
                forecast(0, 52, 1),
                new PlantEvent(problem.plant(), settings, PlantEvent.Start.of(problem)));
        happen(first + " closes as planned.", ActualEvent.closing(plantId, first));
        happen(
                "A demand slump: the forecast falls by 45% from " + first.plus(3) + " to " + first.plus(15) + ".",
                forecast(3, 16, 0.55));
        happen(first.plus(1) + " closes as planned.", ActualEvent.closing(plantId, first.plus(1)));
        happen(
                "A rush order: 150,000 of Porcelain, due in " + first.plus(7) + ".",
                OrderEvent.of(plantId, "SO-1017", 1, "Porcelain", first.plus(7), 150_000));
        happen(
                "A kiln outage: K1 needs relining from " + first.plus(4) + " to " + first.plus(6)
                        + ", and must then heat up.",
                OverrideEvent.of(
                        plantId,
                        "reline-k1",
                        1,
                        "K1",
                        first.plus(4),
                        first.plus(6),
                        FixedWeek.Status.DOWN,
                        null,
                        "relining"));
        happen(
                "A gas price spike: from 4 to 20, from " + first.plus(17) + " to " + first.plus(20) + ".",
                PriceEvent.of(plantId, "gas", Instant.now(), Map.of(first.plus(17), 20.0, first.plus(21), 4.0)));
        happen(first.plus(2) + " and " + first.plus(3) + " close.", ActualEvent.closing(plantId, first.plus(3)));
    }

    private ForecastEvent forecast(int from, int to, double scale) {
        return ForecastEvent.of(plantId, Instant.now(), first.plus(from), SamplePlant.demand(from, to, scale));
    }

    private void happen(String words, Event... events) {
        audience.happens(words);
        for (Event event : events) {
            sender.send(Topic.of(event.kind()), EventJson.write(event));
        }
        JsonNode outcome = awaitOutcome();
        if (outcome.has("proposalId")) {
            happen(
                    "No MES has seen that plan. A planner approves it.",
                    new ApprovalEvent(plantId, outcome.get("proposalId").asText(), true, "demo", null));
        }
    }

    /** The next proposal, or the next replan that is not one for the meantime. */
    private JsonNode awaitOutcome() {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        JsonNode outcome = null;
        while (outcome == null) {
            if (System.nanoTime() > deadline) {
                throw new ClusterException(
                        "No replan came in " + PATIENCE.toMinutes() + " minutes. Is a solver running?");
            }
            for (ConsumerRecord<byte[], byte[]> record : replans.poll(Duration.ofMillis(200))) {
                if (record.value() != null && CloudEvents.text(record.key()).equals(plantId)) {
                    JsonNode message = Json.parse(record.value());
                    audience.replanned(message);
                    outcome = ReplanFailure.describes(message) || message.has("interim") ? outcome : message;
                }
            }
        }
        return outcome;
    }

    /** A plant's weeks never run backwards, so each telling on the same data needs a plant of its own. */
    private static String unusedName(Clients clients) {
        Set<String> used = new HashSet<>();
        clients.readAll(
                record -> used.add(CloudEvents.text(record.key())), Topic.PLANTS, Topic.FORECASTS, Topic.STATUS);
        return Stream.iterate(1, n -> n + 1)
                .map(n -> n == 1 ? NAME : NAME + "-" + n)
                .filter(name -> !used.contains(name))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void close() {
        sender.close();
        replans.close();
    }
}

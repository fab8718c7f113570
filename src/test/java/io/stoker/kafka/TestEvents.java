package io.stoker.kafka;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.ProblemJson;
import io.stoker.kafka.demo.SamplePlant;
import io.stoker.model.Problem;
import io.stoker.model.Week;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.rolling.event.Settings;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Events for the service's tests. */
public final class TestEvents {
    public static final Week FIRST = Week.of(2027, 1);

    /** The event clock, and solves that end soon. */
    public static final Settings QUICK =
            Settings.DEFAULT.withClock(Settings.Clock.EVENT, ZoneOffset.UTC).withSolving(0.3, 0.03, 100);

    /** For a case that judges the plan: its solves end at the same gap, however little of a core they get. */
    public static final Settings PATIENT = QUICK.withSolving(10, 0.03, 100);

    private TestEvents() {}

    public static Problem sample(String plantId) {
        return SamplePlant.problem(plantId, FIRST);
    }

    /** A problem as the plant event of this id. */
    public static JsonNode plant(String plantId, Problem problem, Settings settings) {
        ObjectNode event = EventJson.write(
                new PlantEvent(problem.plant(), settings.withHorizon(problem.weeks()), PlantEvent.Start.of(problem)));
        event.withObjectProperty("plant").put("id", plantId);
        return event;
    }

    public static JsonNode forecast(String plantId, Problem problem) {
        return EventJson.write(ForecastEvent.of(plantId, null, problem.firstWeek(), problem.demand()));
    }

    /** A new forecast for one product of the sample plant, in one week. */
    public static JsonNode forecast(String plantId, int week, double quantity) {
        return EventJson.write(ForecastEvent.of(plantId, null, FIRST.plus(week), Map.of("Floor", List.of(quantity))));
    }

    /** Sends the demand and then the plant, so that the first replan has both. */
    public static void define(StokerProcess stoker, String plantId, Problem problem, Settings settings) {
        stoker.send(Topic.FORECASTS, forecast(plantId, problem));
        stoker.send(Topic.PLANTS, plant(plantId, problem, settings));
    }

    public static void define(StokerProcess stoker, String plantId) {
        define(stoker, plantId, sample(plantId), QUICK);
    }

    /** Plans a sample plant, closes its first week, and waits for the replan that follows. */
    public static void defineAndCloseAWeek(StokerProcess stoker, String plantId) {
        define(stoker, plantId);
        stoker.awaitReplan(plantId, TestEvents::isPlanned);
        stoker.send(Topic.ACTUALS, EventJson.write(ActualEvent.closing(plantId, FIRST)));
        stoker.awaitReplan(
                plantId, replan -> replan.at("/problem/firstWeek").asText().equals("2027-W02"));
    }

    /** Whether a message of the replans topic is a schedule made for the demand. */
    public static boolean isPlanned(JsonNode message) {
        return message.path("frozenWeeks").asInt() > 0;
    }

    /** Changes one week of a sample plant's forecast, and waits for the replan that has it. */
    public static JsonNode replan(StokerProcess stoker, String plantId, double quantity) {
        stoker.send(Topic.FORECASTS, forecast(plantId, 20, quantity));
        return stoker.awaitReplan(plantId, message -> demand(message, "Floor", FIRST.plus(20)) == quantity);
    }

    /** A replan's demand in a week; NaN for a failure, or outside its horizon. */
    public static double demand(JsonNode replan, String product, Week week) {
        if (!replan.has("problem")) {
            return Double.NaN;
        }
        int t = Week.parse(replan.at("/problem/firstWeek").asText()).until(week);
        return replan.at("/problem/demand").path(product).path(t).asDouble(Double.NaN);
    }

    /** A plant whose lines each make every one of its products, with figures that do not compress. */
    public static Problem wide(int lines, int products) {
        Random random = new Random(1);
        ObjectNode problem = Json.object().put("firstWeek", FIRST.toString()).put("weeks", 52);
        ObjectNode plant = problem.putObject("plant").put("id", "wide");
        for (int p = 0; p < products; p++) {
            plant.withArray("products").addObject().put("id", "P" + p).put("holdingCost", 0.01);
            problem.withObjectProperty("inventory").put("P" + p, 200_000);
            ArrayNode demand = problem.withObjectProperty("demand").putArray("P" + p);
            random.ints(52, 0, 50_000 * lines / products).forEach(demand::add);
        }
        for (int l = 0; l < lines; l++) {
            ObjectNode line =
                    plant.withArray("lines").addObject().put("id", "K" + l).put("shutdownCost", 30_000);
            for (int p = 0; p < products; p++) {
                line.withArray("products")
                        .addObject()
                        .put("product", "P" + p)
                        .put("rate", 50_000)
                        .put("unitCost", 1 + random.nextDouble())
                        .put("idleCost", 10_000 + random.nextDouble())
                        .put("changeoverCost", 8000 + random.nextDouble());
            }
        }
        return ProblemJson.read(problem);
    }
}

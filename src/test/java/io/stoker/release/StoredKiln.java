package io.stoker.release;

import static io.stoker.release.StoredPlants.issuedAt;
import static io.stoker.release.StoredPlants.week;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.kafka.StokerProcess;
import io.stoker.kafka.TestEvents;
import io.stoker.kafka.Topic;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The synthetic plant in a release's saved data that has items, units, figures by day, order lines, prices, a heat-up
 * under way and a week that was reopened. It is saved at rest, in its third week.
 */
final class StoredKiln {
    static final String ID = "kiln";

    private static final String PLANT = """
            {"plant": {"id": "kiln", "resources": [{"id": "gas", "price": 2}],
              "products": [{"id": "A", "holdingCost": 0.01, "unit": "m2", "units": {"pallet": 50}, "formerIds": ["old-A"],
                "items": [{"id": "A-large", "factor": 2}, {"prefix": "A-"}]}],
              "lines": [
                {"id": "K1", "shutdownCost": 1500, "restartCost": 3000, "products": [
                  {"product": "A", "rate": 1000, "unitCost": 0.9, "idleCost": 120, "use": {"gas": 100}}]},
                {"id": "K2", "heatUpWeeks": 3, "heatUpCostPerWeek": 200, "products": [
                  {"product": "A", "rate": 900, "unitCost": 1.0, "idleCost": 100, "use": {"gas": 110}}]}]},
             "horizonWeeks": 13, "clock": "EVENT", "solveSeconds": 1, "debounceMillis": 50,
             "start": {"week": "2027-W01", "inventory": {"A-large": 500, "A-small": 1000}, "history": {
               "K1": [{"status": "PRODUCING", "product": "A"}], "K2": [{"status": "DOWN"}]}}}""";

    private final StokerProcess stoker;
    private final StoredPlants plants;

    StoredKiln(StokerProcess stoker) {
        this.stoker = stoker;
        plants = new StoredPlants(stoker);
    }

    /** Returns once all of it is planned. */
    void sendThePast() {
        stoker.send(Topic.PLANTS, PLANT);
        String entries = IntStream.rangeClosed(1, 20)
                .mapToObj(n -> "{'product': 'A-large', 'week': '%s', 'quantity': 175},".formatted(week(n))
                        + "{'product': 'A-small', 'day': '%s', 'days': 7, 'quantity': 7, 'unit': 'pallet'}"
                                .formatted(week(n).monday()))
                .collect(Collectors.joining(", "));
        send(Topic.FORECASTS, 0, "'replace': true, 'forecast': [" + entries + "]");
        send(Topic.PRICES, 0, "'resource': 'gas', 'prices': [{'week': '2027-W02', 'price': 3.5}]");
        plants.send(
                Topic.ORDERS,
                ID,
                "'orderId': 'SO-1', 'orderLine': '10', 'version': 1, 'product': 'old-A', 'due': '2027-W01',"
                        + " 'quantity': 16, 'unit': 'pallet', 'shipments': [{'week': '2027-01-05', 'quantity': 16}]");
        plants.send(
                Topic.OVERRIDES,
                ID,
                "'overrideId': 'relight', 'version': 1, 'line': 'K2', 'from': '2027-W02', 'to': '2027-W04',"
                        + " 'status': 'DOWN', 'heating': true");
        stoker.awaitReplan(
                ID,
                replan -> TestEvents.isPlanned(replan)
                        && TestEvents.demand(replan, "A", week(1)) == 800
                        && replan.at("/problem/fixed").toString().contains("heating")
                        && replan.at("/problem/plant/resources").toString().contains("3.5"));

        IntStream.range(0, 7)
                .forEach(day -> produced(0, "'day': '" + week(1).monday().plusDays(day) + "'", 140));
        close(1, 1, "'lines': [{'line': 'K2', 'status': 'DOWN', 'heating': false}]");
        produced(1, "'week': '2027-W02'", 1000);
        close(2, 1, "'closingInventory': {'A-large': 600, 'A-small': {'quantity': 24, 'unit': 'pallet'}}");
        produced(1, "'week': '2027-W03'", 860);
        long closed = close(3, 1, "'lines': []").get("revision").asLong();
        send(Topic.ACTUALS, 2, "'week': '2027-W03', 'reopenWeek': true");
        awaitReplan(3, closed);
    }

    /** Returns once the plant has been looked at again, after an event that changes nothing but its flags. */
    void askForAReview() {
        plants.send(
                Topic.ORDERS, ID, "'orderId': 'SO-2', 'version': 1, 'product': 'Z', 'due': '2027-W05', 'quantity': 1");
        stoker.until("flag on the order", () -> {
            JsonNode plant = plants.get(ID, "");
            return plant.path("flags").toString().contains("SO-2")
                    && plant.path("state").asText().equals("PLANNED");
        });
    }

    /** Returns the replan that follows. */
    JsonNode correctTheFirstWeekAndCloseTheThird() {
        produced(3, "'day': '2027-01-06'", 150);
        return close(3, 3, "'lines': []");
    }

    private void produced(int issue, String when, double quantity) {
        String line = "{'line': 'K1', 'status': 'PRODUCING', 'product': 'A-small', 'quantity': " + quantity + "}";
        send(Topic.ACTUALS, issue, when + ", 'lines': [" + line + "]");
    }

    private JsonNode close(int week, int issue, String fields) {
        long revision = plants.get(ID, "").path("revision").asLong();
        send(Topic.ACTUALS, issue, "'week': '" + week(week) + "', 'closeWeek': true, " + fields);
        return awaitReplan(week + 1, revision);
    }

    private JsonNode awaitReplan(int firstWeek, long afterRevision) {
        JsonNode replan = stoker.awaitReplan(
                ID,
                each -> each.path("revision").asLong() > afterRevision
                        && each.at("/problem/firstWeek")
                                .asText()
                                .equals(week(firstWeek).toString()));
        stoker.until(
                "status of the replan",
                () -> plants.get(ID, "").path("revision").asLong()
                        >= replan.get("revision").asLong());
        return replan;
    }

    private void send(Topic topic, int issue, String fields) {
        plants.send(topic, ID, "'issuedAt': '" + issuedAt(issue) + "', " + fields);
    }
}

package io.stoker.format.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.Samples;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.model.Problem;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProblemJsonTest {
    private static ObjectNode sample() {
        return (ObjectNode) Json.parse(Samples.bytes("paper-01-plant1-13w.json"));
    }

    private static List<Fault> faultsOf(JsonNode document) {
        return catchThrowableOfType(BadInputException.class, () -> ProblemJson.read(document))
                .faults();
    }

    @Test
    void everyEdgeCaseIsWrittenAsItWasRead() {
        for (JsonNode edge : Samples.edgeCases()) {
            Problem problem = ProblemJson.read(edge.get("problem"));
            JsonNode written = Json.parse(Json.bytes(ProblemJson.write(problem)));
            assertThat(Schemas.faults("problem", written)).isEmpty();
            assertThat(Schemas.unknownFields("problem", written)).isEmpty();
            assertThat(ProblemJson.read(written)).isEqualTo(problem);
        }
    }

    @Test
    void everyFaultIsNamedByItsPlace() {
        ObjectNode document = sample().put("firstWeek", "2027-W53");
        ((ObjectNode) document.at("/plant/lines/0/products/1")).put("rate", "fast");
        ((ObjectNode) document.at("/plant/lines/1/products/0")).put("product", "a");
        ((ObjectNode) document.at("/history/K1/0")).remove("product");
        ((ArrayNode) document.at("/demand/B")).remove(0);
        assertThat(faultsOf(document))
                .extracting(Fault::toString)
                .containsExactlyInAnyOrder(
                        "firstWeek: 2027 has no week 53: its weeks are W01 to W52.",
                        "plant.lines[0].products[1].rate: must be a number, not \"fast\".",
                        "plant.lines[1].products[0].product: The plant has no product \"a\". Maybe you meant \"A\".",
                        "history.K1[0].product: is missing; a line that is PRODUCING is set up for a product.",
                        "demand.B: has 12 values; the problem has 13 weeks.");
    }

    @Test
    void aProblemPastTheLimitsIsRefused() {
        assertThat(faultsOf(sample().put("weeks", 261)))
                .containsExactly(new Fault("weeks", "is 261; the limit is 260."));
    }

    @Test
    void aMisspeltFieldIsAWarningWithASuggestion() {
        ObjectNode document = sample();
        ((ObjectNode) document.at("/plant/products/0")).put("minInventroy", 5).putNull("backlogCost");
        List<Fault> warnings = new ArrayList<>();
        ProblemJson.read(document, warnings::add);
        assertThat(warnings)
                .containsExactly(new Fault(
                        "plant.products[0].minInventroy", "unknown field, ignored. Maybe you meant \"minInventory\"."));
    }

    @Test
    void theProductOfAHotWeekIsDroppedWithAWarning() {
        ObjectNode document = sample();
        document.putArray("fixed")
                .addObject()
                .put("line", "K1")
                .put("week", document.get("firstWeek").asText())
                .put("status", "HOT")
                .put("product", "A");
        List<Fault> warnings = new ArrayList<>();
        assertThat(ProblemJson.read(document, warnings::add).fixed().get(0).product())
                .isNull();
        assertThat(warnings).extracting(Fault::place).containsExactly("fixed[0].product");
    }

    @Test
    void aProductHasUpToFourStockTargetsEachWithAQuantityAndACost() {
        ObjectNode document = sample();
        ArrayNode targets = ((ObjectNode) document.at("/plant/products/0")).putArray("stockTargets");
        for (int k = 0; k < 4; k++) {
            targets.addObject().put("quantity", k).put("cost", 1);
        }
        Problem problem = ProblemJson.read(document);
        assertThat(ProblemJson.read(ProblemJson.write(problem))).isEqualTo(problem);

        targets.addObject().put("quantity", -1);
        assertThat(faultsOf(document))
                .extracting(Fault::place)
                .containsExactlyInAnyOrder(
                        "plant.products[0].stockTargets",
                        "plant.products[0].stockTargets[4].quantity",
                        "plant.products[0].stockTargets[4].cost");
    }

    @Test
    void brokenJsonIsNamedByLineAndColumn() {
        BadInputException bad = catchThrowableOfType(BadInputException.class, () -> Json.parse("{\n \"a\": [1, 2\n}"));
        assertThat(bad.faults().get(0).place()).startsWith("line 3, column");
        assertThat(catchThrowableOfType(BadInputException.class, () -> Json.parse("[".repeat(5000))))
                .hasMessageContaining("nested");
    }
}

package io.stoker.rolling;

import static io.stoker.rolling.Script.weeks;
import static org.assertj.core.api.Assertions.assertThat;

import io.stoker.model.Fault;
import io.stoker.rolling.engine.Engine;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.OrderEvent;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What is flagged and what is not, and what becomes of a flag. */
class FlagsTest {
    private static final String ORDER =
            "{'orderId': 'o', 'orderLine': '1', 'product': 'A', 'due': '2027-W02', %s 'quantity': %d}";

    private final Script plant = Script.kiln("").forecast(weeks("A", 1, 13, 10));

    static Stream<Arguments> kinds() {
        String line = "{'line': 'K1', 'status': 'PRODUCING', 'product': 'A', 'quantity': %d}";
        return Stream.of(
                Arguments.of(EventKind.ORDER, "version", ORDER),
                Arguments.of(
                        EventKind.OVERRIDE,
                        "version",
                        "{'overrideId': 'v', 'line': 'K1', %s 'from': '2027-W0%d', 'status': 'DOWN'}"),
                Arguments.of(
                        EventKind.FORECAST,
                        "issuedAt",
                        "{%s 'forecast': [{'product': 'B', 'week': '2027-W02', 'quantity': %d}]}"),
                Arguments.of(EventKind.ACTUAL, "issuedAt", "{%s 'week': '2027-W01', 'closingInventory': {'A': %d}}"),
                Arguments.of(EventKind.ACTUAL, "issuedAt", "{%s 'week': '2027-W01', 'lines': [" + line + "]}"));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void onlyADifferentEventOfEqualOrUnclearRankIsFlagged(EventKind kind, String field, String event) {
        IntFunction<String> rank =
                k -> field.equals("version") ? "'version': " + k + "," : "'issuedAt': '2026-12-0" + k + "',";
        plant.send(kind, event.formatted(rank.apply(2), 5))
                .send(kind, event.formatted(rank.apply(2), 5))
                .send(kind, event.formatted(rank.apply(1), 6))
                .send(kind, event.formatted(rank.apply(3), 7));
        assertThat(plant.flags()).isEmpty();
        assertThat(plant.send(kind, event.formatted(rank.apply(3), 8)).flags()).containsExactly(field);
        plant.send(kind, event.formatted("", 9)).send(kind, event.formatted(rank.apply(4), 4));
        assertThat(plant.rig.status().flags()).last().satisfies(flag -> {
            assertThat(flag.reason()).isEqualTo(Flag.Reason.PASSED_OVER);
            assertThat(flag.cause()).contains(field);
        });
    }

    @Test
    void aFindingStaysAcknowledgedWhileItLasts() {
        String order = "'orderId': 'o', 'product': 'C', 'due': '2027-W02', 'quantity': ";
        acknowledge(plant.order(order + 5));
        assertThat(plant.order(order + 6).rig.restart().status().flags())
                .singleElement()
                .matches(Flag::acknowledged);
        assertThat(plant.order(order + 0).flags()).isEmpty();
        assertThat(plant.order(order + 7).rig.status().flags()).singleElement().matches(flag -> !flag.acknowledged());
    }

    @Test
    void aWarningCanBeAcknowledgedAndLapsesAfterFourWeeks() {
        long revision = plant.rig.replan().revision();
        acknowledge(plant.actual("'week': '2027-W01', 'closeweek': true"));
        assertThat(plant.rig.status().flags()).singleElement().matches(Flag::acknowledged);
        assertThat(plant.rig.replan().revision()).isEqualTo(revision);
        assertThat(plant.close(4).flags()).isEmpty();
    }

    @Test
    void aFloodOfOneFlagIsCountedAndPushesNoOtherOut() {
        plant.actual("'week': '2027-W01', 'closeweek': true");
        for (int k = 0; k < 60; k++) {
            plant.rig.send(OrderEvent.of("p", "o" + k / 2, 1, "A", Rig.W1, k));
        }
        assertThat(plant.rig.settle().status().flags()).hasSize(11);
        assertThat(Pattern.compile("Not listed: (\\d+)")
                        .matcher(plant.rig.flags())
                        .results()
                        .mapToInt(more -> Integer.parseInt(more.group(1)))
                        .sum())
                .isEqualTo(20);
    }

    @Test
    void aDeadLetterFromBeforeItsPlantIsShownOnceThePlantIsDefined() {
        Script later = new Script("q");
        Step step = Engine.flagDeadLetter(
                later.rig.store, "q", EventKind.ORDER, List.of(new Fault("due", "is missing.")), later.rig.now);
        assertThat(step).isEqualTo(new Step(List.of(), null));
        assertThat(later.define("").flags()).containsExactly("due");
    }

    private static void acknowledge(Script plant) {
        plant.send(
                EventKind.PLANT,
                "{'acknowledge': ['" + plant.rig.status().flags().get(0).id() + "']}");
    }
}

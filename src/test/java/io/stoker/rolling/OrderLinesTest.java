package io.stoker.rolling;

import static io.stoker.rolling.Script.weeks;
import static org.assertj.core.api.Assertions.assertThat;

import io.stoker.rolling.event.OrderEvent;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Order lines, cancellations and returns. */
class OrderLinesTest {
    private static final String SHIPPED = ", 'shipments': [{'week': '2027-W01', 'quantity': %d}]";

    private final Script plant = Script.kiln("").forecast(weeks("A", 1, 13, 0));

    @Test
    void aCancellationWithoutALineCancelsEveryLineEvenOneThatComesLate() {
        plant.order(line("10", 1, 100) + SHIPPED.formatted(30)).order(line("20", 1, 200));
        assertThat(plant.order("'orderId': 'o', 'orderLine': '20', 'version': 2, 'cancelled': true")
                        .demand("A", 2))
                .containsExactly(30.0, 70.0);
        plant.order("'orderId': 'o', 'version': 3, 'cancelled': true").order(line("30", 2, 400) + SHIPPED.formatted(5));
        assertThat(plant.demand("A", 2)).containsExactly(35.0, 0.0);
        assertThat(plant.order(line("20", 4, 200)).demand("A", 2)).containsExactly(35.0, 200.0);
        assertThat(plant.flags()).isEmpty();
    }

    @Test
    void aLineThatOutranksTheWholeOrdersCancellationIsFlagged() {
        plant.order(line("10", 5, 100)).order("'orderId': 'o', 'version': 2, 'cancelled': true");
        assertThat(plant.rig.flags()).contains("Order o line 10 stays open");
        assertThat(plant.order("'orderId': 'o', 'cancelled': true").demand("A", 2))
                .containsOnly(0.0);
        assertThat(plant.flags()).isEmpty();
    }

    @Test
    void aCancellationsOwnShipmentsReplaceTheOrdersAndOutliveABareOne() {
        plant.order(line("10", 1, 100) + SHIPPED.formatted(30))
                .order("'orderId': 'o', 'version': 2, 'cancelled': true" + SHIPPED.formatted(40))
                .order("'orderId': 'o', 'version': 3, 'cancelled': true");
        assertThat(plant.demand("A", 2)).containsExactly(40.0, 0.0);
        assertThat(plant.order("'orderId': 'o', 'version': 4, 'cancelled': true, 'shipments': []")
                        .demand("A", 2))
                .containsOnly(0.0);
    }

    @Test
    void anUntrackedOrderThatIsCancelledAfterItsWeekIsFlagged() {
        plant.order(line("10", 1, 100)).close(2).order("'orderId': 'o', 'cancelled': true");
        assertThat(plant.flags()).containsExactly("shipments");
    }

    @Test
    void anOrderThatIsHeldWithAndWithoutALineIsFlagged() {
        plant.order("'orderId': 'o', 'product': 'A', 'due': '2027-W02', 'quantity': 5")
                .order(line("10", 1, 100));
        assertThat(plant.demand("A", 2)).endsWith(105.0);
        assertThat(plant.rig.flags()).contains("both with and without an orderLine");
    }

    @Test
    void aReturnConsumesNoForecastAndWhatItLeavesOverCountsInTheNextWeek() {
        plant.forecast(weeks("A", 1, 13, 100)).order(line("10", 1, -250)).order(line("20", 1, 40));
        assertThat(plant.demand("A", 5)).containsExactly(100.0, 0.0, 0.0, 50.0, 100.0);
        assertThat(plant.pages().get("demand/A").at("/weeks/1").toString())
                .isEqualTo("{'week':'2027-W02','forecast':100,'filled':false,'unconsumed':60,'orders':-210,'demand':0}"
                        .replace('\'', '"'));
    }

    @Test
    void everyOrderIsOnOnePageAndAChangeSendsOnlyThatOne() {
        plant.rig.checksSchemas = false;
        IntStream.range(0, 2500).forEach(k -> plant.rig.send(OrderEvent.of("p", "o" + k, 1, "A", Rig.W1, 1)));
        plant.rig.settle();
        assertThat(plant.pages().values().stream()
                        .map(page -> page.path("orders").size())
                        .filter(size -> size > 0))
                .allMatch(size -> size < 1000)
                .satisfies(sizes ->
                        assertThat(sizes.stream().mapToInt(size -> size).sum()).isEqualTo(2500));
        plant.rig.effects.clear();
        assertThat(plant.order("'orderId': 'o7', 'cancelled': true").pages().keySet())
                .filteredOn(page -> !page.startsWith("stock/"))
                .hasSize(2)
                .contains("demand/A");
    }

    private static String line(String line, int version, int quantity) {
        return "'orderId': 'o', 'orderLine': '%s', 'version': %d, 'product': 'A', 'due': '2027-W02', 'quantity': %d"
                .formatted(line, version, quantity);
    }
}

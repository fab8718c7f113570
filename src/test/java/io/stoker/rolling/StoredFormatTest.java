package io.stoker.rolling;

import static io.stoker.rolling.Rig.ID;
import static io.stoker.rolling.Rig.order;
import static io.stoker.rolling.Rig.week;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stoker.model.LineWeek;
import io.stoker.rolling.engine.Restorer;
import io.stoker.rolling.event.ActualEvent;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * {@code state-format-1.tsv} is a store as the first release wrote it, in week 3 with a request in flight. It must stay
 * readable, so it is never written again: a new format gets a file of its own.
 */
class StoredFormatTest {
    private final Rig rig = new Rig();

    @Test
    void aStoreOfTheFirstFormatGoesOn() throws IOException {
        load("state-format-1.tsv", 1);
        rig.restart().pass(Duration.ofMinutes(1)).work();
        assertThat(rig.replan().revision()).isEqualTo(4);
        assertThat(rig.replan().triggers()).extracting(Trigger::kind).containsExactly(Trigger.Kind.FORECAST);

        rig.settle(order("SO-1", 9, 999), ActualEvent.closing(ID, week(3)));
        assertThat(rig.ledger())
                .as("weeks that were sent are not sent again")
                .extracting(ClosedWeek::week)
                .containsExactly(week(3));
        assertThat(rig.replan().problem().historyOf("K1").subList(0, 3))
                .containsExactly(LineWeek.producing("A"), LineWeek.idle("A"), LineWeek.producing("A"));
        assertThat(rig.demand(3)).containsExactly(80.0 + 30, 80.0, 80.0);
        assertThat(rig.ledger().get(0).products().get(0))
                .isEqualTo(new ClosedWeek.Stock("A", 250, 100, 80, 270, false));
        assertThat(rig.status().overrides()).extracting(ActiveOverride::author).containsExactly("ann");
        assertThat(rig.flags()).contains("closeweek");
    }

    /** {@code state-format-2.tsv} is a plant with items as 0.2.0 left it, at rest after 13 weeks. The figures are that release's. */
    @Test
    void aStoreOfTheSecondFormatOpensWithNoReplanAndTheSameLedger() throws IOException {
        load("state-format-2.tsv", 2);
        rig.now = rig.now.plus(Duration.ofDays(1));
        assertThat(rig.restart().settle().all(Replan.class)).isEmpty();

        rig.take(Restorer.republish(rig.store, rig.now));
        List<ClosedWeek> ledger = rig.settle().ledger();
        assertThat(ledger).hasSize(13);
        assertThat(ledger.get(12).products())
                .extracting(ClosedWeek.Stock::closing)
                .containsExactly(300.8, 863.6);
        assertThat(ledger.stream().mapToDouble(week -> week.cost().total()).sum())
                .isCloseTo(3521.483, within(1e-3));
    }

    private void load(String name, int format) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/rolling/" + name)) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split("\t", 2))
                    .forEach(entry ->
                            rig.store.put(entry[0], ((char) format + entry[1]).getBytes(StandardCharsets.UTF_8)));
        }
    }
}

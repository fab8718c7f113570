package io.stoker.rolling;

import static io.stoker.rolling.Rig.ID;
import static io.stoker.rolling.Rig.SETTINGS;
import static io.stoker.rolling.Rig.define;
import static io.stoker.rolling.Rig.forecast;
import static io.stoker.rolling.Rig.kiln;
import static io.stoker.rolling.Rig.plant;
import static io.stoker.rolling.Rig.week;
import static org.assertj.core.api.Assertions.assertThat;

import io.stoker.model.LineWeek;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.AdoptionEvent;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Demand has gone, but a high change cost keeps the kiln producing. */
class AdoptionTest {
    private static final List<Double> DEAR = Collections.nCopies(13, 1000.0);

    private final Rig rig = new Rig()
            .settle(
                    define(plant(kiln("K1", "A")), SETTINGS.withChangeCost(DEAR).withFrozenWeeks(2), 0),
                    forecast("A", 100))
            .settle(forecast("A", 0));

    @Test
    void oneReplanIgnoresChangeCostsAndKeepsFrozenWeeks() {
        assertThat(rig.planned("K1")).isEqualTo("A".repeat(13));
        rig.settle(new AdoptionEvent(ID, 2, Map.of(), "ann"));
        assertThat(rig.planned("K1")).isEqualTo("AA" + ".".repeat(11));
        assertThat(rig.replan().revision()).isEqualTo(3);
        assertThat(rig.replan().summary()).startsWith("ann adopted a plan made afresh. 11 weeks change");
        assertThat(rig.replan().schedule().cost().change()).isZero();
        assertThat(rig.closeWeeks(1).replan().problem().changeCost()).isEqualTo(DEAR);
    }

    @Test
    void aRepeatIsQuietAndAStaleOneIsFlagged() {
        AdoptionEvent adoption = new AdoptionEvent(ID, 2, Map.of(), null);
        rig.settle(adoption).settle(adoption);
        assertThat(rig.flags()).doesNotContain("adopted");
        rig.settle(new AdoptionEvent(ID, 1, Map.of(), null));
        assertThat(rig.flags()).contains("for revision 1 was not adopted, since the latest is 3");
        assertThat(rig.replan().revision()).isEqualTo(3);
    }

    @Test
    void itOutlastsAnOvertakenSolveAndARestart() {
        rig.send(new AdoptionEvent(ID, 2, Map.of("K1", Collections.nCopies(13, LineWeek.DOWN)), null))
                .pass(Duration.ofSeconds(1));
        rig.send(ActualEvent.closing(ID, week(1))).restart().settle();
        assertThat(rig.replan().revision()).isEqualTo(3);
        assertThat(rig.planned("K1")).isEqualTo("AA" + ".".repeat(11));
        assertThat(rig.last(SolveRequest.class).start().of("K1")).hasSize(12);
    }

    @Test
    void aPlanThatDoesNotFitIsOnlyAStart() {
        List<LineWeek> strange = Collections.nCopies(40, LineWeek.producing("Z"));
        rig.settle(new AdoptionEvent(ID, 2, Map.of("K1", strange, "K9", strange), null));
        assertThat(rig.planned("K1")).isEqualTo("AA" + ".".repeat(11));
    }
}

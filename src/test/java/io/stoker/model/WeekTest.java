package io.stoker.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneId;
import org.junit.jupiter.api.Test;

class WeekTest {
    @Test
    void newYearsDay2027IsInThe53rdWeekOf2026() {
        assertThat(Week.parse("2027-01-01")).hasToString("2026-W53");
        assertThat(Week.of(2026, 53).plus(1)).hasToString("2027-W01");
        assertThat(Week.of(2027, 2).until(Week.of(2026, 52))).isEqualTo(-3);
    }

    @Test
    void aWeekThatTheYearLacksIsRefused() {
        assertThatThrownBy(() -> Week.parse("2027-W53")).hasMessage("2027 has no week 53: its weeks are W01 to W52.");
        assertThatThrownBy(() -> Week.parse("next Monday")).hasMessageContaining("is not a week");
    }

    @Test
    void aTimestampIsPlacedInThePlantsZone() {
        ZoneId berlin = ZoneId.of("Europe/Berlin");
        assertThat(Week.parse("2027-01-10T23:30:00Z")).hasToString("2027-W01");
        assertThat(Week.parse("2027-01-10T23:30:00Z", berlin)).hasToString("2027-W02");
        assertThat(Week.parse("2027-01-10 23:30", berlin)).hasToString("2027-W01");
    }
}

package io.stoker.kafka.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.Test;

class AlarmsTest {
    private static final Instant NOW = Instant.parse("2027-01-04T06:00:00Z");

    private final MockProcessorContext<Void, Void> context = new MockProcessorContext<>();
    private final List<String> rung = new ArrayList<>();

    @Test
    void anAlarmSetBeforeTheContextHasAClockIsNotLate() {
        context.setCurrentSystemTimeMs(0);
        Alarms alarms = new Alarms(context, rung::add);
        alarms.set("due", NOW.minusSeconds(1));
        alarms.set("later", NOW.plusSeconds(7));
        assertThat(pending())
                .extracting(MockProcessorContext.CapturedPunctuator::getInterval)
                .containsExactly(Duration.ofMillis(1));

        punctuate();
        assertThat(rung).containsExactly("due");
        assertThat(pending())
                .extracting(MockProcessorContext.CapturedPunctuator::getInterval)
                .containsExactly(Duration.ofSeconds(7));
    }

    @Test
    void withNothingDueThereIsNoPunctuation() {
        context.setCurrentSystemTimeMs(0);
        Alarms alarms = new Alarms(context, rung::add);
        alarms.set("withdrawn", NOW);
        alarms.set("withdrawn", null);
        punctuate();
        assertThat(rung).isEmpty();
        assertThat(pending()).isEmpty();
    }

    private void punctuate() {
        context.setCurrentSystemTimeMs(NOW.toEpochMilli());
        pending().get(0).getPunctuator().punctuate(NOW.toEpochMilli());
    }

    private List<MockProcessorContext.CapturedPunctuator> pending() {
        return context.scheduledPunctuators().stream()
                .filter(each -> !each.cancelled())
                .toList();
    }
}

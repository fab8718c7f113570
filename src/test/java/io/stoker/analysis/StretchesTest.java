package io.stoker.analysis;

import static io.stoker.analysis.Kilns.KILN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stoker.Samples;
import io.stoker.model.Cost;
import io.stoker.model.Evaluator;
import io.stoker.model.FixedWeek;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.model.Week;
import io.stoker.solve.Solver;
import io.stoker.solve.core.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StretchesTest {
    @Test
    void aShortStretchIdlesBecauseItIsCheaper() {
        Stretch stretch = only(Kilns.problem(KILN, 5), "AaaaA");

        assertThat(stretch.from()).isEqualTo(Week.of(2027, 2));
        assertThat(stretch.idle().cost()).isEqualTo(3 * 12_000);
        assertThat(stretch.shutdown().cost()).isEqualTo(45_000 + 3 * 4_000 + 8_000);
        assertThat(stretch.indifferenceWeeks()).isEqualTo(53_000 / 8_000.0);
        assertThat(stretch.decidedBy()).isEqualTo("cost");
        assertThat(stretch.explanation()).isEqualTo("Shutting down would cost 29,000 more.");
    }

    @Test
    void aChangeoverThatIsPaidEitherWayDoesNotCountAgainstTheShutdown() {
        Stretch stretch = only(Kilns.problem(KILN, 9), "A-------B");

        assertThat(stretch.choice()).isEqualTo(Stretch.Choice.SHUTDOWN);
        assertThat(stretch.idle().cost()).isEqualTo(7 * 12_000 + 8_000);
        assertThat(stretch.indifferenceWeeks()).isEqualTo(45_000 / 8_000.0);
        assertThat(stretch.decidedBy()).isEqualTo("cost");
    }

    @Test
    void aShutdownThatHasBegunIsNotChargedAgain() {
        Stretch stretch = only(Kilns.problem(KILN, 3).withHistory(Map.of("K1", Kilns.weeks("-"))), "--A");

        assertThat(stretch.shutdown().cost()).isEqualTo(2 * 4_000 + 8_000);
        assertThat(stretch.indifferenceWeeks()).isZero();
    }

    @Test
    void theRuleThatForbidsTheCheaperWayIsNamed() {
        Problem plantLimit = Kilns.problem(KILN, 5);
        plantLimit = plantLimit.withPlant(plantLimit.plant().withMaxIdleWeeks(2));

        assertThat(only(Kilns.problem(KILN.withIdleLimits(2, null), 5), "A---A").explanation())
                .isEqualTo("Idling would save 29,000, but the line may idle only 2 weeks in a row.");
        assertThat(only(Kilns.problem(KILN.withIdleLimits(null, 2), 5), "A---A").decidedBy())
                .isEqualTo("maxIdleWeeks");
        assertThat(only(plantLimit, "A---A").decidedBy()).isEqualTo("plant.maxIdleWeeks");
        assertThat(only(Kilns.problem(KILN.withAbilities(false, true), 9), "AaaaaaaaA")
                        .decidedBy())
                .isEqualTo("canShutDown");
        assertThat(only(Kilns.problem(KILN.withMinimums(8, 1), 9), "AaaaaaaaA").decidedBy())
                .isEqualTo("minDownWeeks");
    }

    @Test
    void anOutageDecidesUnlessTheLineWouldBeDownAnyway() {
        FixedWeek outage = FixedWeek.of("K1", Week.of(2027, 2), LineWeek.DOWN);

        assertThat(only(Kilns.problem(KILN, 3).withFixed(List.of(outage)), "A-A")
                        .decidedBy())
                .isEqualTo("fixed");
        assertThat(only(Kilns.problem(KILN, 11).withFixed(List.of(outage)), "A---------A")
                        .decidedBy())
                .isEqualTo("cost");
    }

    @Test
    void aDearerWayIsPutDownToChangeCostsOrElseToTheSearch() {
        Problem problem = Kilns.problem(KILN, 3);
        Problem published = problem.withPrevious(Kilns.plan("A-A").lines(), List.of(0.0, 50_000.0));

        assertThat(only(published, "A-A").decidedBy()).isEqualTo("changeCost");
        assertThat(only(problem, "A-A").decidedBy()).isEqualTo("search");
    }

    @Test
    void thereIsNoIndifferencePointWhenAWeekDownCostsAsMuchAsAnIdleOne() {
        Stretch stretch = only(Kilns.problem(KILN.withShutdownCosts(1, 1, 12_000), 3), "Aaa");

        assertThat(stretch.indifferenceWeeks()).isNull();
        assertThat(stretch.openEnded()).isTrue();
    }

    @Test
    void theTwoPricesDifferByWhatTheWholeScheduleWould() {
        Problem problem = Samples.problem("rules-02-plant2-26w");
        Schedule schedule = Solver.solve(problem, Limits.ofWork(20));
        List<Stretch> stretches = Stretches.of(problem, schedule.plan());

        assertThat(stretches).isNotEmpty();
        for (Stretch stretch : stretches) {
            Map<String, List<LineWeek>> lines = new HashMap<>(schedule.plan().lines());
            List<LineWeek> row = new ArrayList<>(lines.get(stretch.line()));
            int from = problem.firstWeek().until(stretch.from());
            Collections.fill(row.subList(from, from + stretch.weeks()), LineWeek.DOWN);
            lines.put(stretch.line(), row);
            Cost down = Evaluator.evaluate(problem, new Plan(lines)).cost();
            double difference = down.total()
                    - down.change()
                    - schedule.cost().total()
                    + schedule.cost().change();
            assertThat(stretch.shutdown().cost() - stretch.cost()).isCloseTo(difference, within(1e-4));
        }
    }

    private static Stretch only(Problem problem, String letters) {
        List<Stretch> stretches = Kilns.analyse(problem, letters).stretches();
        assertThat(stretches).hasSize(1);
        return stretches.get(0);
    }
}

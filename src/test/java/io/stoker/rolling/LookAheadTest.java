package io.stoker.rolling;

import static io.stoker.rolling.Rig.ID;
import static io.stoker.rolling.Rig.SETTINGS;
import static io.stoker.rolling.Rig.define;
import static io.stoker.rolling.Rig.forecast;
import static io.stoker.rolling.Rig.kiln;
import static io.stoker.rolling.Rig.order;
import static io.stoker.rolling.Rig.plant;
import static org.assertj.core.api.Assertions.assertThat;

import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Schedule;
import io.stoker.model.StockLimit;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.rolling.problem.ReplanProblem;
import io.stoker.rolling.problem.ReplanSolver;
import io.stoker.solve.Solver;
import io.stoker.solve.core.Limits;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Plans whose end only the weeks after the horizon can judge. */
class LookAheadTest {
    private static final Line SLOW = kiln("K1", "A").withMinimums(20, 1).withHeatUp(2, 10);

    private final Rig rig = new Rig();

    @Test
    void aKilnThatMustStayDownPastTheHorizonDoesNotShutDownIntoBacklog() {
        List<Replan> replans = Script.playing("long-min-down").rig.all(Replan.class);
        assertThat(replans.get(replans.size() - 1).schedule().firstWeek()).isEqualTo(Rig.week(27));
        assertThat(replans)
                .allSatisfy(replan -> assertThat(replan.schedule().shortfalls()).isEmpty());
    }

    @Test
    void thePublishedProblemHasTheHorizonsWeeksAndNoCheaperPlan() {
        rig.settle(define(plant(SLOW), SETTINGS.withEndCover(4), 900), forecast("A", 60));
        for (int week = 0; week < 3; week++) {
            Replan replan = rig.closeWeeks(1).replan();
            Schedule schedule = replan.schedule();
            Evaluation own = Evaluator.evaluate(replan.problem(), schedule.plan());
            assertThat(schedule.weeks()).isEqualTo(13);
            assertThat(own.faults()).isEmpty();
            assertThat(own.score().keepsLimits()).isTrue();
            double least =
                    Solver.solve(replan.problem(), Limits.ofWork(50)).cost().total();
            assertThat(schedule.lowerBound()).isBetween(0.99 * least, least + 1e-6);
            assertThat(schedule.cost().total()).isLessThan(1.001 * least);
        }
    }

    @Test
    void demandPastTheHorizonGivesAReplanOnlyWhereAShutdownThatIsDueDecidesIt() {
        rig.settle(define(plant(SLOW), SETTINGS, 3000), forecast("A", 60));
        assertThat(rig.planned("K1")).isEqualTo(".".repeat(13));
        assertThat(rig.settle(order("far", 40, 900)).replan().revision()).isEqualTo(1);
        assertThat(rig.settle(order("near", 18, 900)).replan().revision()).isEqualTo(2);
    }

    @Test
    void aShutdownThatOnlyTheEndCausesIsNotPlanned() {
        Plant plant = plant(kiln("K1", "A").withShutdownCosts(20, 40, 5).withHeatUp(2, 150));
        rig.settle(define(plant, SETTINGS.withEndCover(4), 100), forecast("A", 60));
        SolveRequest request = rig.last(SolveRequest.class);
        assertThat(ReplanSolver.solve(request.withAhead(null), rig.limits)
                        .schedule()
                        .plan()
                        .of("K1"))
                .as("with no look past the horizon")
                .last()
                .matches(week -> Heat.of(week) == Heat.COLD);
        assertThat(rig.planned("K1")).doesNotContain(".");

        Solution whatIf =
                ReplanSolver.solve(new ReplanProblem(rig.last(Outlook.class)).comparableRequest(), rig.limits);
        assertThat(whatIf.schedule().plan().of("K1")).allMatch(week -> Heat.of(week) == Heat.HOT);
    }

    @Test
    void aShutdownThatTheLaterWeeksBearOutStaysAndFixesNothing() {
        rig.settle(
                define(plant(kiln("K1", "A")), SETTINGS, 0),
                ForecastEvent.of(ID, null, Rig.W1, Map.of("A", List.of(100.0, 100.0, 0.0, 0.0, 0.0, 0.0))));
        assertThat(rig.planned("K1")).isEqualTo("AA" + ".".repeat(11));
        assertThat(rig.replan().problem().fixed()).isEmpty();
    }

    @Test
    void anOldPlanThatOnlyLeavesLessBreaksNoLimit() {
        rig.settle(define(plant(kiln("K1", "A")), SETTINGS.withEndCover(4), 400), forecast("A", 60));
        Replan replan = rig.settle(forecast("A", 60, 60, 60, 60, 60, 60, 60, 60, 60, 60, 60, 60, 200, 60, 60, 60, 60))
                .replan();
        assertThat(replan.keep().saving()).isNegative();
        assertThat(replan.keep().shortfall()).isZero();
        assertThat(replan.summary()).contains("would leave too little stock at the horizon's end");
    }

    @Test
    void aKilnThatIsLitForAHardMinimumComesWithItsPrice() {
        Plant plant = plant(kiln("K1", "A"), kiln("K2", "A").withHeatUp(1, 40))
                .withProducts(List.of(Product.of("A", 0.01).withLimits(StockLimit.of(200), StockLimit.NONE)));
        Map<String, List<LineWeek>> history =
                Map.of("K1", List.of(LineWeek.producing("A")), "K2", List.of(LineWeek.DOWN));
        rig.settle(
                new PlantEvent(plant, SETTINGS, new PlantEvent.Start(Rig.W1, Map.of("A", 200.0), history)),
                forecast("A", 99));
        assertThat(rig.notes()).doesNotContain("hard minimum");
        assertThat(rig.settle(Rig.count(1, "A", 194)).notes())
                .contains("hard minimum of A restarts K2", "at most 6 below", "belowMinCost");

        Rig first = new Rig()
                .settle(
                        new PlantEvent(plant, SETTINGS, new PlantEvent.Start(Rig.W1, Map.of("A", 194.0), history)),
                        forecast("A", 99));
        assertThat(first.notes()).contains("hard minimum of A restarts K2", "at most 5 below");
    }
}

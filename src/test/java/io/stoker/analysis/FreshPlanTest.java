package io.stoker.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.rolling.Replan;
import io.stoker.solve.Solver;
import io.stoker.solve.core.Limits;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FreshPlanTest {
    /** Change costs hold on to a shutdown of two weeks, for which idling is 37,000 cheaper. */
    private static final Problem HELD = Kilns.problem(Kilns.KILN, 4)
            .withDemand(Map.of("A", List.of(20_000.0, 0.0, 0.0, 20_000.0)))
            .withPrevious(Kilns.plan("A--A").lines(), Collections.nCopies(4, 100_000.0));

    private static final Problem DEAR_TO_HOLD = HELD.withPlant(HELD.plant()
            .withProducts(HELD.plant().products().stream()
                    .map(product -> product.withHoldingCost(10))
                    .toList()));

    @Test
    void theOptimumWithChangeCostsSaysSoAndTheFreshPlanIsCheaper() {
        FreshPlan offer = offer(replan(1));

        assertThat(offer.current().status()).isEqualTo(Schedule.Status.OPTIMAL);
        assertThat(StatusMeaning.of(offer.problem(), offer.current()))
                .contains("once the price of changing published weeks is counted");
        assertThat(offer.fresh().plan()).isEqualTo(Kilns.plan("AaaA"));
        assertThat(offer.summary())
                .isEqualTo("Planning afresh would save 37,000 (36.63%) and change 2 weeks on K1, from 2027-W02.");
        assertThat(StatusMeaning.of(FreshPlan.problemOf(replan(1)), offer.fresh()))
                .isEqualTo("Optimal: no plan costs less, to within 0.01%.");
    }

    @Test
    void lessRiskIsBetterButSavesNoMoney() {
        Problem problem = Kilns.withTarget(Kilns.problem(Kilns.KILN, 1), 20_000, 1);
        FreshPlan offer =
                new FreshPlan(problem, Solver.price(problem, Kilns.plan("a")), Solver.price(problem, Kilns.plan("A")));

        assertThat(offer.summary()).startsWith("Planning afresh would keep stock nearer its targets, for 8,200 more,");
        assertThat(Outline.of(problem, offer.current()).cost().total()).isEqualTo(12_000);
        assertThat(StatusMeaning.of(problem, offer.current())).contains("stock below its targets, which nobody pays");
    }

    @Test
    void frozenWeeksStand() {
        FreshPlan offer = offer(replan(2));

        assertThat(offer.isBetter()).isFalse();
        assertThat(offer.changes()).isEmpty();
    }

    @Test
    void onlyAPlanThatKeepsTheRulesAndIsNoWorseCanBeAdopted() {
        assertThatCode(() -> FreshPlan.requireAdoptable(replan(1), Kilns.plan("AaaA")))
                .doesNotThrowAnyException();
        assertThatThrownBy(() -> FreshPlan.requireAdoptable(replan(2), Kilns.plan("AaaA")))
                .hasMessageContaining("K1 2027-W02: the week is fixed as DOWN");
        assertThatThrownBy(() -> FreshPlan.requireAdoptable(replan(1), Kilns.plan("Aaaa")))
                .hasMessageContaining("breaks its stock limits further");
    }

    private static FreshPlan offer(Replan replan) {
        return new FreshPlan(replan.problem(), replan.schedule(), solve(FreshPlan.problemOf(replan)));
    }

    private static Replan replan(int frozenWeeks) {
        return new Replan(
                "jackson",
                7,
                Instant.EPOCH,
                "",
                List.of(),
                List.of(),
                null,
                List.of(),
                frozenWeeks,
                DEAR_TO_HOLD,
                solve(DEAR_TO_HOLD));
    }

    private static Schedule solve(Problem problem) {
        return Solver.solve(problem, Limits.ofWork(30));
    }
}

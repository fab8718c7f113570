package io.stoker.rolling;

import static io.stoker.rolling.Rig.ID;
import static io.stoker.rolling.Rig.W1;
import static io.stoker.rolling.Rig.define;
import static io.stoker.rolling.Rig.week;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stoker.format.json.ProblemJson;
import io.stoker.model.Cost;
import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Resource;
import io.stoker.model.Schedule;
import io.stoker.model.Steps;
import io.stoker.model.Week;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.rolling.event.PriceEvent;
import io.stoker.rolling.problem.ImposedWeeks;
import io.stoker.solve.core.Limits;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random histories of plants with every kiln rule, under prices that change and are corrected late. */
class KilnHistoriesTest {
    private static final int WEEKS = 30;
    private static final double OWN_PRICE = 2;
    private static final double LAST_DEMAND = 70;

    private final Rig rig = new Rig();
    private final NavigableMap<Week, Double> sentPrices = new TreeMap<>();
    private final NavigableMap<Week, Double> paidPrices = new TreeMap<>();
    private final List<FixedWeek> imposed = new ArrayList<>();

    @ParameterizedTest
    @MethodSource("io.stoker.rolling.ConsistencyTest#seeds")
    void theLedgerIsTheExecutedSchedulePricedOnceAndNoHeatUpIsSkipped(long seed) {
        rig.checksSchemas = false;
        rig.limits = Limits.ofWork(1);
        RandomEvents random = new RandomEvents(seed);
        Plant plant = kilns(random);
        PlantEvent first = define(plant, Rig.SETTINGS.withFrozenWeeks(random.between(0, 4)), 300);
        List<Double> flat = Collections.nCopies(WEEKS + 20, LAST_DEMAND);
        rig.settle(first, ForecastEvent.of(ID, Instant.EPOCH, W1, new TreeMap<>(Map.of("A", flat, "B", flat))));
        for (int week = 1; week <= WEEKS; week++) {
            live(week, random);
        }
        rig.settle();

        Map<String, List<Double>> demand = new HashMap<>();
        Cost booked = Cost.ZERO;
        for (ClosedWeek closed : rig.ledger()) {
            booked = booked.plus(closed.cost());
            closed.products()
                    .forEach(stock -> demand.computeIfAbsent(stock.product(), key -> new ArrayList<>())
                            .add(stock.demand()));
        }
        // Idle budgets are for a horizon's worth of weeks, not for the whole history.
        Plant paid = plant.withMaxIdleWeeks(null)
                .withLines(plant.lines().stream()
                        .map(line -> line.withIdleLimits(null, null))
                        .toList())
                .withResources(List.of(plant.resource("gas").withPrice(Steps.reachingBack(paidPrices))));
        Evaluation once = Evaluator.evaluate(
                Problem.of(paid, W1, WEEKS)
                        .withInventory(first.start().inventory())
                        .withHistory(first.start().history())
                        .withDemand(demand)
                        .withFixed(imposed),
                new Plan(RandomEvents.LINES.stream().collect(Collectors.toMap(line -> line, rig::ran))));
        assertThat(once.faults()).isEmpty();
        booked.byKind()
                .forEach((kind, cost) ->
                        assertThat(cost).as(kind).isCloseTo(once.cost().byKind().get(kind), within(1e-2)));
        assertThat(rig.all(ReplanFailure.class)).isEmpty();
        rig.all(Replan.class).forEach(replan -> assertIsItsProblemsSchedule(replan.problem(), replan.schedule()));
    }

    /** The last weeks keep the flat forecast, so that a problem file's guess at the demand after them is right. */
    private void live(int week, RandomEvents random) {
        Week current = week(week);
        if (week < WEEKS - 12) {
            rig.send(random.forecast(week, 8));
        }
        if (random.oneIn(2)) {
            Week priced = week(Math.max(1, week + random.between(-4, 8)));
            double price = random.between(0, 12);
            rig.send(PriceEvent.of(ID, "gas", null, Map.of(priced, price)));
            sentPrices.put(priced, price);
            paidPrices.replace(priced, price);
        }
        if (random.oneIn(4)) {
            rig.send(random.override(week + 4).withHeating(random.oneIn(4)));
        } else if (random.oneIn(6)) {
            rig.send(Rig.actual(week, random.of(RandomEvents.LINES), LineWeek.DOWN, false));
        }
        new ImposedWeeks(rig.settle().last(Outlook.class))
                .all().stream().filter(pin -> pin.week().equals(current)).forEach(imposed::add);
        paidPrices.put(current, new Steps(OWN_PRICE, sentPrices).at(current));
        rig.restart().send(ActualEvent.closing(ID, current));
    }

    static void assertIsItsProblemsSchedule(Problem problem, Schedule schedule) {
        Evaluation again = Evaluator.evaluate(ProblemJson.read(ProblemJson.write(problem)), schedule.plan());
        assertThat(again.faults()).isEmpty();
        assertThat(again.cost().total()).isCloseTo(schedule.cost().total(), within(1e-3));
        assertThat(again.score().keepsLimits()).isEqualTo(schedule.status() != Schedule.Status.SHORTFALL);
        if (again.score().keepsLimits() && schedule.lowerBound() != null) {
            assertThat(schedule.lowerBound()).isLessThanOrEqualTo(again.cost().total() + 1e-3);
        }
    }

    static Plant kilns(RandomEvents random) {
        Plant plant = random.plant();
        return plant.withResources(
                        List.of(Resource.of("gas", Steps.of(OWN_PRICE)).withLimit(Steps.of(18), 3)))
                .withProducts(plant.products().stream()
                        .map(product -> product.withMinCoverWeeks(0.5 * random.between(0, 4)))
                        .toList())
                .withLines(
                        plant.lines().stream().map(line -> kiln(line, random)).toList());
    }

    private static Line kiln(Line line, RandomEvents random) {
        List<LineProduct> rows = line.products().stream()
                .map(row ->
                        row.withChangeoverDays(random.between(0, 3)).withUses(gas(random), gas(random), gas(random)))
                .toList();
        int slow = random.between(1, WEEKS);
        return line.withProducts(rows, line.changeovers())
                .withHeatUp(random.between(0, 4), random.between(0, 20))
                .withUses(Map.of("gas", 0.5), gas(random), gas(random))
                .withAvailability(new Steps(1, new TreeMap<>(Map.of(week(slow), 0.6, week(slow + 3), 1.0))));
    }

    private static Map<String, Double> gas(RandomEvents random) {
        return Map.of("gas", (double) random.between(0, 10));
    }
}

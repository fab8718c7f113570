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
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Schedule;
import io.stoker.model.Week;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.Event;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.event.When;
import io.stoker.rolling.problem.ImposedWeeks;
import io.stoker.solve.core.Limits;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Properties of long random histories, which outlast the retention. {@code -Dstoker.seeds=N} runs more of them. */
class ConsistencyTest {
    private static final int WEEKS = 75;

    private final Rig rig = new Rig();
    private final List<Event> sent = new ArrayList<>();

    ConsistencyTest() {
        rig.checksSchemas = false;
        rig.limits = Limits.ofWork(1);
    }

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("stoker.seeds", 3));
    }

    /** Events land during solves, solves fail, and the service restarts. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theLedgerIsTheExecutedSchedulePricedOnce(long seed) {
        RandomEvents random = new RandomEvents(seed);
        Settings settings = random.settings();
        Plant plant = random.plant();
        PlantEvent first = define(plant, settings, 200);
        rig.settle(first, wholeForecast());
        sent.add(wholeForecast());
        List<Plant> plants = new ArrayList<>();
        for (int week = 1; week <= WEEKS; week++) {
            for (int k = random.between(0, 4); k > 0; k--) {
                switch (random.between(0, 10)) {
                    case 0, 1 -> send(random.forecast(week + random.between(-2, 2), random.between(1, 15)));
                    case 2, 3, 4, 5 -> send(random.order(week));
                    case 6 -> send(random.override(week));
                    case 7, 8 -> send(random.actual(Math.max(1, week - (random.oneIn(6) ? 52 : random.between(0, 4)))));
                    case 9 -> plant = random.changed();
                    default -> settings = settings.withHorizon(random.oneIn(4) ? random.of(Settings.HORIZONS) : 13);
                }
                rig.send(define(plant, settings, 0));
                stumble(random);
            }
            rig.send(ActualEvent.closing(ID, week(week)));
            plants.add(plant);
            stumble(random);
        }
        rig.settle();

        assertThat(rig.all(Rejected.class)).isEmpty();
        assertThat(rig.all(ReplanFailure.class))
                .allMatch(failure -> failure.failure().equals("Killed."));
        assertPricedOnce(first, plants);
        assertNetted(settings);
        assertReplansFollowOn();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lineRulesHoldAcrossReplans(long seed) {
        RandomEvents random = new RandomEvents(-seed);
        Plant plant = random.plant();
        PlantEvent first = define(plant, random.settings(), 200);
        rig.settle(first, wholeForecast());
        List<FixedWeek> imposed = new ArrayList<>();
        for (int week = 1; week <= WEEKS; week++) {
            rig.send(random.forecast(week, 13), random.order(week));
            if (random.oneIn(3)) {
                rig.send(random.oneIn(2) ? random.override(week) : random.actual(week));
            }
            Week current = week(week);
            new ImposedWeeks(rig.settle().last(Outlook.class))
                    .all().stream().filter(pin -> pin.week().equals(current)).forEach(imposed::add);
            rig.restart().send(ActualEvent.closing(ID, current));
        }
        rig.settle();

        Plant noIdleLimits = plant.withMaxIdleWeeks(null)
                .withLines(plant.lines().stream()
                        .map(line -> line.withIdleLimits(null, null))
                        .toList());
        Problem whole = Problem.of(noIdleLimits, W1, WEEKS)
                .withHistory(first.start().history())
                .withFixed(imposed);
        Plan executed = new Plan(RandomEvents.LINES.stream().collect(Collectors.toMap(line -> line, rig::ran)));
        assertThat(Evaluator.evaluate(whole, executed).faults()).isEmpty();
        for (Line line : plant.lines()) {
            for (int t = 0; t < WEEKS; t++) {
                FixedWeek pin = whole.fixedOf(line.id()).get(t);
                if (executed.of(line.id()).get(t).status() == LineStatus.IDLE
                        && (pin == null || !pin.forcesIdle(line))) {
                    Integer streak = line.maxConsecutiveIdleWeeks();
                    assertIdleAtMost(streak, executed, List.of(line.id()), t, streak == null ? 1 : streak + 1);
                    assertIdleAtMost(line.maxIdleWeeks(), executed, List.of(line.id()), t, 13);
                    assertIdleAtMost(plant.maxIdleWeeks(), executed, RandomEvents.LINES, t, 13);
                }
            }
        }
        assertReplansFollowOn();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void shuffledAndRepeatedEventsGiveTheSameProblem(long seed) {
        RandomEvents random = new RandomEvents(seed);
        sent.addAll(List.of(define(random.plant(), random.settings(), 200), wholeForecast()));
        for (int week = 1; week <= 30; week++) {
            sent.addAll(List.of(
                    random.forecast(week, 6),
                    random.order(week),
                    random.order(week),
                    random.override(week),
                    random.actual(week)));
        }
        sent.addAll(List.of(ActualEvent.closing(ID, week(7)), ActualEvent.closing(ID, week(20))));
        Rig inOrder = new Rig().send(sent.toArray(Event[]::new)).pass(Duration.ofSeconds(2));
        for (int round = 0; round < 5; round++) {
            List<Event> repeated = new ArrayList<>(sent);
            repeated.addAll(random.shuffled(sent).subList(0, 60));
            Rig shuffled = new Rig();
            shuffled.checksSchemas = false;
            shuffled.send(random.shuffled(repeated).toArray(Event[]::new)).pass(Duration.ofSeconds(2));
            assertThat(shuffled.last(SolveRequest.class).toJson())
                    .isEqualTo(inOrder.last(SolveRequest.class).toJson());
            assertThat(shuffled.ledger().stream().map(ClosedWeek::toJson))
                    .containsExactlyElementsOf(
                            inOrder.ledger().stream().map(ClosedWeek::toJson).toList());
        }
    }

    private void send(Event event) {
        sent.add(event);
        rig.send(event);
    }

    private void stumble(RandomEvents random) {
        rig.pass(Duration.ofMillis(random.between(0, 1500)));
        if (random.oneIn(5)) {
            rig.restart();
        }
        if (rig.unanswered != null && random.oneIn(15)) {
            rig.answer(rig.takeRequest().failed("Killed."));
        } else if (rig.unanswered != null && !random.oneIn(3)) {
            rig.work();
        }
    }

    /** Each stretch of unchanged master data is one problem. A count or a short run is a difference in its demand. */
    private void assertPricedOnce(PlantEvent first, List<Plant> plants) {
        List<ClosedWeek> ledger = rig.ledger();
        assertThat(ledger)
                .extracting(ClosedWeek::week)
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(1, WEEKS).mapToObj(Rig::week).toList());
        Map<String, Double> stock = new HashMap<>(first.start().inventory());
        Map<String, List<LineWeek>> history = first.start().history();
        for (int from = 0, to = 0; from < WEEKS; from = to) {
            Plant plant = plants.get(from);
            Problem problem =
                    Problem.of(plant, week(from + 1), 1).withInventory(stock).withHistory(history);
            Map<String, List<LineWeek>> ran = new HashMap<>();
            Map<String, List<Double>> demand = new HashMap<>();
            Cost booked = Cost.ZERO;
            for (; to < WEEKS && plants.get(to).equals(plant); to++) {
                ClosedWeek closed = ledger.get(to);
                booked = booked.plus(closed.cost());
                closed.lines()
                        .forEach(line -> ran.computeIfAbsent(line.line(), key -> new ArrayList<>())
                                .add(line.state()));
                for (ClosedWeek.Stock product : closed.products()) {
                    List<ClosedWeek.Ran> makers = closed.lines().stream()
                            .filter(line -> product.product().equals(line.product()))
                            .toList();
                    double made = makers.stream()
                            .mapToDouble(ClosedWeek.Ran::quantity)
                            .sum();
                    double rated = makers.stream()
                            .mapToDouble(line -> plant.line(line.line()).output(line.state()))
                            .sum();
                    assertThat(product.opening()).isEqualTo(stock.get(product.product()));
                    if (!product.counted()) {
                        assertThat(product.closing())
                                .isCloseTo(product.opening() + made - product.demand(), within(1e-5));
                    }
                    demand.computeIfAbsent(product.product(), key -> new ArrayList<>())
                            .add(product.opening() + rated - product.closing());
                    stock.put(product.product(), product.closing());
                }
                sent.stream()
                        .filter(ActualEvent.class::isInstance)
                        .map(ActualEvent.class::cast)
                        .filter(actual -> actual.week().equals(When.of(closed.week())) && plant.product("B") == null)
                        .filter(actual -> actual.closingInventory().containsKey("B"))
                        .max(Comparator.comparing(ActualEvent::issuedAt))
                        .ifPresent(actual -> stock.putAll(actual.closingInventory()));
            }
            Cost priced = price(problem, to - from, demand, ran);
            booked.byKind()
                    .forEach((kind, cost) ->
                            assertThat(cost).as(kind).isCloseTo(priced.byKind().get(kind), within(1e-4)));
            history = ran;
        }
    }

    /** Stock is priced on one problem and each line on its own, since a new line may have run for fewer weeks. */
    private static Cost price(
            Problem start, int weeks, Map<String, List<Double>> demand, Map<String, List<LineWeek>> ran) {
        Map<String, List<Double>> net = new HashMap<>();
        demand.forEach((product, series) -> net.put(product, new ArrayList<>(series)));
        Cost cost = Cost.ZERO;
        for (Map.Entry<String, List<LineWeek>> row : ran.entrySet()) {
            Line line = start.plant().line(row.getKey());
            List<LineWeek> cells = row.getValue();
            for (int t = 0; t < cells.size(); t++) {
                List<Double> series = net.get(cells.get(t).product());
                int at = weeks - cells.size() + t;
                if (series != null) {
                    series.set(at, series.get(at) - line.output(cells.get(t)));
                }
            }
            // A week on a product that the line no longer makes is free.
            List<LineProduct> rows = new ArrayList<>(line.products());
            if (line.making("B") == null) {
                rows.add(new LineProduct("B", 1, 0, 0, 0));
            }
            Plant alone = Plant.of(ID, List.of(), List.of(line.withProducts(rows, line.changeovers())));
            Problem problem = Problem.of(alone, start.firstWeek(), cells.size()).withHistory(start.history());
            cost = cost.plus(Evaluator.evaluate(problem, new Plan(Map.of(line.id(), cells)))
                    .cost());
        }
        Problem stock = Problem.of(start.plant().withLines(List.of()), start.firstWeek(), weeks)
                .withInventory(start.inventory())
                .withDemand(net);
        return cost.plus(Evaluator.evaluate(stock, new Plan(Map.of())).cost());
    }

    private void assertNetted(Settings settings) {
        Problem problem = rig.replan().problem();
        for (Product product : problem.plant().products()) {
            Map<Week, Double> expected = PlainNetting.demand(sent, product.id(), settings, problem.firstWeek());
            for (int t = 0; t < problem.weeks(); t++) {
                assertThat(problem.demandOf(product.id(), t))
                        .isCloseTo(expected.getOrDefault(problem.week(t), 0.0), within(1e-5));
            }
            for (ClosedWeek closed : rig.ledger()) {
                closed.products().stream()
                        .filter(stock -> stock.product().equals(product.id()))
                        .forEach(stock -> assertThat(stock.demand())
                                .as("%s", closed.week())
                                .isCloseTo(expected.getOrDefault(closed.week(), 0.0), within(1e-5)));
            }
        }
    }

    /** Revisions rise by one, frozen weeks stay, no plan is worse than keeping, and each line message is news. */
    private void assertReplansFollowOn() {
        Map<String, LineSchedule> held = new HashMap<>();
        Replan before = null;
        for (Effect effect : rig.effects) {
            if (effect instanceof LineSchedule line) {
                LineSchedule old = held.put(line.line(), line);
                assertThat(old == null || !old.weeks().equals(line.weeks())).isTrue();
            } else if (effect instanceof LineRemoved removed) {
                assertThat(held.remove(removed.line())).isNotNull();
            } else if (effect instanceof Replan replan) {
                Map<String, List<LineWeek>> seen = new HashMap<>();
                held.forEach((line, message) -> seen.put(
                        line,
                        message.weeks().stream().map(LineSchedule.Entry::state).toList()));
                assertThat(seen).isEqualTo(replan.schedule().plan().lines());
                assertThat(replan.revision()).isEqualTo(before == null ? 1 : before.revision() + 1);
                Problem reread = ProblemJson.read(ProblemJson.write(replan.problem()));
                Evaluation evaluation =
                        Evaluator.evaluate(reread, replan.schedule().plan());
                assertThat(evaluation.faults()).isEmpty();
                assertThat(evaluation.score().keepsLimits())
                        .isEqualTo(replan.schedule().status() != Schedule.Status.SHORTFALL);
                Double bound = replan.schedule().lowerBound();
                assertThat(bound == null
                                || !evaluation.score().keepsLimits()
                                || bound <= evaluation.cost().total() + 1e-4)
                        .isTrue();
                if (replan.keep() != null
                        && replan.keep().shortfall() == 0
                        && replan.keep().saving() < 0
                        && !replan.changes().isEmpty()) {
                    assertThat(replan.summary()).containsAnyOf("too little stock at", "less ready at");
                }
                if (before != null) {
                    assertThat(replan.changes()).isEqualTo(Change.between(before.schedule(), replan.schedule()));
                    assertFrozenWeeksStay(replan);
                }
                before = replan;
            }
        }
        assertThat(before.revision()).isGreaterThan(WEEKS / 4);
    }

    private static void assertFrozenWeeksStay(Replan replan) {
        boolean mayMove = replan.triggers().stream()
                .anyMatch(trigger -> trigger.kind() == Trigger.Kind.OVERRIDE || trigger.kind() == Trigger.Kind.ACTUAL);
        String notes = String.join("\n", replan.notes());
        for (Change change : replan.changes()) {
            if (replan.problem().firstWeek().until(change.week()) < replan.frozenWeeks()) {
                assertThat(notes).as("%s", change).contains("The frozen plan of " + change.line() + " gives way");
                // New master data can take a product from a line, or let an override that was waiting take effect.
                boolean newPlant = replan.triggers().stream().anyMatch(trigger -> trigger.kind() == Trigger.Kind.PLANT);
                assertThat(mayMove
                                || (newPlant && (notes.contains("no longer makes") || notes.contains("override or"))))
                        .as("%s: %s", change, notes)
                        .isTrue();
            }
        }
    }

    private static void assertIdleAtMost(
            @Nullable Integer limit, Plan executed, List<String> lines, int last, int window) {
        long idle = lines.stream()
                .flatMap(line -> executed.of(line).subList(Math.max(0, last + 1 - window), last + 1).stream())
                .filter(cell -> cell.status() == LineStatus.IDLE)
                .count();
        assertThat(limit == null || idle <= limit)
                .as("%s idle %d of the %d weeks to %s", lines, idle, window, week(last + 1))
                .isTrue();
    }

    /** Issued before every other, so that no week is filled. */
    private static ForecastEvent wholeForecast() {
        List<Double> flat = Collections.nCopies(WEEKS + 80, 80.0);
        return ForecastEvent.of(ID, Instant.EPOCH, W1, new TreeMap<>(Map.of("A", flat, "B", flat)));
    }
}

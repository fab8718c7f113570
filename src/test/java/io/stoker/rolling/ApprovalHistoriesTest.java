package io.stoker.rolling;

import static io.stoker.rolling.Rig.ID;
import static io.stoker.rolling.Rig.W1;
import static io.stoker.rolling.Rig.week;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stoker.model.Cost;
import io.stoker.model.Evaluator;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.model.Week;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.ApprovalEvent;
import io.stoker.rolling.event.OverrideEvent;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.event.Settings.Approval;
import io.stoker.solve.core.Limits;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random histories in which a planner approves, rejects or says nothing. The test keeps its own record of what was approved,
 * and holds every message that the MES gets to it. Half the histories have outages, pins and breakdowns.
 */
class ApprovalHistoriesTest {
    private static final int WEEKS = 16;

    private final Rig rig = new Rig();

    /** By line, whether the last approved plan that covered a week had it hot. The last week's holds onward. */
    private final Map<String, NavigableMap<Week, Boolean>> approved = new HashMap<>();

    /** The weeks in which someone has at some time said that a line may be down. */
    private final Set<List<Object>> mayBeDown = new HashSet<>();

    private final Map<String, Map<Week, LineWeek>> atTheMes = new HashMap<>();
    private final Map<String, List<LineWeek>> ran = new HashMap<>();
    private final Set<String> yeses = new HashSet<>();
    private Settings settings;
    private boolean disturbed;
    private int read;
    private long revision;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Integer.getInteger("stoker.histories", 6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theMesGetsNoDecisionThatWasNotApproved(long seed) {
        rig.checksSchemas = false;
        rig.limits = Limits.ofWork(1);
        RandomEvents random = new RandomEvents(seed);
        Plant plant = KilnHistoriesTest.kilns(random);
        disturbed = seed % 2 == 0;
        settings = Rig.SETTINGS
                .withFrozenWeeks(random.between(0, 3))
                .withApproval(seed % 3 == 0 ? Approval.ALL : Approval.MAJOR, random.between(4, 9));
        PlantEvent first = Rig.define(plant, settings, 300);
        RandomEvents.LINES.forEach(line -> approved.put(line, new TreeMap<>(Map.of(W1, true))));
        rig.settle(first, random.forecast(1, 30), random.forecast(1, 30));
        if (rig.proposal() != null) {
            rig.settle(answer(true));
        }
        for (int week = 1; week <= WEEKS; week++) {
            for (int k = random.between(0, 4); k > 0; k--) {
                happen(week, random);
                check();
            }
            rig.settle();
            check();
            Week current = week(week);
            RandomEvents.LINES.forEach(line -> ran.computeIfAbsent(line, key -> new ArrayList<>())
                    .add(atTheMes.get(line).get(current)));
            rig.restart().send(ActualEvent.closing(ID, current));
        }
        rig.settle();
        check();

        assertThat(rig.all(ReplanFailure.class)).isEmpty();
        assertThat(rig.replan().schedule().firstWeek()).isEqualTo(week(WEEKS + 1));
        RandomEvents.LINES.forEach(line -> assertThat(rig.ran(line)).as(line).isEqualTo(ran.get(line)));
        Cost once = Evaluator.evaluate(
                        Problem.of(plant, W1, WEEKS).withHistory(first.start().history()), new Plan(ran))
                .cost();
        for (Cost.Kind kind : List.of(Cost.Kind.SHUTDOWN, Cost.Kind.CHANGEOVER, Cost.Kind.DOWN, Cost.Kind.HEAT_UP)) {
            assertThat(rig.ledger().stream()
                            .mapToDouble(week -> week.cost().get(kind))
                            .sum())
                    .as(kind.id())
                    .isCloseTo(once.get(kind), within(1e-2));
        }
    }

    private void happen(int week, RandomEvents random) {
        int draw = random.between(0, 9);
        if (draw < 3 && rig.proposal() != null) {
            rig.send(answer(!random.oneIn(3)));
        } else if (draw < 6) {
            rig.send(random.oneIn(2) ? random.forecast(week, 20) : random.order(week));
        } else if (draw < 8 && disturbed) {
            OverrideEvent override = random.override(week);
            ActiveOverride terms = ActiveOverride.of(override, 1, ZoneOffset.UTC);
            for (int t = 0;
                    terms != null
                            && terms.at(W1).allows(LineWeek.DOWN)
                            && t <= terms.from().until(terms.to());
                    t++) {
                mayBeDown.add(List.of(terms.line(), terms.from().plus(t)));
            }
            rig.send(override);
        } else if (draw == 8 && disturbed) {
            String line = random.of(RandomEvents.LINES);
            mayBeDown.add(List.of(line, week(week)));
            rig.send(Rig.actual(week, line, LineWeek.DOWN, false));
        }
        if (random.oneIn(2)) {
            rig.settle();
        } else {
            rig.pass(Duration.ofSeconds(random.between(0, 1)));
        }
    }

    private ApprovalEvent answer(boolean yes) {
        if (yes) {
            yeses.add(rig.proposal().proposalId());
        }
        return rig.verdict(yes);
    }

    /** Reads the messages since the last call. A replan's lines come just before it. */
    private void check() {
        List<LineSchedule> lines = new ArrayList<>();
        for (Effect effect : rig.effects.subList(read, rig.effects.size())) {
            if (effect instanceof LineSchedule line) {
                lines.add(line);
            } else if (effect instanceof Proposal proposal) {
                KilnHistoriesTest.assertIsItsProblemsSchedule(proposal.problem(), proposal.schedule());
            } else if (effect instanceof Replan replan) {
                assertThat(replan.revision()).isEqualTo(++revision);
                KilnHistoriesTest.assertIsItsProblemsSchedule(replan.problem(), replan.schedule());
                if (replan.approvedBy() != null) {
                    assertThat(yeses).anyMatch(replan.summary()::contains);
                    noteApproved(replan.schedule());
                }
                lines.forEach(line -> receive(line, replan));
                lines.clear();
            }
        }
        assertThat(lines).isEmpty();
        read = rig.effects.size();
    }

    private void noteApproved(Schedule schedule) {
        for (Schedule.Row row : schedule.lines()) {
            NavigableMap<Week, Boolean> weeks = approved.get(row.line());
            weeks.tailMap(schedule.firstWeek()).clear();
            for (int t = 0;
                    t < schedule.weeks()
                            && (t < settings.approvalWeeks()
                                    || row.weeks().get(t - 1).heating());
                    t++) {
                weeks.put(schedule.firstWeek().plus(t), isHot(row.weeks().get(t)));
            }
            if (row.weeks().get(schedule.firstWeek().until(weeks.lastKey())).heating()) {
                weeks.put(weeks.lastKey().plus(1), true);
            }
            IntStream.range(0, 60)
                    .mapToObj(schedule.firstWeek()::plus)
                    .filter(week -> !weeks.floorEntry(week).getValue())
                    .forEach(week -> mayBeDown.add(List.of(row.line(), week)));
        }
    }

    private void receive(LineSchedule message, Replan replan) {
        Map<Week, LineWeek> held = atTheMes.computeIfAbsent(message.line(), line -> new HashMap<>());
        List<LineWeek> weeks = replan.schedule().plan().of(message.line());
        LineWeek before = replan.problem().stateBefore(message.line());
        for (int t = 0; t < weeks.size(); t++) {
            Week week = message.firstWeek().plus(t);
            LineWeek now = weeks.get(t);
            LineWeek was = held.put(week, now);
            String where = "revision " + replan.revision() + ", " + message.line() + " in " + week;
            if (settings.approval() == Approval.ALL) {
                if (!disturbed && was != null && replan.approvedBy() == null) {
                    assertThat(now).as(where).isEqualTo(was);
                }
            } else if (t < settings.approvalWeeks() && !disturbed) {
                assertThat(isHot(now))
                        .as(where)
                        .isEqualTo(approved.get(message.line()).floorEntry(week).getValue());
            } else if (t < settings.approvalWeeks() && isHot(before) && !isHot(now)) {
                assertThat(mayBeDown).as(where).contains(List.of(message.line(), week));
            }
            before = now;
        }
    }

    private static boolean isHot(LineWeek week) {
        return week.status() != LineStatus.DOWN;
    }
}

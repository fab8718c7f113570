package io.stoker.rolling;

import static io.stoker.rolling.Rig.week;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import io.stoker.rolling.HonestReporter.Message;
import io.stoker.rolling.TruePlant.Day;
import io.stoker.rolling.TruePlant.Family;
import io.stoker.rolling.TruePlant.Item;
import io.stoker.rolling.engine.Restorer;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import io.stoker.solve.core.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds Stoker's stock and line state to those of a {@link TruePlant}, whose reports come shuffled, repeated and late, while
 * its products are renamed, merged and regrouped. {@code -Dstoker.histories=N} runs more of them.
 */
class TruthTest {
    private final Rig rig = new Rig();
    private final List<Message> sent = new ArrayList<>();
    private final Map<String, List<LineWeek>> ran = new HashMap<>();
    private final Set<String> startedEmpty = new HashSet<>();
    private RandomEvents random;
    private TruePlant plant;
    private HonestReporter reporter;
    private boolean byOrders;
    private int renamings;

    static LongStream seeds() {
        long first = Long.getLong("stoker.first", 1);
        return LongStream.range(first, first + Long.getLong("stoker.histories", 20));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anHonestAndCompleteFeedGivesTheTruthAndNoFlag(long seed) {
        start(seed);
        MemoryStore backup = new MemoryStore();
        int sinceBackup = 0;
        // Now and then a history outlasts the weeks that are kept.
        int weeks = seed % 200 == 7 ? 58 : random.between(3, 7);
        int backedUp = weeks - random.between(1, 3);
        for (int number = 1; number <= weeks; number++) {
            if (number <= backedUp && random.oneIn(weeks > 7 ? 10 : 2)) {
                changeMasterData();
            }
            if (number == backedUp + 1) {
                rig.store.scan("", backup::put);
                sinceBackup = sent.size();
            }
            List<Message> reports = liveAWeek(number, null);
            reports.add(reporter.move(week(number), "closeWeek"));
            send(reports);
            if (random.oneIn(5)) {
                send(List.of(reporter.move(week(number), "reopenWeek"), reporter.move(week(number), "closeWeek")));
            }
            assertTrue("week " + number);
        }

        rig.take(Restorer.restore(rig.store, backup, Restorer.revision(rig.store), true, rig.now));
        List<Message> again = List.copyOf(sent.subList(weeks > 7 || random.oneIn(2) ? sinceBackup : 0, sent.size()));
        for (EventKind topic :
                random.shuffled(List.of(EventKind.FORECAST, EventKind.ORDER, EventKind.ACTUAL, EventKind.OVERRIDE))) {
            again.stream().filter(message -> message.kind() == topic).forEach(this::deliver);
        }
        rig.settle();
        assertTrue("after the restore");
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aFeedWithAGapGivesTheTruthOrAFlagThatNamesIt(long seed) {
        start(-seed);
        Gap gap = random.of(List.of(Gap.values()));
        int weeks = random.between(1, 3);
        for (int number = 1; number <= weeks; number++) {
            List<Message> reports = liveAWeek(number, number == weeks ? gap : null);
            reports.add(reporter.move(week(number), "closeWeek"));
            send(reports);
        }
        if (gap == Gap.ITEM_MOVES_UNCOUNTED) {
            moveAnItem();
            send(List.of(reporter.masterData()));
        } else if (gap == Gap.REOPENED_AFTER_A_CHANGE) {
            changeMasterData();
            send(List.of(reporter.move(week(random.between(1, weeks)), "reopenWeek")));
            send(List.of(reporter.move(week(weeks), "closeWeek")));
        }
        Outlook outlook = rig.last(Outlook.class);
        // In a reopened week, a line's item counts for the product that it has today.
        boolean right = plant.families.stream()
                        .allMatch(family -> Math.abs(outlook.inventory().get(family.id) - plant.stockOf(family)) < 1e-3)
                && (outlook.history().equals(ran) || gap == Gap.REOPENED_AFTER_A_CHANGE);
        if (!right) {
            assertThat(rig.status().flags())
                    .as("%s", gap)
                    .extracting(Flag::reason)
                    .containsAnyOf(gap.flags);
        }
    }

    /** What a feed may leave out, with the flag that must then name any difference. */
    private enum Gap {
        A_LINES_DAY(Flag.Reason.MISSING_DAYS),
        THE_WORD_PARTIAL(Flag.Reason.PARTIAL_COUNT),
        ITEM_MOVES_UNCOUNTED(Flag.Reason.STOCK_IN_DOUBT),
        REOPENED_AFTER_A_CHANGE(Flag.Reason.STOCK_IN_DOUBT, Flag.Reason.PARTIAL_COUNT);

        final Flag.Reason[] flags;

        Gap(Flag.Reason... flags) {
            this.flags = flags;
        }
    }

    private void start(long seed) {
        rig.checksSchemas = false;
        rig.limits = Limits.ofWork(1);
        random = new RandomEvents(seed);
        plant = new TruePlant(random);
        reporter = new HonestReporter(plant, random);
        byOrders = random.oneIn(2);
        send(List.of(reporter.masterData()));
    }

    private List<Message> liveAWeek(int number, Gap gap) {
        Week week = week(number);
        boolean even = gap == null && random.oneIn(3);
        List<Day> days = plant.live(week, byOrders, even);
        List<Message> reports = new ArrayList<>(reporter.lines(week, days, even));
        if (gap == Gap.A_LINES_DAY) {
            reports.remove(random.of(reports.stream()
                    .filter(report -> report.kind() == EventKind.ACTUAL)
                    .toList()));
        }
        reports.addAll(byOrders ? reporter.orders(week, days, even) : List.of(reporter.forecast(week, days, even)));
        for (Family family : plant.families) {
            for (int day = 0; day < TruePlant.DAYS; day++) {
                if (random.oneIn(day == TruePlant.DAYS - 1 ? 3 : 12)) {
                    reports.add(count(family, days, day, gap == Gap.THE_WORD_PARTIAL));
                }
            }
        }
        TruePlant.LINES.forEach(
                line -> ran.computeIfAbsent(line, key -> new ArrayList<>()).add(TruePlant.weekOf(line, days)));
        return reports;
    }

    /** A count finds any loss among the items that it names. */
    private Message count(Family family, List<Day> days, int day, boolean unsaid) {
        List<Item> all = plant.itemsOf(family);
        boolean some = unsaid || (reporter.byItem && random.oneIn(2));
        List<Item> items = some ? List.of(random.of(all)) : all;
        boolean whole = !some && random.oneIn(3);
        // A loss that is counted only for the product cannot be put down to its item.
        if (random.oneIn(2) && !(whole && reporter.byItem)) {
            plant.lose(random.of(items), random.between(1, 60), days, day);
        }
        boolean closing = day == TruePlant.DAYS - 1 && random.oneIn(2);
        return reporter.count(family, whole ? null : items, days.get(day), closing, some && !unsaid);
    }

    private void changeMasterData() {
        Family family = random.of(plant.families);
        Family other = random.of(plant.families);
        switch (random.between(0, 4)) {
            case 0 -> rename(family, "P" + ++renamings);
            case 1 -> family.unit = 1000;
            case 2 -> {
                if (family == other) {
                    return;
                }
                plant.itemsOf(other).forEach(item -> item.family = family);
                plant.families.remove(other);
                family.formerIds.add(other.id);
                family.formerIds.addAll(other.formerIds);
                family.unit = Math.max(family.unit, other.unit);
                renameHistory(other.id, family.id);
                if (random.oneIn(2)) {
                    rename(family, "P" + ++renamings);
                }
            }
            case 3 -> {
                if (family.formerIds.isEmpty()) {
                    return;
                }
                Family fresh = new Family(family.formerIds.remove(0));
                plant.families.add(fresh);
                startedEmpty.add(fresh.id);
                plant.items.add(new Item("sku-new" + ++renamings, 1, fresh, 0));
            }
            default -> {
                if (reporter.byItem) {
                    moveAnItem();
                }
            }
        }
        send(List.of(reporter.masterData()));
        assertTrue("after a change of master data");
    }

    private void moveAnItem() {
        Item item = random.of(plant.items);
        if (plant.itemsOf(item.family).size() > 1) {
            item.family = random.of(plant.families);
        }
    }

    private void rename(Family family, String id) {
        family.formerIds.add(family.id);
        if (startedEmpty.contains(family.id)) {
            startedEmpty.add(id);
        }
        renameHistory(family.id, id);
        family.id = id;
    }

    private void renameHistory(String from, String to) {
        ran.values()
                .forEach(weeks ->
                        weeks.replaceAll(week -> from.equals(week.product()) ? new LineWeek(week.status(), to) : week));
    }

    /** In any order, some of them twice, and with the service at work or restarted in between. */
    private void send(List<Message> messages) {
        sent.addAll(messages);
        List<Message> repeated = new ArrayList<>(messages);
        messages.stream().filter(message -> random.oneIn(8)).forEach(repeated::add);
        for (Message message : random.shuffled(repeated)) {
            deliver(message);
            if (random.oneIn(25)) {
                rig.restart().settle();
            }
        }
        rig.settle();
    }

    private void deliver(Message message) {
        rig.send(EventJson.readTrusted(message.kind(), message.json()));
    }

    private void assertTrue(String when) {
        assertThat(rig.all(Rejected.class)).as(when).isEmpty();
        assertThat(rig.all(ReplanFailure.class)).as(when).isEmpty();
        Outlook outlook = rig.last(Outlook.class);
        for (Family family : plant.families) {
            assertThat(outlook.inventory().get(family.id))
                    .as("the stock of %s, %s", family.id, when)
                    .isCloseTo(plant.stockOf(family), within(1e-3 * family.unit));
        }
        ran.forEach((line, weeks) -> assertThat(outlook.history().get(line))
                .as("the weeks of %s, %s", line, when)
                .isEqualTo(weeks.subList(Math.max(0, weeks.size() - Outlook.WEEKS), weeks.size())));
        // A product that started empty has so little stock that it truly jumps.
        assertThat(rig.status().flags())
                .as(when)
                .allMatch(flag -> flag.reason() == Flag.Reason.JUMP && startedEmpty.contains(flag.subject()));
        String replans = rig.all(Replan.class).stream()
                .map(replan -> replan.summary().startsWith("What is known") ? "r" : ".")
                .collect(Collectors.joining());
        assertThat(replans).as("the open week settles by itself").doesNotContain("rrr");
    }
}

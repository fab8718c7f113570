package io.stoker.rolling.problem;

import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.rolling.ChangeCosts;
import io.stoker.rolling.ClosingValue;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Heat;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.RecordCodec;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.event.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns an {@link Outlook} into the problem that a replan solves, and into the request that a worker gets. */
public final class ReplanProblem {
    private final Outlook outlook;
    private final Settings settings;
    private final FrozenWeeks frozen;
    private final LongHeatUps heatUps;

    public ReplanProblem(Outlook outlook) {
        this.outlook = outlook;
        settings = outlook.settings();
        frozen = new FrozenWeeks(outlook);
        heatUps = new LongHeatUps(outlook, frozen.fixed());
    }

    /** With the plant's own stock limits, and nothing yet for the stock to leave at the horizon's end. */
    public Problem problem() {
        int weeks = settings.horizonWeeks();
        Map<String, List<Double>> demand = new LinkedHashMap<>();
        outlook.demand()
                .forEach((product, series) -> demand.put(product, series.subList(0, Math.min(weeks, series.size()))));
        Map<String, List<LineWeek>> previous = new LinkedHashMap<>();
        for (Line line : outlook.plant().lines()) {
            List<LineWeek> standing = outlook.standing(line.id());
            if (!standing.isEmpty()) {
                previous.put(line.id(), standing);
            }
        }
        return new Problem(
                HorizonPlant.of(outlook),
                outlook.week(),
                weeks,
                outlook.inventory(),
                outlook.history(),
                demand,
                heatUps.fixed(),
                previous,
                changeCost());
    }

    /** What the service solves. An adopted plan was shown against the published one, so it is solved on the same terms. */
    public SolveRequest request() {
        if (outlook.adopted() != null && publishedClosing() != null) {
            return comparableRequest();
        }
        Problem problem = problem();
        if (outlook.provisional()) {
            return request(problem, Map.of(), Map.of());
        }
        HorizonEnd end = new HorizonEnd(problem, outlook.plant(), settings);
        return request(problem, end.targets(), end.values());
    }

    /**
     * A request whose cost can be set against the published plan's, as a what-if needs. It must leave the stock that
     * the published plan leaves, or it could look cheaper just by leaving less.
     */
    public SolveRequest comparableRequest() {
        Map<String, Double> closing = publishedClosing();
        return closing == null ? request() : request(problem(), closing, Map.of());
    }

    /**
     * For the published plan, changed no more than it must be, while a better one waits for approval. Each line is held to
     * its {@link AgreedHeat}. With {@code ALL} that goes for the horizon's new weeks too, since nobody will be asked later.
     */
    public SolveRequest keepingRequest() {
        Outlook.Published published = Objects.requireNonNull(outlook.published());
        SolveRequest free = request();
        Problem problem = free.problem();
        ImposedWeeks imposed = new ImposedWeeks(outlook);
        List<FixedWeek> fixed = new ArrayList<>();
        Map<String, List<LineWeek>> previous = new LinkedHashMap<>();
        for (Line line : outlook.plant().lines()) {
            List<LineWeek> weeks = published.from(outlook.week(), line.id());
            previous.put(line.id(), weeks.subList(0, Math.min(weeks.size(), problem.weeks())));
            AgreedHeat agreed = new AgreedHeat(outlook, imposed, line);
            List<Heat> standing = agreed.standing(Heat.COLD);
            int held = settings.approval() == Settings.Approval.ALL
                    ? problem.weeks()
                    : Math.max(agreed.window(), weeks.size());
            Map<Integer, FixedWeek> pins = new TreeMap<>(problem.fixedOf(line.id()));
            for (int t = 0; t < Math.min(held, problem.weeks()); t++) {
                FixedWeek heat = standing.get(t).fixed(line.id(), problem.week(t));
                pins.merge(
                        t, heat, (pin, wanted) -> Objects.requireNonNullElse(ImposedWeeks.both(pin, wanted), wanted));
            }
            fixed.addAll(pins.values());
        }
        return free.keepingUnder(problem.withFixed(fixed).withPrevious(previous, problem.changeCost()));
    }

    /** Two outlooks with the same fingerprint ask the solver the same, so the second needs no replan. */
    public String fingerprint() {
        SolveRequest request = request();
        int frozenWeeks = Math.min(settings.frozenWeeks(), settings.horizonWeeks());
        List<Object> parts =
                new ArrayList<>(List.of(request.problem(), request.endStock(), frozenWeeks, outlook.provisional()));
        if (request.endValue() != null) {
            parts.add(request.endValue());
        }
        return RecordCodec.digest(parts);
    }

    /** Overrides that conflict or cannot apply, and then the {@link #fixedWeekNotes}. */
    public List<String> notes() {
        return Stream.concat(new ImposedWeeks(outlook).flags().stream().map(Flag::cause), fixedWeekNotes().stream())
                .toList();
    }

    /** Frozen weeks that had to give way, and heat-ups that had to be fixed, in words. */
    public List<String> fixedWeekNotes() {
        return Stream.concat(frozen.notes().stream(), heatUps.notes().stream()).toList();
    }

    private SolveRequest request(Problem problem, Map<String, Double> targets, Map<String, ClosingValue> values) {
        return new SolveRequest(
                outlook.plantId(),
                0,
                1,
                problem,
                targets,
                settings.solveSeconds(),
                settings.gap(),
                start(problem.previous()),
                values);
    }

    /** Null unless the published plan ends in the same week as this horizon, and gave its closing stock a value. */
    private @Nullable Map<String, Double> publishedClosing() {
        Outlook.Published published = outlook.published();
        if (published == null
                || published.closing() == null
                || !published.firstWeek().equals(outlook.week())) {
            return null;
        }
        boolean sameEnd =
                published.plan().lines().values().stream().allMatch(weeks -> weeks.size() == settings.horizonWeeks());
        Map<String, Double> closing = new LinkedHashMap<>(published.closing());
        closing.keySet().removeIf(product -> outlook.plant().product(product) == null);
        return sameEnd ? closing : null;
    }

    private List<Double> changeCost() {
        if (outlook.adopted() != null) {
            return List.of();
        }
        return settings.changeCost() == null
                ? ChangeCosts.of(outlook.plant(), settings.horizonWeeks())
                : settings.changeCost();
    }

    /** The adopted plan, and the published one for any line that it leaves out. */
    private @Nullable Plan start(Map<String, List<LineWeek>> previous) {
        Plan adopted = outlook.adopted();
        if (adopted == null) {
            return null;
        }
        Map<String, List<LineWeek>> start = new LinkedHashMap<>(previous);
        for (Line line : outlook.plant().lines()) {
            List<LineWeek> weeks = adopted.of(line.id());
            if (!weeks.isEmpty()) {
                start.put(line.id(), weeks.subList(0, Math.min(weeks.size(), settings.horizonWeeks())));
            }
        }
        return new Plan(start);
    }
}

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

    public ReplanProblem(Outlook outlook) {
        this.outlook = outlook;
        settings = outlook.settings();
        frozen = new FrozenWeeks(outlook);
    }

    /** A problem file, with the end that the service gives a plant of these settings. */
    public static SolveRequest requestFor(Problem problem, Settings settings) {
        HorizonEnd end = new HorizonEnd(problem, problem.plant(), settings);
        return new SolveRequest(
                        problem.plant().id(),
                        0,
                        1,
                        problem,
                        end.targets(),
                        settings.solveSeconds(),
                        settings.gap(),
                        null,
                        end.values())
                .withAhead(WeeksAhead.of(problem, settings));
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
                frozen.fixed(),
                previous,
                changeCost());
    }

    /** What the service solves. An adopted plan was shown against the published one, so it is solved on the same terms. */
    public SolveRequest request() {
        return horizonRequest().withAhead(WeeksAhead.of(outlook, adoptedClosing() != null));
    }

    private SolveRequest horizonRequest() {
        Problem problem = problem();
        Map<String, Double> closing = adoptedClosing();
        if (closing != null) {
            return request(problem, closing, Map.of());
        }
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
        return closing == null
                ? request()
                : request(problem(), closing, Map.of()).withAhead(WeeksAhead.of(outlook, true));
    }

    /**
     * For the published plan, changed no more than it must be, while a better one waits for approval. Each line is held to
     * its {@link AgreedHeat}. With {@code ALL} that goes for the horizon's new weeks too, since nobody will be asked later.
     */
    public SolveRequest keepingRequest() {
        Outlook.Published published = Objects.requireNonNull(outlook.published());
        SolveRequest free = horizonRequest();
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

    /**
     * An outlook with the same fingerprint as the last needs no replan. It asks the solver the same, but for weeks after the
     * horizon that can wait for the next one.
     */
    public String fingerprint() {
        List<Object> urgent = WeeksAhead.urgent(outlook);
        return urgent.isEmpty() ? horizonFingerprint() : RecordCodec.digest(List.of(horizonFingerprint(), urgent));
    }

    /** Whether a stored fingerprint is this outlook's. Releases up to 0.3.0 took that of the horizon alone. */
    public boolean hasFingerprint(String stored) {
        return stored.equals(fingerprint())
                || (WeeksAhead.hasSlowLine(outlook.plant(), settings.horizonWeeks())
                        && stored.equals(horizonFingerprint()));
    }

    private String horizonFingerprint() {
        SolveRequest request = horizonRequest();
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

    /** Frozen weeks that had to give way, in words. */
    public List<String> fixedWeekNotes() {
        return frozen.notes();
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

    private @Nullable Map<String, Double> adoptedClosing() {
        return outlook.adopted() == null ? null : publishedClosing();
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

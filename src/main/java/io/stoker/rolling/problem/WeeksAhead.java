package io.stoker.rolling.problem;

import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Resource;
import io.stoker.model.Steps;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.event.Settings;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a request tells {@link LookAhead} about the weeks after the horizon. */
final class WeeksAhead {
    private static final int USUAL = 26;
    private static final int MOST = 156;

    /** A shutdown or a heat-up that begins in the horizon's last week is followed for this long after its end. */
    private static final int AFTER_LEAD = 13;

    /** The weeks after a restart that still depend on it, since a line has to make each of its products in turn. */
    private static final int SPARE = 4;

    private WeeksAhead() {}

    /** Whether some line is so slow to come back that a plan could stop it without seeing when it is needed. */
    static boolean hasSlowLine(Plant plant, int horizon) {
        return 2 * lead(plant) > horizon;
    }

    /** Null if the plant's settings ask for no look past the horizon. */
    static SolveRequest.@Nullable Ahead of(Outlook outlook, boolean sameStock) {
        int horizon = outlook.settings().horizonWeeks();
        int weeks = weeks(outlook.plant(), horizon, outlook.settings());
        if (weeks == horizon || outlook.provisional()) {
            return null;
        }
        Outlook longer = lengthened(outlook, weeks);
        Problem problem = Problem.of(HorizonPlant.of(longer), outlook.week(), weeks)
                .withDemand(demand(longer, 0, weeks))
                .withFixed(fixed(longer, horizon));
        return ahead(problem, horizon, outlook.settings(), sameStock);
    }

    /** For a problem file, which has no demand past its last week. */
    static SolveRequest.@Nullable Ahead of(Problem problem, Settings settings) {
        int weeks = weeks(problem.plant(), problem.weeks(), settings);
        if (weeks == problem.weeks()) {
            return null;
        }
        Map<String, List<Double>> demand = new LinkedHashMap<>();
        for (String product : problem.demand().keySet()) {
            demand.put(product, filled(t -> problem.demandOf(product, t), problem.weeks(), weeks));
        }
        Problem longer = Problem.of(problem.plant(), problem.firstWeek(), weeks)
                .withDemand(demand)
                .withFixed(after(problem.fixed(), problem.week(problem.weeks() - 1)));
        return ahead(longer, problem.weeks(), settings, false);
    }

    /**
     * The demand and fixed weeks past the horizon that cannot wait for the next replan: by then a shutdown or a cold week
     * that decides them may be frozen. With 1 frozen week, a minimum shutdown of 36 and a horizon of 26, those of weeks 27
     * to 41. Empty for most plants.
     */
    static List<Object> urgent(Outlook outlook) {
        int horizon = outlook.settings().horizonWeeks();
        int reach = Math.min(outlook.settings().frozenWeeks(), horizon) + lead(outlook.plant()) + SPARE;
        if (reach <= horizon || outlook.provisional() || !hasSlowLine(outlook.plant(), horizon)) {
            return List.of();
        }
        int end = Math.min(reach, horizon + MOST);
        Outlook longer = lengthened(outlook, end);
        return List.of(demand(longer, horizon, end), fixed(longer, horizon));
    }

    /** The longest that a line stays away once it is stopped. */
    private static int lead(Plant plant) {
        return plant.lines().stream().mapToInt(WeeksAhead::lead).max().orElse(0);
    }

    private static int lead(Line line) {
        return Math.max(line.heatUpWeeks(), line.canShutDown() ? line.minDownWeeks() : 0);
    }

    /** With the horizon's own. */
    private static int weeks(Plant plant, int horizon, Settings settings) {
        if (settings.endCoverWeeks() == 0 && !hasSlowLine(plant, horizon)) {
            return horizon;
        }
        return Math.min(Problem.MAX_WEEKS, horizon + Math.min(MOST, Math.max(USUAL, lead(plant) + AFTER_LEAD)));
    }

    /** The worker has the lines already, and their changeovers can be most of a request. */
    private static SolveRequest.Ahead ahead(Problem longer, int horizon, Settings settings, boolean sameStock) {
        List<Line> lines = longer.plant().lines().stream()
                .map(line -> line.withProducts(line.products(), List.of()))
                .toList();
        List<Resource> resources = longer.plant().resources().stream()
                .map(resource -> calmed(resource, longer.firstWeek(), horizon))
                .toList();
        Problem sent = longer.withPlant(longer.plant().withLines(lines).withResources(resources));
        return new SolveRequest.Ahead(sent, HorizonEnd.allValued(sent, settings).values(), sameStock, false);
    }

    /** The last price that is known holds onward, though it may be a spike's. Past the horizon it counts as no more than the median. */
    private static Resource calmed(Resource resource, Week first, int horizon) {
        NavigableMap<Week, Double> steps = new TreeMap<>(resource.price().steps());
        if (steps.isEmpty()) {
            return resource;
        }
        Week from = Collections.max(List.of(steps.lastKey(), first.plus(horizon)));
        double median = HorizonEnd.median(0, horizon, t -> resource.priceAt(first.plus(t)));
        steps.put(from, Math.min(median, resource.priceAt(from)));
        return resource.withPrice(new Steps(resource.price().initial(), steps));
    }

    private static Outlook lengthened(Outlook outlook, int weeks) {
        Map<String, List<Double>> demand = new LinkedHashMap<>();
        outlook.demand().forEach((product, series) -> demand.put(product, filled(series::get, series.size(), weeks)));
        return outlook.withSettings(outlook.settings().withHorizon(weeks)).withDemand(demand);
    }

    private static List<Double> filled(IntToDoubleFunction demand, int known, int weeks) {
        double lasting = known == 0 ? 0 : HorizonEnd.lasting(demand, known);
        return IntStream.range(0, Math.max(known, weeks))
                .mapToObj(t -> t < known ? demand.applyAsDouble(t) : lasting)
                .toList();
    }

    private static Map<String, List<Double>> demand(Outlook longer, int from, int to) {
        Map<String, List<Double>> demand = new LinkedHashMap<>();
        longer.demand().forEach((product, series) -> demand.put(product, series.subList(from, to)));
        return demand;
    }

    private static List<FixedWeek> fixed(Outlook longer, int horizon) {
        return after(new ImposedWeeks(longer).all(), longer.week().plus(horizon - 1));
    }

    private static List<FixedWeek> after(List<FixedWeek> fixed, Week last) {
        return fixed.stream().filter(pin -> pin.week().isAfter(last)).toList();
    }
}

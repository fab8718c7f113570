package io.stoker.analysis;

import io.stoker.format.text.Figures;
import io.stoker.model.FixedWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.event.OverrideEvent;
import io.stoker.solve.core.Limits;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** A problem file has no weeks past its horizon, so a longer one repeats its demand. */
record FileBaseline(Problem problem, Plan plan) implements Baseline {
    @Override
    public Plant plant() {
        return problem.plant();
    }

    @Override
    public Week firstWeek() {
        return problem.firstWeek();
    }

    @Override
    public ZoneId timeZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public int horizonWeeks() {
        return problem.weeks();
    }

    @Override
    public Map<String, List<Double>> demand() {
        Map<String, List<Double>> demand = new LinkedHashMap<>();
        for (Product product : plant().products()) {
            demand.put(
                    product.id(),
                    IntStream.range(0, Math.max(Outlook.WEEKS, problem.weeks()))
                            .mapToObj(t -> problem.demandOf(product.id(), t % problem.weeks()))
                            .toList());
        }
        return demand;
    }

    @Override
    public List<String> overrideIds() {
        return List.of();
    }

    /** An override replaces the file's own fixed weeks. */
    @Override
    public SolveRequest request(Scenario scenario, int weeks) {
        Map<List<Object>, FixedWeek> fixed = new LinkedHashMap<>();
        problem.fixed().forEach(pin -> fixed.put(List.of(pin.line(), pin.week()), pin));
        for (OverrideEvent override : scenario.overrides()) {
            String line = Objects.requireNonNull(override.line());
            Week from = Objects.requireNonNull(override.from()).in(timeZone());
            Week to = Objects.requireNonNull(override.to()).in(timeZone());
            FixedWeek.Status status = Objects.requireNonNull(override.status());
            IntStream.range(0, weeks)
                    .mapToObj(problem::week)
                    .filter(week -> !week.isBefore(from) && !week.isAfter(to))
                    .forEach(week -> fixed.put(
                            List.of(line, week),
                            new FixedWeek(line, week, status, override.product(), override.heating())));
        }
        Problem changed = new Problem(
                scenario.plant(),
                firstWeek(),
                weeks,
                problem.inventory(),
                problem.history(),
                cut(scenario.demand(), weeks),
                List.copyOf(fixed.values()),
                cut(plan.lines(), weeks),
                problem.changeCost());
        return new SolveRequest(plant().id(), 0, 1, changed, Map.of(), Limits.DEFAULT.seconds(), Limits.DEFAULT.gap());
    }

    @Override
    public List<String> notes(Scenario scenario, int weeks) {
        return weeks <= problem.weeks()
                ? List.of()
                : List.of("The file has " + Figures.weeks(problem.weeks())
                        + " of demand; a longer horizon repeats them.");
    }

    private static <T> Map<String, List<T>> cut(Map<String, List<T>> series, int weeks) {
        Map<String, List<T>> cut = new LinkedHashMap<>();
        series.forEach((name, values) -> cut.put(name, values.subList(0, Math.min(weeks, values.size()))));
        return cut;
    }
}

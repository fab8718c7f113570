package io.stoker.analysis;

import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.Fault;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineResult;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Resource;
import io.stoker.model.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link Alternative}s for one stretch, priced and ruled out by the evaluator. Evaluating the whole plant for
 * each would be slow, so the line is evaluated alone, and what it does to shared resources and to stock is added.
 */
final class Alternatives {
    private final StretchPlace place;
    private final Problem problem;
    private final Line line;
    private final Plan plan;
    private final Evaluation whole;
    private final Problem alone;
    private final List<LineResult> asPlanned;

    Alternatives(StretchPlace place, Plan plan, Evaluation whole) {
        this.place = place;
        this.plan = plan;
        this.whole = whole;
        problem = place.problem();
        line = place.line();
        alone = problem.withPlant(Plant.of(problem.plant().id(), List.of(), List.of(line)));
        asPlanned = place.results(place.planned());
    }

    Alternative planned() {
        return alternative(place.planned());
    }

    /** A week that is fixed as down stays as cold or as hot as it is fixed. */
    Alternative shutdown() {
        List<LineWeek> states = place.shutdown(place.weeks());
        problem.fixedOf(line.id()).forEach((t, pin) -> {
            if (t >= place.from() && t < place.end() && pin.status() == FixedWeek.Status.DOWN) {
                states.set(t - place.from(), pin.heating() ? LineWeek.HEATING : LineWeek.DOWN);
            }
        });
        return alternative(states);
    }

    /** Idling on each of the line's products. A line that is down heats first, if that leaves it a week to idle in. */
    List<Alternative> idle() {
        int heating = place.heatStillNeeded() < place.weeks() ? place.heatStillNeeded() : 0;
        return line.products().stream()
                .map(setUp -> {
                    List<LineWeek> states = new ArrayList<>(Collections.nCopies(heating, LineWeek.HEATING));
                    states.addAll(Collections.nCopies(place.weeks() - heating, LineWeek.idle(setUp.product())));
                    return alternative(states);
                })
                .toList();
    }

    private Alternative alternative(List<LineWeek> states) {
        List<LineWeek> row = new ArrayList<>(place.row());
        Collections.copy(row.subList(place.from(), place.end()), states);
        Evaluation own = Evaluator.evaluate(alone, new Plan(Map.of(line.id(), row)));
        List<LineResult> results = place.results(states);
        StockShift stock = stockShift(results);
        return new Alternative(
                states,
                results,
                place.price(results) + overLimit(results) + stock.extra().paid().total(),
                own.cost().change(),
                stock.extra().risk(),
                states.equals(place.planned()) ? null : broken(own, states, row),
                stock.breaksHardLimit());
    }

    private @Nullable Rule broken(Evaluation own, List<LineWeek> states, List<LineWeek> row) {
        List<Rule> broken = own.faults().stream().map(Fault::rule).toList();
        if (!broken.isEmpty()) {
            return broken.contains(Rule.FIXED) ? Rule.FIXED : broken.get(0);
        }
        boolean idles = states.stream().anyMatch(state -> state.status() == LineStatus.IDLE);
        return idles && breaksPlantLimit(row) ? Rule.PLANT_MAX_IDLE_WEEKS : null;
    }

    private boolean breaksPlantLimit(List<LineWeek> row) {
        if (problem.plant().maxIdleWeeks() == null) {
            return false;
        }
        Map<String, List<LineWeek>> lines = new LinkedHashMap<>(plan.lines());
        lines.put(line.id(), row);
        Problem withoutStock = problem.withPlant(problem.plant().withProducts(List.of()));
        return !Evaluator.evaluate(withoutStock, new Plan(lines)).faults().isEmpty();
    }

    /** The stretch's use comes on top of all other use in its weeks. */
    private double overLimit(List<LineResult> results) {
        double cost = 0;
        for (Resource resource : problem.plant().resources()) {
            List<Double> total = Objects.requireNonNull(whole.resourceUse().get(resource.id()));
            for (int k = 0; k < results.size(); k++) {
                double others = total.get(place.from() + k) - asPlanned.get(k).useOf(resource.id());
                double with = others + results.get(k).useOf(resource.id());
                cost += resource.cost(place.week(k), with).overLimit()
                        - resource.cost(place.week(k), others).overLimit();
            }
        }
        return cost;
    }

    /** A run that follows a shutdown loses its changeover days, and one that follows idle weeks on its product does not. */
    private StockShift stockShift(List<LineResult> results) {
        int last = results.size() - 1;
        double more = results.get(last).output() - asPlanned.get(last).output();
        if (more == 0) {
            return StockShift.NONE;
        }
        String made = Objects.requireNonNull(place.row().get(place.end()).product());
        Product product = Objects.requireNonNull(problem.plant().product(made));
        double[] byWeek = new double[problem.weeks()];
        byWeek[place.end()] = more;
        return StockShift.of(
                problem, product, Objects.requireNonNull(whole.inventory().get(made)), byWeek);
    }
}

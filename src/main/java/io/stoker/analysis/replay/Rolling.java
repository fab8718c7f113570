package io.stoker.analysis.replay;

import io.stoker.analysis.StockRisk;
import io.stoker.model.BadInputException;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Schedule;
import io.stoker.model.Week;
import io.stoker.rolling.Delivery;
import io.stoker.rolling.Effect;
import io.stoker.rolling.MemoryStore;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Rejected;
import io.stoker.rolling.Replan;
import io.stoker.rolling.ReplanFailure;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.SolveResult;
import io.stoker.rolling.Step;
import io.stoker.rolling.Store;
import io.stoker.rolling.engine.Engine;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.Event;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.rolling.event.PriceEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.event.When;
import io.stoker.rolling.problem.ReplanSolver;
import io.stoker.solve.core.Limits;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The service's own engine, fed a forecast and a price at the start of a week and a stock count at its end.
 *
 * @param everyWeeks how often it is allowed to replan
 */
record Rolling(Settings settings, Function<Scenario, Forecaster> forecaster, int everyWeeks, Prices prices)
        implements Policy.Method {
    private static final int PRICED_WEEKS = 2 * Outlook.WEEKS;

    /** When the engine is told a week's real price. */
    enum Prices {
        NEVER,
        AS_THEY_COME,
        /** As they come, with the forecast that stands for the later weeks. */
        FORECAST,
        AHEAD
    }

    Rolling(Settings settings, Function<Scenario, Forecaster> forecaster, int everyWeeks) {
        this(settings, forecaster, everyWeeks, Prices.AS_THEY_COME);
    }

    /** A replay has no orders and closes its own weeks, and nobody to approve, so the fence, the clock and approval are set aside. */
    Rolling {
        settings = settings.withClock(Settings.Clock.EVENT, ZoneOffset.UTC)
                .withConsumption(0, 0, 0)
                .withApproval(Settings.Approval.NONE, settings.approvalWeeks());
    }

    @Override
    public Policy.Run run(Scenario scenario, Limits limits, Runnable weekDone) {
        Problem past = scenario.past();
        Plant plant = scenario.plantFor(settings.horizonWeeks());
        Service service = new Service(
                times(limits, everyWeeks).withGap(settings.gap()),
                past.firstWeek().start(ZoneOffset.UTC));
        service.send(new PlantEvent(plant, settings, PlantEvent.Start.of(past)));
        Map<String, Double> stock = new LinkedHashMap<>(past.inventory());
        Map<String, List<LineWeek>> executed = new LinkedHashMap<>();
        Map<Integer, List<StockRisk.OfProduct>> chances = new TreeMap<>();
        List<Map<String, Double>> counted = new ArrayList<>();
        for (int t = 0; t < past.weeks(); t++) {
            Week week = past.week(t);
            tellPrices(scenario, week, service);
            if (t % everyWeeks == 0) {
                service.send(ForecastEvent.of(
                        plant.id(), null, week, forecaster.apply(scenario).at(week)));
                service.replan();
                chances.put(t, service.risk().products());
            }
            Schedule schedule = Objects.requireNonNull(service.published).schedule();
            int offset = schedule.firstWeek().until(week);
            for (Schedule.Row row : schedule.lines()) {
                LineWeek cell = row.weeks().get(offset);
                executed.computeIfAbsent(row.line(), key -> new ArrayList<>()).add(cell);
                if (cell.product() != null) {
                    stock.merge(cell.product(), row.quantities().get(offset), Double::sum);
                }
            }
            for (Product product : plant.products()) {
                stock.merge(product.id(), -past.demandOf(product.id(), t), Double::sum);
            }
            service.send(new ActualEvent(plant.id(), When.of(week), null, List.of(), stock, true));
            counted.add(Map.copyOf(stock));
            weekDone.run();
        }
        return new Policy.Run(
                new Plan(executed), service.changes, null, service.nearChanges, Calibration.of(chances, counted));
    }

    private void tellPrices(Scenario scenario, Week week, Service service) {
        if (prices == Prices.NEVER) {
            return;
        }
        Map<String, NavigableMap<Week, Double>> told = new LinkedHashMap<>();
        Week until = prices == Prices.AHEAD ? week.plus(PRICED_WEEKS) : week;
        scenario.prices().forEach((resource, series) -> {
            NavigableMap<Week, Double> known = new TreeMap<>(series.subMap(week, true, until, true));
            Map.Entry<Week, Double> standing = series.floorEntry(week);
            if (standing != null) {
                known.put(week, standing.getValue());
            }
            told.put(resource, known);
        });
        if (prices == Prices.FORECAST) {
            told.putAll(scenario.expectedPrices(week, PRICED_WEEKS));
        }
        told.forEach((resource, known) ->
                service.send(PriceEvent.of(scenario.past().plant().id(), resource, null, known)));
    }

    /** A plan that stands for many weeks gets the work of all their replans. */
    static Limits times(Limits limits, int weeks) {
        return new Limits(
                limits.seconds() * weeks, limits.gap(), limits.threads(), limits.seed(), limits.work() * weeks);
    }

    /** An engine, a clock that jumps to whatever is due, and a worker on the same thread. */
    private static final class Service {
        private final Store store = new MemoryStore();
        private final Limits limits;
        private Instant now;
        private @Nullable Instant wakeAt;
        private @Nullable Replan published;
        private @Nullable Outlook outlook;
        private int changes;
        private int nearChanges;

        Service(Limits limits, Instant start) {
            this.limits = limits;
            now = start;
        }

        void send(Event event) {
            now = now.plusMillis(1);
            take(Engine.accept(store, Delivery.of(event, now), now));
        }

        void replan() {
            while (wakeAt != null) {
                now = wakeAt.isAfter(now) ? wakeAt : now;
                take(Engine.tick(store, now));
            }
        }

        StockRisk risk() {
            Replan replan = Objects.requireNonNull(published);
            return new StockRisk(
                    Objects.requireNonNull(outlook),
                    replan.problem(),
                    replan.schedule().plan());
        }

        private void take(Step step) {
            wakeAt = step.wakeAt();
            for (Effect effect : step.effects()) {
                if (effect instanceof SolveRequest request) {
                    take(Engine.answer(
                            store,
                            new SolveResult(request.plantId(), request.id(), ReplanSolver.solve(request, limits), null),
                            now));
                } else if (effect instanceof Replan replan) {
                    published = replan;
                    changes += replan.changes().size();
                    Week far = replan.schedule().firstWeek().plus(Policy.Run.NEAR_WEEKS);
                    nearChanges += (int) replan.changes().stream()
                            .filter(change -> change.week().isBefore(far))
                            .count();
                } else if (effect instanceof Outlook latest) {
                    outlook = latest;
                } else if (effect instanceof ReplanFailure failure) {
                    throw new IllegalStateException(failure.failure());
                } else if (effect instanceof Rejected rejected) {
                    throw new BadInputException(rejected.faults());
                }
            }
        }
    }
}

package io.stoker.analysis;

import io.stoker.model.Plant;
import io.stoker.model.Week;
import io.stoker.rolling.ActiveOverride;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.event.OverrideEvent;
import io.stoker.rolling.problem.ReplanProblem;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

record LiveBaseline(Outlook outlook) implements Baseline {
    @Override
    public Plant plant() {
        return outlook.plant();
    }

    @Override
    public Week firstWeek() {
        return outlook.week();
    }

    @Override
    public ZoneId timeZone() {
        return outlook.settings().timeZone();
    }

    @Override
    public int horizonWeeks() {
        return outlook.settings().horizonWeeks();
    }

    @Override
    public Map<String, List<Double>> demand() {
        Map<String, List<Double>> demand = new LinkedHashMap<>();
        List<Double> none = Collections.nCopies(Outlook.WEEKS, 0.0);
        plant().products()
                .forEach(product -> demand.put(product.id(), outlook.demand().getOrDefault(product.id(), none)));
        return demand;
    }

    @Override
    public List<String> overrideIds() {
        return outlook.overrides().stream().map(ActiveOverride::overrideId).toList();
    }

    @Override
    public SolveRequest request(Scenario scenario, int weeks) {
        return new ReplanProblem(changed(scenario, weeks)).comparableRequest();
    }

    @Override
    public SolveRequest replanRequest(Scenario scenario, int weeks) {
        return new ReplanProblem(changed(scenario, weeks)).request();
    }

    @Override
    public List<String> notes(Scenario scenario, int weeks) {
        return new ReplanProblem(changed(scenario, weeks)).notes();
    }

    private Outlook changed(Scenario scenario, int weeks) {
        Outlook changed = outlook.withPlant(scenario.plant()).withHorizon(weeks);
        if (!scenario.demand().equals(demand())) {
            changed = changed.withDemand(scenario.demand());
        }
        for (OverrideEvent override : scenario.overrides()) {
            changed = changed.withOverride(override);
        }
        return changed;
    }
}

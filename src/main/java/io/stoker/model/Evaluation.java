package io.stoker.model;

import java.util.List;
import java.util.Map;

/** A plan priced and checked. {@code inventory} is end-of-week stock by product; {@code faults} are broken rules. */
public record Evaluation(Cost cost, Map<String, List<Double>> inventory, List<Breach> breaches, List<Fault> faults) {
    public Evaluation {
        inventory = Copies.ofLists(inventory);
        breaches = List.copyOf(breaches);
        faults = List.copyOf(faults);
    }

    public Score score() {
        double backlog = 0;
        double outside = 0;
        for (Breach breach : breaches) {
            if (!breach.priced() && breach.kind() == Breach.Kind.BACKLOG) {
                backlog += breach.quantity();
            } else if (!breach.priced()) {
                outside += breach.quantity();
            }
        }
        return new Score(backlog, outside, cost.total());
    }
}

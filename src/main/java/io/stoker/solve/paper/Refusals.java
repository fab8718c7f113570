package io.stoker.solve.paper;

import io.stoker.model.Changeover;
import io.stoker.model.Fault;
import io.stoker.model.Line;
import io.stoker.model.Problem;
import io.stoker.model.Steps;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** Collects the fields of a problem that one of the paper's methods cannot honour. */
final class Refusals {
    private final Problem problem;
    private final String method;
    private final List<Fault> faults = new ArrayList<>();

    Refusals(Problem problem, String method) {
        this.problem = problem;
        this.method = method;
    }

    List<Fault> faults() {
        return faults;
    }

    void refuseIf(boolean used, String place, String field) {
        refuseIf(used, place, field, field);
    }

    void refuseIf(boolean used, String place, String field, String rule) {
        if (used) {
            faults.add(new Fault(
                    place + "." + field,
                    "the method " + method + " cannot honour " + rule + ". Maybe use the method auto."));
        }
    }

    /** Both methods count output in whole weeks of a line. */
    void refusePartWeeks() {
        for (int j = 0; j < problem.plant().lines().size(); j++) {
            Line line = problem.plant().lines().get(j);
            String place = "plant.lines[" + j + "]";
            refuseIf(inSomeWeek(line.availability(), share -> share < 1), place, "availability");
            for (int k = 0; k < line.products().size(); k++) {
                refuseIf(line.products().get(k).changeoverDays() > 0, place + ".products[" + k + "]", "changeoverDays");
            }
            for (int k = 0; k < line.changeovers().size(); k++) {
                Changeover pair = line.changeovers().get(k);
                refuseIf(pair.days() != null && pair.days() > 0, place + ".changeovers[" + k + "]", "days");
            }
        }
    }

    boolean inSomeWeek(Steps value, DoublePredicate test) {
        return IntStream.range(0, problem.weeks())
                .mapToObj(problem::week)
                .mapToDouble(value::at)
                .anyMatch(test);
    }
}

package io.stoker.rolling.problem;

import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Stint;
import io.stoker.rolling.Heat;
import io.stoker.rolling.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the rest of a longer plan needs from the horizon: its stock, no more backlog, and each line hot when it is wanted. */
final class Handover {
    private final Problem base;
    private final Plan longer;
    private final Plan plan;
    private final Evaluation evaluation;

    Handover(Problem base, Plan longer) {
        this.base = base;
        this.longer = longer;
        Map<String, List<LineWeek>> lines = new LinkedHashMap<>();
        longer.lines().forEach((line, weeks) -> lines.put(line, weeks.subList(0, base.weeks())));
        plan = new Plan(lines);
        evaluation = Evaluator.evaluate(base, plan);
    }

    /** The longer plan's weeks inside the horizon. */
    Plan plan() {
        return plan;
    }

    Evaluation evaluation() {
        return evaluation;
    }

    boolean isLegal() {
        return evaluation.faults().isEmpty();
    }

    Map<String, Double> stock() {
        Map<String, Double> stock = new HashMap<>();
        for (Product product : base.plant().products()) {
            double closing = HorizonEnd.round(HorizonEnd.closing(evaluation, product.id()));
            if (closing > base.minimumOf(product, base.weeks() - 1)) {
                stock.put(product.id(), Math.min(closing, product.maxInventory().at(base.week(base.weeks() - 1))));
            }
        }
        return stock;
    }

    /** As to lines and backlog. Stock above 0 is left to the minimums. */
    boolean isMetBy(Plan other) {
        return lagging(other).isEmpty() && base.plant().lines().stream().allMatch(line -> isReady(line, other));
    }

    /** The weeks to fix on the lines where this plan fails. */
    List<FixedWeek> fixedAgainst(Plan other) {
        return fixed(line -> !isReady(line, other), lagging(other));
    }

    /** The same on every line that is wanted after the horizon. */
    List<FixedWeek> fixedForAll(Plan one, Plan other) {
        Set<String> lagging = new HashSet<>(lagging(one));
        lagging.addAll(lagging(other));
        return fixed(line -> wantedIn(line) >= 0, lagging);
    }

    /** Why {@code fixed} has more fixed weeks than the plant's own problem, in which {@code other} was the best plan. */
    String note(Problem fixed, Plan other) {
        Set<FixedWeek> own = Set.copyOf(base.fixed());
        String lines = Wording.list(fixed.fixed().stream()
                .filter(pin -> !own.contains(pin))
                .map(FixedWeek::line)
                .distinct()
                .toList());
        return lagging(other).isEmpty()
                ? "The weeks after the horizon need " + lines + " hot sooner than the cheapest plan for the horizon"
                        + " alone allows, so the weeks that see to this are fixed."
                : "Backlog lasts to the horizon's end, and backlogCost is too low to pay for working it off by then."
                        + " So that it does not grow for ever, the weeks of " + lines + " are fixed.";
    }

    private Set<String> lagging(Plan other) {
        Evaluation its = Evaluator.evaluate(base, other);
        return base.plant().products().stream()
                .filter(product -> product.backlogCost() != null)
                .map(Product::id)
                .filter(id -> HorizonEnd.closing(its, id)
                        < Math.min(0, HorizonEnd.closing(evaluation, id)) - Evaluator.TOLERANCE)
                .collect(Collectors.toSet());
    }

    private boolean isReady(Line line, Plan other) {
        int wanted = wantedIn(line);
        Stint end = endOf(line, other);
        if (wanted < 0 || !end.isDown()) {
            return true;
        }
        Stint own = endOf(line, plan);
        return own.isDown() ? wait(line, end) <= Math.max(wanted, wait(line, own)) : wait(line, end) < wanted;
    }

    /** How many weeks after the horizon pass before the longer plan has the line hot; -1 if it never does. */
    private int wantedIn(Line line) {
        return longer.of(line.id()).stream()
                .skip(base.weeks())
                .map(Heat::of)
                .toList()
                .indexOf(Heat.HOT);
    }

    private static int wait(Line line, Stint down) {
        return Math.max(line.minDownWeeks() - down.weeks(), down.heatUpLeft(line));
    }

    private Stint endOf(Line line, Plan other) {
        return Stint.after(Stream.concat(base.historyOf(line.id()).stream(), other.of(line.id()).stream())
                .toList());
    }

    /**
     * A fixed hot week would end a shutdown or a heat-up early, and a fixed cold one a run. So where a line has such rules,
     * the weeks before are fixed too. No minimum can ask for less backlog, so there the weeks themselves are fixed.
     */
    private List<FixedWeek> fixed(Predicate<Line> late, Set<String> lagging) {
        List<FixedWeek> fixed = new ArrayList<>();
        for (Line line : base.plant().lines()) {
            List<LineWeek> weeks = plan.of(line.id());
            boolean makes = weeks.stream().anyMatch(week -> week.product() != null && lagging.contains(week.product()));
            if (!makes && !late.test(line)) {
                continue;
            }
            boolean tied = line.minDownWeeks() > 1 || line.heatUpWeeks() > 0;
            boolean stops = weeks.stream().anyMatch(week -> Heat.of(week) != Heat.HOT);
            boolean exactly = makes || (tied && stops && line.minRunWeeks() > 1);
            for (int t = makes || tied ? 0 : weeks.size() - 1; t < weeks.size(); t++) {
                Heat heat = Heat.of(weeks.get(t));
                if (exactly) {
                    fixed.add(FixedWeek.of(line.id(), base.week(t), weeks.get(t)));
                } else if (tied || heat == Heat.HOT) {
                    fixed.add(heat.fixed(line.id(), base.week(t)));
                }
            }
        }
        return fixed;
    }
}

package io.stoker.analysis;

import io.stoker.format.text.Figures;
import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.Line;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds each stretch without production and asks why it is idle or down (de Matta and Miller 1996, appendix B). */
final class Stretches {
    private static final double CENT = 0.005;

    private final StretchPlace place;
    private final Stretch.Choice choice;
    private final Alternative planned;
    private final Alternative shutdown;
    /** Those that the rules allow, if any is. */
    private final List<Alternative> idling;

    private final Alternative idle;
    /** The way that the schedule does not take; for a mixed stretch, the cheaper of the two. */
    private final Alternative rival;

    private Stretches(StretchPlace place, Alternatives alternatives) {
        this.place = place;
        choice = choiceOf(place.planned());
        planned = alternatives.planned();
        shutdown = choice == Stretch.Choice.SHUTDOWN ? planned : alternatives.shutdown();
        List<Alternative> all = choice == Stretch.Choice.IDLE ? List.of(planned) : alternatives.idle();
        idling = all.stream().anyMatch(Alternative::isAllowed)
                ? all.stream().filter(Alternative::isAllowed).toList()
                : all;
        idle = Collections.min(idling, Comparator.comparingDouble(Alternative::cost));
        rival = switch (choice) {
            case SHUTDOWN -> idle;
            case IDLE -> shutdown;
            case MIXED -> idle.cost() <= shutdown.cost() ? idle : shutdown;
        };
    }

    static List<Stretch> of(Problem problem, Plan plan) {
        Evaluation whole = Evaluator.evaluate(problem, plan);
        return problem.plant().lines().stream()
                .filter(line -> !line.products().isEmpty())
                .flatMap(line -> places(problem, line, plan.of(line.id())).stream())
                .map(place -> new Stretches(place, new Alternatives(place, plan, whole)).weigh())
                .toList();
    }

    private static List<StretchPlace> places(Problem problem, Line line, List<LineWeek> row) {
        List<StretchPlace> places = new ArrayList<>();
        int from = 0;
        for (int t = 0; t <= row.size(); t++) {
            if (t == row.size() || row.get(t).status() == LineStatus.PRODUCING) {
                if (t > from) {
                    places.add(new StretchPlace(problem, line, row, from, t));
                }
                from = t + 1;
            }
        }
        return places;
    }

    private static Stretch.Choice choiceOf(List<LineWeek> states) {
        if (states.stream().allMatch(state -> state.status() == LineStatus.IDLE)) {
            return Stretch.Choice.IDLE;
        }
        return states.stream().allMatch(state -> state.status() == LineStatus.DOWN)
                ? Stretch.Choice.SHUTDOWN
                : Stretch.Choice.MIXED;
    }

    private Stretch weigh() {
        StretchLengths lengths = new StretchLengths(place, idle, shutdown);
        List<LineWeek> cold = Collections.nCopies(place.weeks(), LineWeek.DOWN);
        LineWeek hot = idle.states().get(place.weeks() - 1);
        List<LineWeek> hotThroughout = idle.states().stream()
                .map(state -> state.heating() ? hot : state)
                .toList();
        String decidedBy = decider();
        return new Stretch(
                place.line().id(),
                place.week(0),
                place.weeks(),
                choice,
                planned.cost(),
                option(idle, place.perWeek(hotThroughout), lengths.idleCurve()),
                option(shutdown, place.perWeek(cold), lengths.shutdownCurve()),
                lengths.indifferenceWeeks(),
                decidedBy,
                explain(decidedBy),
                place.isOpenEnded(),
                new FlipPrices(place, idling, shutdown, rival).all());
    }

    private Stretch.Option option(Alternative alternative, double perWeek, List<Double> byLength) {
        return new Stretch.Option(
                alternative.cost(),
                alternative.cost() - perWeek * place.weeks(),
                perWeek,
                alternative.ruledOutBy(),
                (int) alternative.states().stream().filter(LineWeek::heating).count(),
                alternative.lostOutput(),
                byLength);
    }

    private double saving() {
        return planned.cost() - rival.cost();
    }

    /** A rule decides only where it forbids the cheaper way, or fixes every week. */
    private String decider() {
        String rule = rival.ruledOutBy();
        boolean allFixed = IntStream.range(place.from(), place.end())
                .allMatch(place.problem().fixedOf(place.line().id())::containsKey);
        if (rule != null && (saving() > CENT || (allFixed && rival.broken() == Rule.FIXED))) {
            return rule;
        }
        if (saving() <= CENT) {
            return "cost";
        }
        double changes = rival.changeCost() - planned.changeCost();
        if (changes + rival.risk() < saving() - CENT) {
            return "search";
        }
        return changes >= saving() - CENT ? "changeCost" : "stockTargets";
    }

    private String explain(String decidedBy) {
        String other = (rival == shutdown ? "Shutting down" : "Idling")
                + (choice == Stretch.Choice.MIXED ? " throughout" : "");
        String amount = Figures.whole(Math.abs(saving()));
        String verdict = Math.abs(saving()) <= CENT
                ? other + " would cost the same"
                : other + " would " + (saving() > 0 ? "save " + amount : "cost " + amount + " more");
        String reason = switch (decidedBy) {
            case "cost" -> ".";
            case "changeCost" -> ", less than the price of changing published weeks.";
            case "stockTargets" -> ", but would leave stock further below its targets.";
            case "search" -> " and breaks no rule; a longer solve may find it.";
            default -> (saving() > CENT ? ", but " : ", and ") + obstacle() + ".";
        };
        return verdict + reason + lostOutput();
    }

    /** Lost days are paid for either way, so the costs alone would hide them. */
    private String lostOutput() {
        double more = shutdown.lostOutput() - idle.lostOutput();
        return Math.abs(more) < CENT
                ? ""
                : " After " + (more > 0 ? "a shutdown" : "idling") + " the next run makes "
                        + Figures.whole(Math.abs(more)) + " fewer units.";
    }

    private String obstacle() {
        Rule rule = rival.broken();
        if (rule == null) {
            return "the change in the next run's output would break a stock limit";
        }
        Line line = place.line();
        return switch (rule) {
            case FIXED -> "a frozen week or an override rules it out";
            case MAX_CONSECUTIVE_IDLE_WEEKS ->
                "the line may idle only " + Figures.weeks(line.maxConsecutiveIdleWeeks()) + " in a row";
            case MAX_IDLE_WEEKS -> "the line may idle only " + Figures.weeks(line.maxIdleWeeks()) + " in a horizon";
            case PLANT_MAX_IDLE_WEEKS ->
                "the plant may idle only "
                        + Figures.weeks(place.problem().plant().maxIdleWeeks()) + " in a horizon";
            case MIN_DOWN_WEEKS -> "a shutdown lasts at least " + Figures.weeks(line.minDownWeeks());
            case MIN_RUN_WEEKS -> "a set-up lasts at least " + Figures.weeks(line.minRunWeeks());
            case CAN_SHUT_DOWN -> "the line cannot shut down";
            case CHANGEOVER_WHILE_IDLE -> "the line cannot start a set-up in an idle week";
            case HEAT_UP_WEEKS -> "a restart needs " + Figures.weeks(line.heatUpWeeks()) + " of heating";
        };
    }
}

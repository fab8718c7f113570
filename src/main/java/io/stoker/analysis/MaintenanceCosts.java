package io.stoker.analysis;

import io.stoker.format.text.Figures;
import io.stoker.model.Breach;
import io.stoker.model.Cost;
import io.stoker.model.Score;
import io.stoker.model.Week;
import io.stoker.rolling.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Each start week of a maintenance stop with its cost, and what is proved about their order. */
public final class MaintenanceCosts {
    /** How a start week stands to the best one. */
    public enum Verdict {
        BEST,
        /** Proved to cost what the best was found to. */
        SAME,
        /** No better as found, but not proved to be worse. */
        TOO_CLOSE,
        WORSE,
        RULED_OUT,
        /** The time ran out before its turn. */
        NOT_SEARCHED
    }

    /** Costs that differ by less are the same money. */
    private static final double CENT = 0.01;

    private final MaintenanceStop stop;
    private final MaintenanceTrial without;
    private final NavigableMap<Week, MaintenanceStart> starts = new TreeMap<>();
    private final MaintenanceStart best;

    /** There must be a trial. Of equal starts, the earliest is the best. */
    MaintenanceCosts(MaintenanceStop stop, MaintenanceTrial without, Map<Week, MaintenanceTrial> trials) {
        this.stop = stop;
        this.without = without;
        trials.forEach((week, trial) -> starts.put(week, MaintenanceStart.of(stop, week, trial, without.best())));
        best = starts.values().stream()
                .reduce((least, next) -> isClearlyBetter(next.score(), least.score()) ? next : least)
                .orElseThrow();
    }

    public MaintenanceStop stop() {
        return stop;
    }

    /** Those that were searched. */
    public Map<Week, MaintenanceStart> starts() {
        return starts;
    }

    public MaintenanceStart best() {
        return best;
    }

    public Cost costWithoutStop() {
        return without.best().evaluation().cost();
    }

    public Verdict verdict(Week week) {
        MaintenanceStart start = starts.get(week);
        if (start == null) {
            return stop.ruledOut().containsKey(week) ? Verdict.RULED_OUT : Verdict.NOT_SEARCHED;
        } else if (week.equals(best.week())) {
            return Verdict.BEST;
        } else if (isClearlyBetter(best.score(), start.floor())) {
            return Verdict.WORSE;
        }
        return Objects.equals(start.margin(), 0.0) ? Verdict.SAME : Verdict.TOO_CLOSE;
    }

    /** The searched weeks, best first. */
    List<Week> ranking() {
        return starts.values().stream()
                .sorted(Comparator.comparing(
                        MaintenanceStart::score,
                        Comparator.comparingDouble(Score::backlog)
                                .thenComparingDouble(Score::outsideLimits)
                                .thenComparingDouble(Score::cost)))
                .map(MaintenanceStart::week)
                .toList();
    }

    public String summary() {
        double extra = best.extraCost();
        StringBuilder text = new StringBuilder();
        if (!best.hasLeastShortfall() || !weeksThatAre(Verdict.NOT_SEARCHED).isEmpty()) {
            text.append("The search needs more time before you rely on it. ");
        }
        text.append("The best start found for " + Figures.weeks(stop.weeks()) + " down on "
                + stop.line().id() + " is " + best.week() + ". It costs "
                + (Math.abs(extra) < CENT
                        ? "the same as"
                        : Figures.whole(Math.abs(extra)) + (extra > 0 ? " more than" : " less than"))
                + " no stop" + (best.alreadyDown() ? ", and the line would be cold then anyway." : "."));
        Breach breach = best.firstBreach();
        if (breach != null) {
            text.append(" No start was found that keeps the stock limits: this one breaks them least, first for "
                    + breach.product() + " in " + breach.week() + "."
                    + (best.hasLeastShortfall() ? "" : " That is not proved unavoidable."));
        }
        List<String> same = weeksThatAre(Verdict.SAME);
        List<String> close = weeksThatAre(Verdict.TOO_CLOSE);
        List<String> unknown = weeksThatAre(Verdict.NOT_SEARCHED);
        if (!same.isEmpty()) {
            text.append(" A start in " + Wording.list(same) + " is as good.");
        }
        if (!close.isEmpty()) {
            text.append(
                    " The search cannot tell it from " + Wording.list(close) + ": more time may change their order.");
        }
        if (!unknown.isEmpty()) {
            text.append(" The time ran out before " + Wording.list(unknown) + " had been searched.");
        } else if (close.isEmpty() && !weeksThatAre(Verdict.WORSE).isEmpty()) {
            text.append(" Every other start is proved to be worse.");
        }
        return text.toString();
    }

    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        starts.values().stream()
                .filter(start -> !best.score()
                        .isBetterThan(withCost(start.score(), best.score().cost())))
                .min(Comparator.comparingDouble(MaintenanceStart::extraCost))
                .filter(start -> start.extraCost() < best.extraCost() - CENT)
                .ifPresent(start -> notes.add("A start in " + start.week() + " costs "
                        + Figures.whole(best.extraCost() - start.extraCost())
                        + " less in money, but ranks lower for the published weeks that it changes (changeCost)."));
        if (best.restart() == null) {
            notes.add("After a stop from " + best.week() + ", " + stop.line().id()
                    + " stays down to the horizon's end. "
                    + (best.alreadyDown()
                            ? "If it is needed sooner after all, the stop will cost more."
                            : "Each restart that the stop puts off past that end is in its cost."));
        }
        if (!without.best().score(0).keepsLimits()) {
            notes.add("The plan found with no stop breaks a stock limit too. Nothing is"
                    + " proved about the cost of a plan with a shortfall.");
        } else if (!without.isOptimal()) {
            notes.add("The plan with no stop is not proved to be the cheapest, so all the extra costs may be too low by"
                    + " one amount"
                    + (without.isBounded()
                            ? ", at most " + Figures.whole(without.best().objective() - without.bound())
                            : "")
                    + ".");
        }
        notes.addAll(stop.notes());
        return notes;
    }

    /** In runs, such as "2027-W05 to 2027-W09". */
    private List<String> weeksThatAre(Verdict verdict) {
        List<String> runs = new ArrayList<>();
        List<Week> weeks = stop.starts();
        for (int k = 0; k < weeks.size(); k++) {
            if (verdict(weeks.get(k)) == verdict) {
                int first = k;
                while (k + 1 < weeks.size() && verdict(weeks.get(k + 1)) == verdict) {
                    k++;
                }
                runs.add(weeks.get(first) + (k > first ? " to " + weeks.get(k) : ""));
            }
        }
        return runs;
    }

    private static boolean isClearlyBetter(Score score, Score other) {
        return withCost(score, score.cost() + CENT).isBetterThan(other);
    }

    private static Score withCost(Score score, double cost) {
        return new Score(score.backlog(), score.outsideLimits(), cost);
    }
}

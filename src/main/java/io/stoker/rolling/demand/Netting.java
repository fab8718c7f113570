package io.stoker.rolling.demand;

import io.stoker.format.json.Json;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.state.Days;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * One product's demand by week: its orders, plus the forecast that they leave unconsumed. Closed and open weeks are
 * netted together, so an order consumes the same forecast whether it comes before or after a week closes.
 */
public final class Netting {
    private static final int WIDEST_WINDOW = 52;

    /**
     * What netting across a boundary leaves for the weeks from there on, once the earlier ones are dropped.
     *
     * @param consumed forecast that earlier orders took, by its week
     * @param covered orders that earlier forecast absorbed, by their due week
     */
    public record Carry(Map<Week, Double> consumed, Map<Week, Double> covered) {
        public static final Carry NONE = new Carry(Map.of(), Map.of());

        public Carry times(double scale) {
            Carry scaled = new Carry(new TreeMap<>(consumed), new TreeMap<>(covered));
            scaled.consumed.replaceAll((week, quantity) -> quantity * scale);
            scaled.covered.replaceAll((week, quantity) -> quantity * scale);
            return scaled;
        }
    }

    /**
     * The weeks that are netted, from {@code first}, each with the settings that hold for it: a closed week keeps those
     * that it closed under, so a later change of windows does not rewrite stock.
     */
    public record Span(Week first, Week current, List<Settings> settings) {
        /** Orders up to a window past the longest horizon can reach back into it. */
        public static final int OPEN_WEEKS = Outlook.WEEKS + WIDEST_WINDOW;

        boolean isFenced(int t) {
            return Math.max(0, t - first.until(current)) < settings.get(t).demandFenceWeeks();
        }
    }

    private record Match(int due, int forecastWeek, double quantity) {}

    private final Span span;
    private final Carry carried;
    private final double[] unconsumed;
    private final double[] certain;
    private final Map<Week, OrderTotals.Totals> orders;
    private final double[] toShip;
    private final List<Match> matches = new ArrayList<>();

    /** {@code forecast} has a value for each week of the span, and is taken over. */
    public Netting(Span span, double[] forecast, Map<Week, OrderTotals.Totals> orders, Carry carried) {
        this.span = span;
        this.carried = carried;
        this.orders = orders;
        unconsumed = forecast;
        certain = new double[forecast.length];
        toShip = new double[forecast.length];
        double[] ordered = new double[forecast.length];
        orders.forEach((week, totals) -> {
            add(ordered, week, totals.ordered().doubleValue());
            add(certain, week, totals.leaving().doubleValue());
            if (week.isAfter(span.current())) {
                add(toShip, week, totals.unshipped().doubleValue());
            } else {
                add(toShip, span.current(), totals.unshipped().doubleValue());
            }
        });
        carried.consumed().forEach((week, quantity) -> add(unconsumed, week, -quantity));
        carried.covered().forEach((week, quantity) -> add(ordered, week, -quantity));
        Arrays.setAll(unconsumed, t -> Math.max(0, unconsumed[t]));
        for (int due = 0; due < ordered.length; due++) {
            consume(due, ordered[due]);
        }
    }

    /** The demand of the weeks from the current one. None is below 0: what returns leave over counts in the next. */
    public List<Double> demand(int weeks) {
        List<Double> demand = new ArrayList<>();
        double returned = 0;
        for (int t = 0; t < weeks; t++) {
            Week week = span.current().plus(t);
            double net = orders(week) + unconsumed(week) - returned;
            returned = Math.max(0, -net);
            demand.add(rounded(Math.max(0, net)));
        }
        return demand;
    }

    /** What leaves stock in a closed week, or in an open one if nothing more ships. Negative if more came back. */
    public double outflow(Week week) {
        return rounded(certain[span.first().until(week)] + unconsumed(week));
    }

    /** As {@link #outflow}, with what is due to ship in a week after the current one. */
    public double expected(Week week) {
        return week.isAfter(span.current()) ? rounded(orders(week) + unconsumed(week)) : outflow(week);
    }

    /** Less returns. The current week has the tracked orders that are late too. */
    public double orders(Week week) {
        return certain[span.first().until(week)] + stillToShip(week);
    }

    /** What has left stock on each day, or is taken to leave: shipments, and untracked orders. Returns are negative. */
    public double[] shipped(Week week) {
        OrderTotals.Totals totals = orders.get(week);
        return totals == null ? Days.none() : totals.leavingByDay();
    }

    /** What tracked orders have yet to ship in a week that is open. */
    public double stillToShip(Week week) {
        return toShip[span.first().until(week)];
    }

    public double unconsumed(Week week) {
        int t = span.first().until(week);
        return span.isFenced(t) ? 0 : unconsumed[t];
    }

    /** What was due of the tracked orders by the end of a week, and had not shipped by then. */
    public double lateAtEndOf(Week week) {
        BigDecimal late = BigDecimal.ZERO;
        for (Map.Entry<Week, OrderTotals.Totals> totals : orders.entrySet()) {
            late = totals.getKey().isAfter(week)
                    ? late.subtract(totals.getValue().delayed())
                    : late.add(totals.getValue().unshipped());
        }
        return Math.max(0, late.doubleValue());
    }

    /** To six decimals, so that an order inside its forecast leaves the demand exactly as it was. */
    private static double rounded(double quantity) {
        return Json.rounded(quantity).asDouble();
    }

    public Carry carryOver(Week boundary) {
        NavigableMap<Week, Double> consumed = new TreeMap<>(carried.consumed());
        NavigableMap<Week, Double> covered = new TreeMap<>(carried.covered());
        int cut = span.first().until(boundary);
        for (Match match : matches) {
            if (match.due() < cut && match.forecastWeek() >= cut) {
                consumed.merge(span.first().plus(match.forecastWeek()), match.quantity(), Double::sum);
            } else if (match.due() >= cut && match.forecastWeek() < cut) {
                covered.merge(span.first().plus(match.due()), match.quantity(), Double::sum);
            }
        }
        return new Carry(consumed.tailMap(boundary), covered.tailMap(boundary));
    }

    /** Its own week, then earlier weeks nearest first, then later ones. The earlier week of a pair sets the window. */
    private void consume(int due, double quantity) {
        double left = quantity;
        for (int t = due; left > 0 && t >= Math.max(0, due - WIDEST_WINDOW); t--) {
            if (due - t <= span.settings().get(t).consumeBackWeeks()) {
                left -= take(due, t, left);
            }
        }
        int last =
                Math.min(unconsumed.length - 1, due + span.settings().get(due).consumeForwardWeeks());
        for (int t = due + 1; left > 0 && t <= last; t++) {
            left -= take(due, t, left);
        }
    }

    private double take(int due, int t, double wanted) {
        double taken = Math.min(wanted, unconsumed[t]);
        unconsumed[t] -= taken;
        if (taken > 0 && t != due) {
            matches.add(new Match(due, t, taken));
        }
        return taken;
    }

    private void add(double[] byWeek, Week week, double quantity) {
        int t = span.first().until(week);
        if (t >= 0 && t < byWeek.length) {
            byWeek[t] += quantity;
        }
    }
}

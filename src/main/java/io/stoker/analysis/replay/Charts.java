package io.stoker.analysis.replay;

import io.stoker.format.text.Columns;
import io.stoker.format.text.Figures;
import io.stoker.model.Line;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Week;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Charts as inline SVG. Colours and type come from the report's style sheet, by class. */
final class Charts {
    private static final int WIDE = 1080;
    private static final int MARGIN = 78;

    /** A bar; a null value is shown as a dash. */
    record Bar(String label, @Nullable Double value, boolean marked) {}

    record Series(String label, List<Double> values) {}

    /** A point with its name for a tooltip, and a short label to write beside it. */
    record Point(String name, String label, double x, double y, boolean marked) {}

    private Charts() {}

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** Horizontal bars from zero, each with its value written out. */
    static String bars(String title, List<Bar> bars, DoubleFunction<String> format) {
        double[] values = bars.stream()
                .mapToDouble(bar -> Objects.requireNonNullElse(bar.value(), 0.0))
                .toArray();
        double low = Math.min(0, Arrays.stream(values).min().orElse(0));
        double high = Math.max(0, Arrays.stream(values).max().orElse(0));
        double scale = high > low ? 250 / (high - low) : 0;
        double zero = 200 - low * scale;
        StringBuilder svg = open(title, 520, 22 * bars.size() + 4);
        for (int k = 0; k < values.length; k++) {
            Bar bar = bars.get(k);
            double end = zero + values[k] * scale;
            svg.append(text(192, 22 * k + 16, "end", bar.label()))
                    .append(tag(
                            "<rect class='%s' x='%.1f' y='%d' width='%.1f' height='14'/>",
                            bar.marked() ? "marked" : "bar", Math.min(zero, end), 22 * k + 5, Math.abs(end - zero)))
                    .append(text(
                            Math.max(zero, end) + 6,
                            22 * k + 16,
                            "start",
                            bar.value() == null ? "no plan" : format.apply(values[k])));
        }
        return svg.append(tag("<path class='axis' d='M%.1f 0V%d'/></svg>", zero, 22 * bars.size() + 4))
                .toString();
    }

    /** Weekly lines, told apart by their dashes as well as their colours. */
    static String lines(String title, Week first, List<Series> all) {
        int weeks = all.get(0).values().size();
        double[] values = all.stream()
                .flatMap(series -> series.values().stream())
                .mapToDouble(value -> value)
                .toArray();
        double least = Math.min(0, Arrays.stream(values).min().orElse(0));
        double most = Math.max(least + 1e-6, Arrays.stream(values).max().orElse(0));
        double step = roundStep((most - least) / 4);
        double low = Math.floor(least / step) * step;
        int steps = (int) Math.ceil((most - low) / step);
        double scale = 190 / (steps * step);
        StringBuilder svg = open(title, WIDE, 250);
        for (int k = 0; k <= steps; k++) {
            double y = 224 - k * step * scale;
            svg.append(tag("<path class='grid' d='M%d %.1fH%d'/>", MARGIN, y, WIDE))
                    .append(text(MARGIN - 8, y + 4, "end", Figures.quantity(low + k * step)));
        }
        for (int k = 0; k < all.size(); k++) {
            svg.append(tag("<path class='line s%d' d='M%d 12h28'/>", k, MARGIN + 250 * k))
                    .append(text(MARGIN + 250 * k + 34, 16, "start", all.get(k).label()))
                    .append(tag("<polyline class='line s%d' points='", k));
            for (int t = 0; t < weeks; t++) {
                svg.append(tag(
                        "%.1f,%.1f ",
                        x(t + 0.5, weeks), 224 - (all.get(k).values().get(t) - low) * scale));
            }
            svg.append("'/>");
        }
        return svg.append(weekAxis(first, weeks, 244)).append("</svg>").toString();
    }

    /**
     * Points whose two figures are shares. Those that are not marked are joined in order, and differ in shape as well as in
     * colour. The x axis ends at 100% at most.
     */
    static String scatter(String title, String xTitle, String yTitle, List<Point> points) {
        Axis across = Axis.over(points.stream().mapToDouble(Point::x).summaryStatistics(), 1, MARGIN + 20, WIDE - 70);
        Axis up = Axis.over(points.stream().mapToDouble(Point::y).summaryStatistics(), Double.MAX_VALUE, 310, 40);
        StringBuilder svg = open(title, WIDE, 366);
        for (double tick : up.ticks()) {
            svg.append(tag("<path class='grid' d='M%d %.1fH%d'/>", MARGIN, up.at(tick), WIDE))
                    .append(text(MARGIN - 8, up.at(tick) + 4, "end", ReplayFigures.signed(tick)));
        }
        for (double tick : across.ticks()) {
            svg.append(tag("<path class='grid' d='M%.1f 30V320'/>", across.at(tick)))
                    .append(text(across.at(tick), 338, "middle", Figures.percent(tick)));
        }
        svg.append(text(0, 16, "start", yTitle))
                .append(text((MARGIN + WIDE) / 2.0, 360, "middle", xTitle))
                .append("<polyline class='line joins' points='");
        points.stream()
                .filter(point -> !point.marked())
                .forEach(point -> svg.append(tag("%.1f,%.1f ", across.at(point.x()), up.at(point.y()))));
        svg.append("'/>");
        Map<Point, String> labels = new LinkedHashMap<>();
        for (Point point : points) {
            double x = across.at(point.x());
            double y = up.at(point.y());
            svg.append(tag(
                    "<rect class='%s' x='%.1f' y='%.1f' width='10' height='10' rx='%d'><title>%s</title></rect>",
                    point.marked() ? "marked" : "bar",
                    x - 5,
                    y - 5,
                    point.marked() ? 0 : 5,
                    escape(point.name() + ": " + Figures.percent(point.x()) + ", " + ReplayFigures.signed(point.y()))));
            // Points that lie on one another share a label.
            Point spot = labels.keySet().stream()
                    .filter(other -> other.marked() == point.marked()
                            && Math.hypot(across.at(other.x()) - x, up.at(other.y()) - y) < 12)
                    .findFirst()
                    .orElse(point);
            labels.merge(spot, point.label(), (first, next) -> first + ", " + next);
        }
        labels.forEach((spot, label) -> svg.append(text(
                across.at(spot.x()) + (spot.marked() ? 9 : -9),
                up.at(spot.y()) - 4,
                spot.marked() ? "start" : "end",
                label)));
        return svg.append("</svg>").toString();
    }

    /** Round steps that take in some shares, laid out between two places on the page. */
    private record Axis(double low, double step, int steps, double from, double to) {
        /** The last digit that a percentage shows. */
        private static final double FINEST = 1e-4;

        static Axis over(DoubleSummaryStatistics values, double most, double from, double to) {
            double step = roundStep(Math.max(FINEST, (values.getMax() - values.getMin()) / 6));
            double high = Math.min(most, Math.ceil(values.getMax() / step) * step);
            int steps = Math.max(1, (int) Math.ceil((high - values.getMin()) / step - FINEST));
            return new Axis(high - steps * step, step, steps, from, to);
        }

        double[] ticks() {
            return IntStream.rangeClosed(0, steps)
                    .mapToDouble(k -> low + k * step)
                    .toArray();
        }

        double at(double value) {
            return from + (to - from) * (value - low) / (steps * step);
        }
    }

    /** A row for each line and a block for each stretch of equal weeks. */
    static String gantt(String title, Problem past, Plan plan) {
        List<String> products =
                past.plant().products().stream().map(Product::id).toList();
        StringBuilder svg = open(title, WIDE, 24 * plan.lines().size() + 22);
        int y = 0;
        for (Line line : past.plant().lines()) {
            List<LineWeek> weeks = plan.of(line.id());
            svg.append(text(MARGIN - 8, y + 15, "end", Columns.cut(line.id(), 10)));
            for (int from = 0, to = 0; from < weeks.size(); from = to) {
                LineWeek cell = weeks.get(from);
                while (to < weeks.size() && weeks.get(to).equals(cell)) {
                    to++;
                }
                String status =
                        cell.heating() ? "heating" : cell.status().name().toLowerCase(Locale.ROOT);
                String product = Objects.requireNonNullElse(cell.product(), "");
                boolean producing = cell.status() == LineStatus.PRODUCING;
                double width = x(to, weeks.size()) - x(from, weeks.size());
                svg.append(tag(
                        "<rect class='%s' x='%.1f' y='%d' width='%.1f' height='20'><title>%s</title></rect>",
                        producing ? "p" + products.indexOf(product) % 7 : status,
                        x(from, weeks.size()),
                        y,
                        width - 0.5,
                        escape(line.id() + " " + status + " " + product + ", " + past.week(from) + " to "
                                + past.week(to - 1))));
                if (producing && width > 4 + 8 * Columns.width(product)) {
                    svg.append(text(x(from, weeks.size()) + width / 2, y + 15, "middle", product));
                }
            }
            y += 24;
        }
        return svg.append(weekAxis(past.firstWeek(), past.weeks(), y + 14))
                .append("</svg>")
                .toString();
    }

    private static String weekAxis(Week first, int weeks, int y) {
        StringBuilder labels = new StringBuilder();
        int every = weeks > 130 ? 26 : weeks > 30 ? 13 : 4;
        for (int t = 0; t < weeks && x(t, weeks) < WIDE - 60; t += every) {
            labels.append(text(x(t, weeks), y, "start", first.plus(t).toString()));
        }
        return labels.toString();
    }

    private static double x(double t, int weeks) {
        return MARGIN + t * (WIDE - MARGIN) / weeks;
    }

    private static double roundStep(double rough) {
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        return power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    }

    private static StringBuilder open(String title, int width, int height) {
        return new StringBuilder(tag(
                "<h2>%1$s</h2><svg role='img' aria-label='%1$s' viewBox='0 0 %2$d %3$d'>",
                escape(title), width, height));
    }

    private static String text(double x, double y, String anchor, String text) {
        return tag("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, escape(text));
    }

    private static String tag(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}

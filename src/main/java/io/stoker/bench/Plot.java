package io.stoker.bench;

import io.stoker.format.text.Figures;
import io.stoker.format.text.Terminal;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;

/** Cost against time as SVG: a panel for each set, and in it each method's median cost above the reference. */
final class Plot {
    private static final String[] COLOURS = {
        "#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6f4e9c", "#555555"
    };
    private static final double[] COST_TICKS = {0, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3};
    private static final double FIRST_SECOND = 0.01;
    private static final double TOP_EXCESS = 0.5;
    private static final double LOWEST_EXCESS = -0.003;
    private static final int SAMPLES = 240;
    private static final int PANEL_WIDTH = 460;
    private static final int PANEL_HEIGHT = 300;
    private static final int LEFT = 56;
    private static final int TOP = 30;
    private static final int WIDTH = PANEL_WIDTH - LEFT - 20;
    private static final int HEIGHT = PANEL_HEIGHT - TOP - 44;
    private static final int KEY_WIDTH = 180;

    private final Race race;
    private final StringBuilder svg = new StringBuilder();

    Plot(Race race) {
        this.race = race;
    }

    String draw() {
        List<String> methods = race.methods();
        int across = Math.min(2, race.sets().size());
        int width = across * PANEL_WIDTH;
        int keysAcross = (width - 16) / KEY_WIDTH;
        int header = 40 + 20 * ((methods.size() + keysAcross - 1) / keysAcross);
        int height = header + PANEL_HEIGHT * ((race.sets().size() + across - 1) / across);
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d' role='img'"
                        + " font-family='sans-serif' font-size='12' fill='#222'>",
                width, height);
        add("<title>Cost against time</title><rect width='100%%' height='100%%' fill='white'/>");
        add("<text x='16' y='24' font-size='15' font-weight='bold'>Median cost above the best known, by time</text>");
        for (int m = 0; m < methods.size(); m++) {
            int x = 16 + KEY_WIDTH * (m % keysAcross);
            int y = 44 + 20 * (m / keysAcross);
            add("<path d='M%d %dh22' %s/>", x, y, stroke(m));
            add("<text x='%d' y='%d'>%s</text>", x + 28, y + 4, escaped(methods.get(m)));
        }
        int k = 0;
        for (String set : race.sets()) {
            add(
                    "<g transform='translate(%d %d)'>",
                    LEFT + PANEL_WIDTH * (k % across), header + TOP + PANEL_HEIGHT * (k / across));
            panel(set);
            add("</g>");
            k++;
        }
        add("</svg>");
        return svg.toString();
    }

    private void panel(String set) {
        List<String> methods = race.methods();
        double end = methods.stream()
                .flatMap(method -> race.limits(set, method).stream())
                .reduce(10 * FIRST_SECOND, Math::max);
        int count = race.problems(set).size();
        add("<text y='-10' font-weight='bold'>%s (%d problem%s)</text>", escaped(set), count, count == 1 ? "" : "s");
        for (double tick : COST_TICKS) {
            add("<path d='M0 %.1fh%d' stroke='%s'/>", y(tick), WIDTH, tick == 0 ? "#999" : "#e4e4e4");
            add("<text x='-6' y='%.1f' text-anchor='end'>%s%%</text>", y(tick) + 4, Figures.plain(100 * tick));
        }
        for (double tick = FIRST_SECOND; tick < end * 1.001; tick *= 10) {
            add("<path d='M%.1f 0v%d' stroke='#e4e4e4'/>", x(tick, end), HEIGHT);
            if (x(tick, end) < WIDTH - 36) {
                timeLabel(tick, end);
            }
        }
        timeLabel(end, end);
        for (int m = methods.size() - 1; m >= 0; m--) {
            curve(set, m, end);
        }
    }

    private void timeLabel(double seconds, double end) {
        add(
                "<text x='%.1f' y='%d' text-anchor='middle'>%s s</text>",
                x(seconds, end), HEIGHT + 16, Figures.plain(seconds));
    }

    /** A method's longest runs, from when more than half of them have a schedule. */
    private void curve(String set, int m, double end) {
        String method = race.methods().get(m);
        TreeSet<Double> limits = race.limits(set, method);
        if (limits.isEmpty()) {
            return;
        }
        double limit = limits.last();
        List<Trial> trials = race.trials(set, method, limit).stream()
                .filter(trial -> trial.refusal() == null)
                .toList();
        StringBuilder path = new StringBuilder();
        double last = Double.NaN;
        for (int k = 0; k <= SAMPLES; k++) {
            double time = k == SAMPLES ? limit : FIRST_SECOND * Math.pow(limit / FIRST_SECOND, k / (double) SAMPLES);
            double median = Table.median(trials.stream()
                    .mapToDouble(trial -> race.excess(trial, time))
                    .toArray());
            if (Double.isFinite(median) && (median != last || k == SAMPLES)) {
                path.append(String.format(
                        Locale.ROOT, path.isEmpty() ? "M%.1f %.1f" : "H%.1fV%.1f", x(time, end), y(median)));
                last = median;
            }
        }
        if (!path.isEmpty()) {
            add("<path d='%s' %s/>", path, stroke(m));
            add("<circle cx='%.1f' cy='%.1f' r='3' fill='%s'/>", x(limit, end), y(last), COLOURS[m % COLOURS.length]);
        }
    }

    private static double x(double seconds, double end) {
        return WIDTH * Math.log(Math.max(1, seconds / FIRST_SECOND)) / Math.log(end / FIRST_SECOND);
    }

    /** Logarithmic above a tenth of a percent and linear near 0, so that 0 and a little below it have a place. */
    private static double y(double excess) {
        double shown = Math.max(LOWEST_EXCESS, Math.min(TOP_EXCESS, excess));
        return HEIGHT * (bent(TOP_EXCESS) - bent(shown)) / (bent(TOP_EXCESS) - bent(LOWEST_EXCESS));
    }

    private static double bent(double excess) {
        return Math.signum(excess) * Math.log1p(Math.abs(excess) / 0.001);
    }

    private static String stroke(int m) {
        return "fill='none' stroke-width='2' stroke='" + COLOURS[m % COLOURS.length] + "'"
                + (m < COLOURS.length ? "" : " stroke-dasharray='5 3'");
    }

    private static String escaped(String text) {
        return Terminal.safe(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}

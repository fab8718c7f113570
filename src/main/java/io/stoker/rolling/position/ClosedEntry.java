package io.stoker.rolling.position;

import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import io.stoker.rolling.floor.LinePlan;
import io.stoker.rolling.state.Names;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What was settled when a week closed.
 *
 * @param master the version of the master data then in force
 * @param filled by product, the value that stood in for a missing forecast
 * @param sent the digest of the {@link ClosedWeek} last sent
 * @param days the plan by day of each line that an override touched; null if none did
 */
record ClosedEntry(
        long master,
        Map<String, LineWeek> published,
        Map<String, Double> filled,
        String sent,
        @Nullable Map<String, LinePlan> days) {
    /** In the ids and units of today. */
    ClosedEntry renamed(Names names, Week week) {
        UnaryOperator<String> product = id -> names.stored(id, master, week).product();
        Map<String, Double> scaled = new TreeMap<>();
        filled.forEach((id, quantity) -> scaled.putIfAbsent(
                product.apply(id), quantity * names.stored(id, master, week).scale()));
        return new ClosedEntry(
                master,
                names.byLine(published, cell -> Names.renamed(cell, product)),
                scaled,
                sent,
                days == null ? null : names.byLine(days, plan -> plan.renamed(product)));
    }

    ClosedEntry sentAs(String digest) {
        return new ClosedEntry(master, published, filled, digest, days);
    }

    /** A line with no report did as was published, unless an override took only some of its days. */
    LinePlan planOf(String line, boolean reported) {
        LinePlan byDay = days == null ? null : days.get(line);
        return byDay != null && (reported || byDay.isSplit()) ? byDay : LinePlan.of(published.get(line));
    }
}

package io.stoker.rolling.position;

import io.stoker.model.LineWeek;
import io.stoker.rolling.state.Names;
import java.util.Map;

/**
 * What was settled when a week closed.
 *
 * @param master the version of the master data then in force
 * @param filled by product, the value that stood in for a missing forecast
 * @param sent the digest of the {@link ClosedWeek} last sent
 */
record ClosedEntry(long master, Map<String, LineWeek> published, Map<String, Double> filled, String sent) {
    ClosedEntry renamed(Names names) {
        return new ClosedEntry(master, names.byLine(published, names::renamed), names.byProduct(filled), sent);
    }
}

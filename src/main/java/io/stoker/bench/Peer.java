package io.stoker.bench;

import io.stoker.solve.core.Incumbent;
import io.stoker.solve.core.Tables;

/** Another solver with a model of the same problem. Peers are found by {@link java.util.ServiceLoader}. */
public interface Peer {
    String name();

    /** Offers its schedules, and any bound that it proves, within the incumbent's limits on time and threads. */
    void run(Tables tables, Incumbent incumbent);
}

package io.stoker.rolling.position;

import io.stoker.model.Week;
import io.stoker.rolling.demand.ForecastBook;
import io.stoker.rolling.demand.OrderBook;
import io.stoker.rolling.floor.ActualBook;
import io.stoker.rolling.floor.OverrideBook;
import io.stoker.rolling.floor.PriceBook;
import io.stoker.rolling.state.PlantState;

/** The books that events are entered in. */
public record Books(
        PlantState state,
        ForecastBook forecasts,
        OrderBook orders,
        ActualBook actuals,
        OverrideBook overrides,
        PriceBook prices) {
    public static Books of(PlantState state) {
        return new Books(
                state,
                new ForecastBook(state),
                new OrderBook(state),
                new ActualBook(state),
                new OverrideBook(state),
                new PriceBook(state));
    }

    /** Stores the sums that events have made stale, so that they are worked out once. No result depends on it. */
    public void refreshSums() {
        forecasts.refresh();
        actuals.refresh();
    }

    /** After a change to what names mean, or to which weeks are kept. */
    public void addUpAgain() {
        forecasts.series().markAllStale();
        actuals.counts().markAllStale();
        orders.addUpAgain();
    }

    void prune(Week oldest) {
        actuals.prune(oldest);
        forecasts.prune(oldest);
        orders.prune(oldest);
        overrides.prune(oldest);
    }
}

package io.stoker.rolling.position;

import io.stoker.rolling.floor.Count;
import java.util.List;

/**
 * How one product's stock moved in one week. Each array has the week's days, Monday first.
 *
 * @param transfer what came from other products at the week's start, with a merger or an item that moved; negative if it went
 * @param shipments what left for orders, less returns
 * @param forecastSales the forecast that orders left, which is taken as sold
 * @param correction what the day's count added to the stock, or took from it
 */
record StockWeek(
        double opening,
        double transfer,
        double[] output,
        double[] shipments,
        double[] forecastSales,
        double[] correction,
        List<Count> counts,
        double closing) {
    /** The week's opening stock once any transfer is made. */
    double start() {
        return opening + transfer;
    }
}

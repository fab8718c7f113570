package io.stoker.rolling.floor;

import io.stoker.rolling.state.VersionStamp;
import java.util.Map;

/**
 * A product's stock count at the end of one day.
 *
 * @param day 1 for Monday to 7 for Sunday, which is also the day of a week's closing count
 * @param stock all that it names, added up
 * @param own whether the product was counted under its own id, which is for all of its items
 * @param items how many items it names
 * @param byItem those items; empty unless the count was read item by item
 * @param partial whether the items that it leaves out keep their stock
 * @param dated false for a week's closing count
 * @param stamp the highest among its figures
 */
public record Count(
        int day,
        double stock,
        boolean own,
        int items,
        Map<String, Double> byItem,
        boolean partial,
        boolean dated,
        VersionStamp stamp) {}

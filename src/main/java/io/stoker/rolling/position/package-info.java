/**
 * What follows from the books: closed weeks, stock, line history and demand. Start with {@link PlantPosition}, which works
 * all of it out afresh each time. {@link ClosedWeekBook} stores the little that is settled when a week closes.
 */
@Internal
package io.stoker.rolling.position;

import io.stoker.Internal;

/**
 * What the plant reports and imposes: {@link ActualBook} for output and counts, {@link OverrideBook} for outages and pins,
 * and {@link PriceBook} for the prices of resources.
 */
@Internal
package io.stoker.rolling.floor;

import io.stoker.Internal;

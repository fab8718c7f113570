/**
 * What customers will take. {@link ForecastBook} and {@link OrderBook} keep the events, and {@link Netting} sets one against
 * the other. So that a review need not read every order or item, each book also keeps sums by product.
 */
@Internal
package io.stoker.rolling.demand;

import io.stoker.Internal;

/**
 * What all of a plant's books share. Start with {@link PlantState}; {@link KeyPrefix} lists every kind of stored record.
 *
 * <p>Books keep events under the ids and units that they came with, and {@link Names} says what those mean.
 * {@link VersionStamp} decides between two reports of one thing.
 */
@Internal
package io.stoker.rolling.state;

import io.stoker.Internal;

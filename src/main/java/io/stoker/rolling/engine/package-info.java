/**
 * The entry to the rolling rules. Start with {@link Engine}; {@link EventApplier} takes each event to its book.
 * {@link Restorer} has the steps for backups and lost outputs.
 */
@Internal
package io.stoker.rolling.engine;

import io.stoker.Internal;

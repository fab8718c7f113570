/**
 * The former name of {@code kafka.engine}. It holds only {@link LedgerStream}, for programs that were written against it.
 */
@Internal
package io.stoker.kafka.ledger;

import io.stoker.Internal;

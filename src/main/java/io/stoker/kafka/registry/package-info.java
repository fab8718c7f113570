/** The schemas of a registry that speaks Confluent's REST API. Start at {@link SchemaRegistry}. */
@Internal
package io.stoker.kafka.registry;

import io.stoker.Internal;

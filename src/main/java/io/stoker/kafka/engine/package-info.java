/**
 * The engine: the Kafka Streams application that runs the rolling rules exactly once for each event. Start with
 * {@link EngineTopology}, then follow a record through {@link Intake} to {@link EngineProcessor}.
 */
@Internal
package io.stoker.kafka.engine;

import io.stoker.Internal;

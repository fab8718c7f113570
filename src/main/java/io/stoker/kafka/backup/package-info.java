/**
 * Copies plants out of a cluster and back in, and has their outputs published again. A backup only reads topics, so it
 * needs no running service. A restore is a {@link PlantCommand} that the engine carries out in one step. Start with
 * {@link Snapshot}, then {@link PlantCommands}.
 */
@Internal
package io.stoker.kafka.backup;

import io.stoker.Internal;

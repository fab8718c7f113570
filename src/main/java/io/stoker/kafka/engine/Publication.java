package io.stoker.kafka.engine;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.export.B2mml;
import io.stoker.format.json.Json;
import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.SizeLimit;
import io.stoker.kafka.Topic;
import io.stoker.model.BadInputException;
import io.stoker.rolling.BookPage;
import io.stoker.rolling.ClosedWeek;
import io.stoker.rolling.Effect;
import io.stoker.rolling.LineRemoved;
import io.stoker.rolling.LineSchedule;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.PlantStatus;
import io.stoker.rolling.Proposal;
import io.stoker.rolling.Rejected;
import io.stoker.rolling.Replan;
import io.stoker.rolling.ReplanFailure;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.Tombstone;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** The engine's effects as records for their topics. Dead letters are made by {@link DeadLetterWriter}. */
final class Publication {
    private final ServiceSettings settings;
    private final Set<Topic> topics;
    private final SizeLimit limit;

    /** @param topics those that the cluster has */
    Publication(ServiceSettings settings, Set<Topic> topics) {
        this.topics = topics;
        this.settings = settings;
        this.limit = SizeLimit.of(settings);
    }

    /** @throws BadInputException if a message is too large for its topic, or is a proposal that nobody could see */
    List<Record<byte[], Message>> records(List<Effect> effects, Instant now) {
        List<Record<byte[], Message>> records = new ArrayList<>();
        for (Effect effect : effects) {
            if (effect instanceof Rejected) {
                continue;
            }
            Topic topic = topicOf(effect);
            if (effect instanceof Proposal && !writes(topic)) {
                throw new BadInputException(
                        "approval",
                        "The plan needs approval, which needs the topics " + settings.topic(Topic.PROPOSALS) + " and "
                                + settings.topic(Topic.APPROVALS)
                                + ". Stoker may not create them: have an administrator run what `stoker doctor` prints.");
            }
            byte[] value = effect instanceof LineRemoved || effect instanceof Tombstone
                    ? null
                    : Json.bytes(identified(effect, effects));
            records.add(record(topic, effect, value, now));
            if (topic == Topic.PLANS && writes(Topic.B2MML)) {
                records.add(record(Topic.B2MML, effect, null, now));
            } else if (effect instanceof Replan replan) {
                records.add(record(Topic.PLANS, effect, value, now));
                if (writes(Topic.B2MML)) {
                    records.add(record(
                            Topic.B2MML,
                            effect,
                            B2mml.write(
                                    replan.schedule(),
                                    replan.revision(),
                                    zoneOf(effects),
                                    replan.publishedAt(),
                                    replan.frozenWeeks()),
                            now));
                }
            }
        }
        return records;
    }

    boolean writes(Topic topic) {
        return topics.contains(topic);
    }

    /** @throws BadInputException if the message is too large for its topic */
    Record<byte[], Message> record(Topic topic, String plantId, String key, byte @Nullable [] value, Instant now) {
        if (value != null) {
            limit.checked("The message for " + settings.topic(topic), value);
        }
        Headers headers = CloudEvents.headers(topic, UUID.randomUUID().toString(), plantId, now);
        return new Message(topic, value).at(now, key.getBytes(StandardCharsets.UTF_8), headers);
    }

    private Record<byte[], Message> record(Topic topic, Effect effect, byte @Nullable [] value, Instant now) {
        Record<byte[], Message> record = record(topic, effect.plantId(), effect.key(), value, now);
        if (effect instanceof ReplanFailure) {
            CloudEvents.add(record.headers().remove("ce_type"), "ce_type", "io.stoker.replan-failure");
        }
        return record;
    }

    /**
     * State that is put back from a copy uses revision numbers a second time, and cannot know it. So a replan and its
     * lines also carry an id that depends on the time.
     */
    private static ObjectNode identified(Effect effect, List<Effect> step) {
        ObjectNode message = effect.toJson();
        if (effect instanceof Replan || effect instanceof LineSchedule) {
            for (Effect other : step) {
                if (other instanceof Replan replan) {
                    String identity = replan.plantId() + "/" + replan.revision() + "/" + replan.publishedAt();
                    message.put(
                                    "revisionId",
                                    UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
                                            .toString())
                            .put("publishedAt", replan.publishedAt().toString());
                }
            }
        }
        return message;
    }

    /** The step that publishes a replan also gives the plant's status, with its settings. */
    private static ZoneId zoneOf(List<Effect> effects) {
        for (Effect effect : effects) {
            if (effect instanceof PlantStatus status && status.settings() != null) {
                return status.settings().timeZone();
            }
        }
        throw new IllegalStateException("A replan came without its status.");
    }

    private static Topic topicOf(Effect effect) {
        if (effect instanceof SolveRequest) {
            return Topic.SOLVE_REQUESTS;
        } else if (effect instanceof LineSchedule || effect instanceof LineRemoved) {
            return Topic.SCHEDULES;
        } else if (effect instanceof Replan || effect instanceof ReplanFailure) {
            return Topic.REPLANS;
        } else if (effect instanceof Proposal) {
            return Topic.PROPOSALS;
        } else if (effect instanceof PlantStatus) {
            return Topic.STATUS;
        } else if (effect instanceof Outlook) {
            return Topic.OUTLOOKS;
        } else if (effect instanceof ClosedWeek) {
            return Topic.LEDGER;
        } else if (effect instanceof BookPage) {
            return Topic.BOOKS;
        } else if (effect instanceof Tombstone tombstone) {
            return Topic.valueOf(tombstone.table().name());
        }
        throw new IllegalArgumentException(
                "No topic takes a " + effect.getClass().getSimpleName() + ".");
    }
}

package io.stoker.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.cloudevents.kafka.KafkaMessageFactory;
import io.stoker.format.json.Json;
import io.stoker.format.json.Schemas;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** schemas/asyncapi.yaml, as something to hold real topics and records to. */
final class AsyncApi {
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7);

    private final JsonNode document;

    AsyncApi() throws IOException {
        document = new YAMLMapper().readTree(Path.of("schemas/asyncapi.yaml").toFile());
    }

    /** By topic name. */
    Map<String, JsonNode> channels() {
        return document.get("channels")
                .valueStream()
                .collect(Collectors.toMap(channel -> channel.get("address").asText(), channel -> channel));
    }

    /** Whether Stoker is said to {@code send} on the topic or to {@code receive}. */
    List<String> actions(String topic) {
        return document.get("operations")
                .valueStream()
                .filter(operation -> resolved(operation.get("channel"))
                        .get("address")
                        .asText()
                        .equals(topic))
                .map(operation -> operation.get("action").asText())
                .toList();
    }

    List<JsonNode> messages(String topic) {
        return channels()
                .get(topic)
                .get("messages")
                .valueStream()
                .map(this::resolved)
                .toList();
    }

    /** The name of a message's JSON Schema; empty if its payload is not JSON. */
    static String schemaOf(JsonNode message) {
        return message.at("/payload/$ref").asText().replaceAll("^\\./|\\.schema\\.json$", "");
    }

    /** The topics that Stoker only writes. */
    List<Topic> outputs() {
        return channels().keySet().stream()
                .filter(name -> actions(name).equals(List.of("send")))
                .map(name -> Topic.named(name).orElseThrow())
                .toList();
    }

    /** Holds every message that the service has sent so far to the document, and to the CloudEvents SDK. */
    void checkOutputs(StokerProcess stoker) {
        for (Topic topic : outputs()) {
            for (ConsumerRecord<byte[], byte[]> record : stoker.records(topic)) {
                check(record);
                assertThat(KafkaMessageFactory.createReader(record).toEvent().getType())
                        .startsWith("io.stoker.");
            }
        }
    }

    void check(ConsumerRecord<byte[], byte[]> record) {
        ObjectNode headers = Json.object();
        record.headers().forEach(header -> headers.put(header.key(), CloudEvents.text(header.value())));
        JsonNode message = messages(record.topic()).stream()
                .filter(each -> each.get("name").equals(headers.get("ce_type")))
                .findFirst()
                .orElseThrow(() -> new AssertionError(record.topic() + " has no message of the type in " + headers));
        assertThat(REGISTRY.getSchema(resolved(message.get("headers"))).validate(headers))
                .isEmpty();
        assertThat(headers.get("content-type"))
                .isEqualTo(
                        message.has("contentType") ? message.get("contentType") : document.get("defaultContentType"));
        if (record.value() != null && !schemaOf(message).isEmpty()) {
            JsonNode value = Json.parse(record.value());
            assertThat(Schemas.faults(schemaOf(message), value))
                    .as(record.topic())
                    .isEmpty();
            String key = Stream.of(message.at("/bindings/kafka/key/description")
                            .asText()
                            .split("/"))
                    .map(field -> field.equals("plantId") ? headers.get("ce_subject") : value.get(field))
                    .map(JsonNode::asText)
                    .collect(Collectors.joining("/"));
            assertThat(CloudEvents.text(record.key())).isEqualTo(key);
        }
    }

    private JsonNode resolved(JsonNode reference) {
        return document.requiredAt(reference.get("$ref").asText().substring(1));
    }
}

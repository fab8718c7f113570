import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * What a manufacturing execution system does with Stoker: it follows each line's schedule, and releases the frozen
 * weeks to the shop floor.
 *
 * <p>The topic is compacted, so reading it from the beginning gives every line's current schedule. This subscriber
 * therefore needs no consumer group and no stored offsets.
 */
public final class MesSubscriber {
    private static final String TOPIC = "stoker.schedules";

    private MesSubscriber() {}

    public static void main(String[] args) throws IOException {
        if (args.length != 2) {
            System.err.println("Usage: MesSubscriber BOOTSTRAP_SERVERS PLANT");
            System.exit(2);
        }
        Properties properties = new Properties();
        properties.put("bootstrap.servers", args[0]);
        // Java's default would also show replans that a crash undid.
        properties.put("isolation.level", "read_committed");
        String prefix = args[1] + "/";
        ObjectMapper json = new ObjectMapper();

        try (var consumer = new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(TOPIC).stream()
                    .map(partition -> new TopicPartition(TOPIC, partition.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            while (!System.out.checkError()) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                    String key = new String(record.key(), StandardCharsets.UTF_8);
                    if (key.startsWith(prefix)) {
                        String news = record.value() == null ? "removed" : release(json.readTree(record.value()));
                        System.out.println((key.substring(prefix.length()) + " " + news).replaceAll("\\p{Cc}", "?"));
                    }
                }
            }
        }
    }

    /** Frozen weeks change only by an override or an actual, so they are safe to act on. */
    private static String release(JsonNode schedule) {
        StringBuilder orders = new StringBuilder("revision " + schedule.get("revision") + ":");
        for (JsonNode week : schedule.get("weeks")) {
            if (week.get("frozen").asBoolean()) {
                String product = week.path("product").asText("");
                String work = switch (week.get("status").asText()) {
                    case "PRODUCING" -> "make " + week.get("quantity") + " of " + product;
                    case "IDLE" -> "hold hot for " + product;
                    default -> "stay down";
                };
                orders.append(' ')
                        .append(week.get("week").asText())
                        .append(' ')
                        .append(work)
                        .append('.');
            }
        }
        return orders.toString();
    }
}

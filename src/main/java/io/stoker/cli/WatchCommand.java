package io.stoker.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import io.stoker.format.text.Terminal;
import io.stoker.kafka.Clients;
import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.Proposals;
import io.stoker.kafka.Topic;
import io.stoker.model.BadInputException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "watch",
        description = "Follow replans as they are published, and proposals that wait for approval.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  stoker watch",
            "  stoker watch jackson --grid",
            "  stoker watch --from-beginning --format json | jq .summary"
        })
final class WatchCommand implements Callable<Integer> {
    /** How a record is printed. */
    enum Format {
        TEXT,
        JSON
    }

    @Parameters(paramLabel = "PLANT", description = "The plants to follow (default: all).")
    private List<String> plants = new ArrayList<>();

    @Option(names = "--from-beginning", description = "Start with the replans that Kafka still holds.")
    private boolean fromBeginning;

    @Option(names = "--grid", description = "Draw each schedule, with its changed weeks marked.")
    private boolean grid;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), or json: one message a line.")
    private Format format = Format.TEXT;

    @Option(names = "--count", paramLabel = "N", description = "Stop after N messages.")
    private long count = Long.MAX_VALUE;

    @Mixin
    private ClusterOptions cluster;

    @Spec
    private CommandSpec spec;

    private final ReplanText text = new ReplanText(Terminal.standardOutput());

    @Override
    public Integer call() {
        Clients clients = cluster.clients();
        clients.requireCluster(Duration.ofSeconds(8));
        PrintWriter out = spec.commandLine().getOut();
        boolean proposals = Proposals.areReadable(clients);
        try (KafkaConsumer<byte[], byte[]> replans =
                proposals ? clients.reader(Topic.REPLANS, Topic.PROPOSALS) : clients.reader(Topic.REPLANS)) {
            // Of the proposals, only those that still wait are of use.
            List<TopicPartition> fromNow = replans.assignment().stream()
                    .filter(partition -> !fromBeginning
                            || !partition.topic().equals(clients.settings().topic(Topic.REPLANS)))
                    .toList();
            if (!fromNow.isEmpty()) {
                replans.seekToEnd(fromNow);
                fromNow.forEach(replans::position);
            }
            spec.commandLine()
                    .getErr()
                    .println("Watching " + clients.settings().topic(Topic.REPLANS) + " on "
                            + clients.settings().bootstrapServers() + ". Ctrl-C stops.");
            long left = count;
            if (proposals) {
                List<JsonNode> waiting = Proposals.waiting(clients).values().stream()
                        .filter(proposal -> follows(proposal.path("plantId").asText()))
                        .limit(Math.max(0, count))
                        .toList();
                waiting.forEach(this::print);
                left -= waiting.size();
            }
            // An error on standard output means that its reader has gone.
            while (left > 0 && !out.checkError() && !System.out.checkError()) {
                for (ConsumerRecord<byte[], byte[]> record : replans.poll(Duration.ofSeconds(1))) {
                    if (left > 0
                            && record.value() != null
                            && follows(CloudEvents.text(record.key()))
                            && print(record)) {
                        left--;
                    }
                }
            }
        }
        return 0;
    }

    private boolean follows(String plantId) {
        return plants.isEmpty() || plants.contains(plantId);
    }

    private void print(JsonNode message) {
        spec.commandLine().getOut().println(format == Format.JSON ? message.toString() : text.of(message, grid));
    }

    private boolean print(ConsumerRecord<byte[], byte[]> record) {
        try {
            print(Json.parse(CloudEvents.text(record.value())));
            return true;
        } catch (BadInputException e) {
            spec.commandLine()
                    .getErr()
                    .println("Offset " + record.offset() + " of partition " + record.partition() + " is not a replan.");
            return false;
        }
    }
}

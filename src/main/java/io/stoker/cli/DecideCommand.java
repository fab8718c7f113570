package io.stoker.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Spelling;
import io.stoker.format.text.Terminal;
import io.stoker.kafka.Clients;
import io.stoker.kafka.EventSender;
import io.stoker.kafka.Proposals;
import io.stoker.kafka.Topic;
import io.stoker.model.BadInputException;
import io.stoker.rolling.event.ApprovalEvent;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "decide",
        description = {
            "Show the proposal that waits for a plant, or approve or reject it.",
            "To decide, give the id that was shown, so that the answer is to what you saw."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  stoker decide jackson",
            "  stoker decide jackson --approve p3f9c2a71be04",
            "  stoker decide jackson --reject p3f9c2a71be04 --reason 'a big order is near'"
        })
final class DecideCommand implements Callable<Integer> {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final class Verdict {
        @Option(names = "--approve", paramLabel = "ID", description = "Publish this proposal.")
        private @Nullable String approve;

        @Option(names = "--reject", paramLabel = "ID", description = "Keep the lines as they are.")
        private @Nullable String reject;
    }

    @Parameters(paramLabel = "PLANT", description = "The plant's id.")
    private String plantId = "";

    @ArgGroup
    private Verdict verdict = new Verdict();

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why.")
    private @Nullable String reason;

    @Option(names = "--author", paramLabel = "NAME", description = "Who decides (default: your login).")
    private String author = System.getProperty("user.name");

    @Mixin
    private ClusterOptions cluster;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        Clients clients = cluster.clients();
        clients.requireCluster(Duration.ofSeconds(8));
        PrintWriter out = spec.commandLine().getOut();
        Map<String, JsonNode> all = Proposals.waiting(clients);
        JsonNode waiting = all.get(plantId);
        String none = "No proposal waits for plant \"" + plantId + "\"." + Spelling.hint(plantId, all.keySet());
        String id = verdict.approve == null ? verdict.reject : verdict.approve;
        if (id == null) {
            out.println(
                    waiting == null
                            ? Terminal.safe(none)
                            : new ReplanText(Terminal.standardOutput()).of(waiting, true));
            return 0;
        }
        boolean approved = verdict.approve != null;
        if (!waits(waiting, id)) {
            throw new BadInputException(
                    approved ? "--approve" : "--reject",
                    id + " is out of date, and nothing was decided. "
                            + (waiting == null
                                    ? none
                                    : "See the one that waits with `stoker decide " + plantId + "`."));
        }
        JsonNode event = EventJson.write(new ApprovalEvent(plantId, id, approved, author, reason));
        // An author or a reason that is too long is refused here, and does not become a dead letter.
        EventJson.read(EventKind.APPROVAL, event);
        try (EventSender sender = new EventSender(clients)) {
            sender.send(Topic.APPROVALS, event);
        }
        return awaitOutcome(clients, id, approved);
    }

    private int awaitOutcome(Clients clients, String id, boolean approved) {
        String what = Terminal.safe("Your " + (approved ? "approval" : "rejection") + " of " + id);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        JsonNode waiting = Proposals.waiting(clients).get(plantId);
        while (waits(waiting, id) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(Duration.ofMillis(250).toNanos());
            waiting = Proposals.waiting(clients).get(plantId);
        }
        if (waits(waiting, id)) {
            spec.commandLine()
                    .getErr()
                    .println(what
                            + " is on its topic, but has not been acted on yet. Maybe the service is not running.");
            return Stoker.FAILED;
        }
        spec.commandLine()
                .getOut()
                .println(what + " was sent, and the proposal no longer waits."
                        + (waiting == null
                                ? ""
                                : " Another does: "
                                        + Terminal.safe(
                                                waiting.path("proposalId").asText()) + "."));
        return 0;
    }

    private static boolean waits(@Nullable JsonNode proposal, String id) {
        return proposal != null && proposal.path("proposalId").asText().equals(id);
    }
}

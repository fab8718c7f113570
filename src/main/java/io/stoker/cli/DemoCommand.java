package io.stoker.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.runtime.Quarkus;
import io.stoker.format.text.Terminal;
import io.stoker.kafka.Clients;
import io.stoker.kafka.ClusterException;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.demo.Story;
import io.stoker.kafka.service.Launch;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = {
            "Run the planner and feed it a sample tile plant through Kafka.",
            "Prints each replan, and then goes on serving until it is stopped."
        },
        footerHeading = "%nExamples:%n",
        footer = {"  stoker demo", "  stoker demo --http-port 8081 --kafka-port 9093", "  stoker demo --pause 0 --exit"
        })
final class DemoCommand implements Callable<Integer> {
    @Mixin
    private ServeOptions options;

    @Option(
            names = "--pause",
            paramLabel = "SECONDS",
            description = "The wait between happenings (default: 2 on a terminal, else 0).")
    private @Nullable Double pause;

    @Option(names = "--exit", description = "Stop when the story ends.")
    private boolean exit;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        ServiceSettings settings = options.settings();
        // The story says what the log would.
        System.getProperties().putIfAbsent("quarkus.log.category.\"io.stoker\".level", "WARN");
        spec.commandLine()
                .getOut()
                .println("Starting Stoker" + (settings.isEmbedded() ? " and its Kafka broker..." : "..."));
        Launch.serve(settings, () -> run(settings));
        return 0;
    }

    private void run(ServiceSettings settings) {
        PrintWriter out = spec.commandLine().getOut();
        String addresses = "Console: " + Launch.consoleAddress(settings) + "   Kafka: " + settings.bootstrapServers();
        out.println(addresses);
        try (Story story = new Story(new Clients(settings), new Printer(out))) {
            story.tell();
        } catch (ClusterException e) {
            spec.commandLine().getErr().println(e.getMessage());
            Quarkus.asyncExit(Stoker.FAILED);
            return;
        }
        out.println();
        if (exit) {
            out.println("The story is over.");
            Quarkus.asyncExit(0);
        } else {
            out.println("The story is over, and Stoker is still serving. Ctrl-C stops it.");
            out.println(addresses);
        }
    }

    private final class Printer implements Story.Audience {
        private final PrintWriter out;
        private final Terminal terminal = Terminal.standardOutput();
        private final ReplanText text = new ReplanText(terminal);
        private int happenings;

        Printer(PrintWriter out) {
            this.out = out;
        }

        @Override
        public void happens(String words) {
            double seconds = Objects.requireNonNullElse(pause, terminal.interactive() ? 2.0 : 0.0);
            if (happenings++ > 0) {
                LockSupport.parkNanos(Duration.ofMillis((long) (seconds * 1000)).toNanos());
            }
            out.println();
            out.println(terminal.styled("1;36", "== " + happenings + ". " + words));
        }

        @Override
        public void replanned(JsonNode message) {
            boolean weekClosed =
                    message.path("triggers").findValuesAsText("kind").contains("WEEK_CLOSED");
            String told = text.of(message, !weekClosed && !message.has("interim"));
            // An approved plan has just been shown as a proposal.
            out.print(message.has("approvedBy") ? told.substring(0, told.indexOf('\n') + 1) : told);
            out.flush();
        }
    }
}

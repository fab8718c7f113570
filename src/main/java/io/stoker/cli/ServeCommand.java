package io.stoker.cli;

import io.stoker.kafka.service.Launch;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "serve",
        description = "Run the planner: events in through Kafka, schedules out, and the console over HTTP.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  stoker serve",
            "  stoker serve --bootstrap-servers kafka:9093 --client-config client.properties",
            "  stoker serve --bootstrap-servers kafka:9092 --role solver"
        })
final class ServeCommand implements Callable<Integer> {
    @Mixin
    private ServeOptions options;

    @Override
    public Integer call() {
        Launch.serve(options.settings(), () -> {});
        return 0;
    }
}

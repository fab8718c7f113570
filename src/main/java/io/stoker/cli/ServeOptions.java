package io.stoker.cli;

import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that {@code serve} and {@code demo} share. */
final class ServeOptions {
    @Mixin
    private ClusterOptions cluster;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "Where to keep data (default: stoker-data).")
    private @Nullable String dataDir;

    @Option(names = "--http-host", paramLabel = "ADDRESS", description = "Where HTTP listens (default: 127.0.0.1).")
    private @Nullable String httpHost;

    @Option(names = "--http-port", paramLabel = "PORT", description = "The console's and API's port (default: 8080).")
    private @Nullable String httpPort;

    @Option(names = "--role", paramLabel = "ROLE", description = "all (default), ledger or solver.")
    private @Nullable String role;

    @Option(names = "--log-json", description = "Log one JSON object a line.")
    private boolean logJson;

    @Option(names = "--allow-unauthenticated", description = "Run open to everyone on an address other than loopback.")
    private boolean allowUnauthenticated;

    ServiceSettings settings() {
        Map<String, @Nullable String> flags = new HashMap<>();
        flags.put(Setting.DATA_DIR.name(), dataDir);
        flags.put(Setting.HTTP_HOST.name(), httpHost);
        flags.put(Setting.HTTP_PORT.name(), httpPort);
        flags.put(Setting.ROLE.name(), role);
        flags.put(Setting.LOG_JSON.name(), logJson ? "true" : null);
        flags.put("stoker.access.allow-unauthenticated", allowUnauthenticated ? "true" : null);
        return cluster.settings(flags);
    }
}

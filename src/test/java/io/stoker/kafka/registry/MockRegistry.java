package io.stoker.kafka.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.stoker.format.feed.AvroRecords;
import io.stoker.format.json.Json;
import io.stoker.kafka.Setting;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** A schema registry on loopback, with the two requests of Confluent's REST API that Stoker makes. It asks for a login. */
public final class MockRegistry implements AutoCloseable {
    public static final String USER = "stoker";
    public static final String PASSWORD = "s3cret+/word";

    private final HttpServer server;
    private final Map<String, JsonNode> answers = new ConcurrentHashMap<>();
    private final AtomicInteger requests = new AtomicInteger();
    private volatile int outage;

    /** @param tls null for plain HTTP */
    public MockRegistry(@Nullable SSLContext tls) {
        InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        try {
            server = tls == null ? HttpServer.create(loopback, 0) : HttpsServer.create(loopback, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (server instanceof HttpsServer https) {
            https.setHttpsConfigurator(new HttpsConfigurator(tls));
        }
        server.createContext("/", this::answer);
        server.start();
    }

    public String url() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort();
    }

    /** For {@code stoker serve}, with the login in the URL. */
    public String flag() {
        return "--set=" + Setting.SCHEMA_REGISTRY_URL.name() + "="
                + url().replace("//", "//" + USER + ":" + PASSWORD.replace("/", "%2F") + "@");
    }

    public Map<String, String> settings() {
        return new HashMap<>(Map.of(
                Setting.SCHEMA_REGISTRY_URL.name(), url(),
                Setting.SCHEMA_REGISTRY_USER.name(), USER,
                Setting.SCHEMA_REGISTRY_PASSWORD.name(), PASSWORD));
    }

    /** Returns the answer, to which a type or references may be added. */
    public ObjectNode register(int id, String schema) {
        return register("/schemas/ids/" + id, schema);
    }

    ObjectNode register(String path, String schema) {
        ObjectNode answer = Json.object().put("schema", AvroRecords.quoted(schema));
        answers.put(path, answer);
        return answer;
    }

    /** @param status of every answer from now on; 0 ends the outage */
    public void failWith(int status) {
        outage = status;
    }

    int requests() {
        return requests.get();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        requests.incrementAndGet();
        String login =
                "Basic " + Base64.getEncoder().encodeToString((USER + ":" + PASSWORD).getBytes(StandardCharsets.UTF_8));
        String path = exchange.getRequestURI().getPath();
        JsonNode known = answers.get(path);
        int status = !login.equals(exchange.getRequestHeaders().getFirst("Authorization"))
                ? 401
                : outage > 0 ? outage : known == null ? 404 : 200;
        boolean lacksSchema = status == 404 && outage == 0 && path.startsWith("/schemas/ids/");
        try (exchange) {
            exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody()
                    .write(Json.bytes(
                            status == 200 ? known : Json.object().put("error_code", lacksSchema ? 40403 : status)));
        }
    }
}

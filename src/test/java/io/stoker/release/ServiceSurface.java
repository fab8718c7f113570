package io.stoker.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.smallrye.config.WithDefault;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import io.stoker.kafka.StokerProcess;
import io.stoker.kafka.Topic;
import io.stoker.web.access.AccessSettings;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Routes, topics, settings and metrics. Other tests hold the OpenAPI and AsyncAPI documents to the code. */
final class ServiceSurface {
    private static final Pattern LABEL = Pattern.compile("[{,](\\w+)=\"");

    private ServiceSurface() {}

    static Surface routes() throws IOException {
        JsonNode api = openApi();
        Surface surface = new Surface();
        operations(api).forEach((route, operation) -> describe(route, operation, api, surface));
        return surface;
    }

    static JsonNode openApi() throws IOException {
        return new YAMLMapper().readTree(new File("src/main/resources/META-INF/openapi.yaml"));
    }

    /** By method and path, such as {@code GET /api/v1/plants}. */
    static Map<String, JsonNode> operations(JsonNode api) {
        Map<String, JsonNode> operations = new TreeMap<>();
        api.get("paths")
                .properties()
                .forEach(path -> path.getValue().properties().forEach(method -> {
                    if (!method.getKey().equals("parameters")) {
                        operations.put(
                                method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(), method.getValue());
                    }
                }));
        return operations;
    }

    static String nameOf(JsonNode parameter) {
        return parameter.get("in").asText() + " " + parameter.get("name").asText();
    }

    private static void describe(String route, JsonNode operation, JsonNode api, Surface surface) {
        JsonNode security = operation.path("security");
        surface.add(
                route,
                "needs "
                        + (security.isEmpty()
                                ? "nothing"
                                : security.at("/0/bearer/0").asText("sign-in")));
        for (JsonNode each : operation.path("parameters")) {
            JsonNode parameter = resolved(each, api);
            String name = nameOf(parameter);
            surface.add(route, name);
            new FieldSurface(surface, route, true).add(name, parameter.path("schema"), api);
        }
        operation.path("responses").properties().forEach(answer -> {
            if (!answer.getKey().equals("default")) {
                JsonNode content = resolved(answer.getValue(), api).path("content");
                surface.add(route, answer.getKey());
                content.fieldNames().forEachRemaining(type -> surface.add(route, answer.getKey() + " as " + type));
                new FieldSurface(surface, route, false).add("answer", content.at("/application~1json/schema"), api);
            }
        });
    }

    static Surface topics() throws IOException {
        Surface surface = new Surface();
        for (Topic topic : Topic.values()) {
            surface.add(topic.topicName(), "is " + topic.use().name().toLowerCase(Locale.ROOT));
        }
        JsonNode api = new YAMLMapper().readTree(new File("schemas/asyncapi.yaml"));
        for (JsonNode channel : api.get("channels")) {
            String topic = channel.get("address").asText();
            for (JsonNode reference : channel.get("messages")) {
                JsonNode message = resolved(reference, api);
                surface.add(
                        topic,
                        ("carries " + message.get("name").asText() + " "
                                        + message.at("/payload/$ref").asText())
                                .strip());
                resolved(message.path("headers"), api)
                        .path("properties")
                        .fieldNames()
                        .forEachRemaining(header -> surface.add(topic, "header " + header));
            }
        }
        return surface;
    }

    static Surface settings() {
        Surface surface = new Surface();
        ServiceSettings defaults = ServiceSettings.of(Map.of());
        Setting.all().forEach(setting -> surface.add(setting.name(), "defaults to \"" + defaults.get(setting) + "\""));
        Stream.of(ServiceSettings.CONFIG_FILE, ServiceSettings.STREAMS_PREFIX, ServiceSettings.BROKER_PREFIX)
                .forEach(surface::add);
        describe("stoker.access.", AccessSettings.class, surface);
        return surface;
    }

    private static void describe(String prefix, Class<?> mapping, Surface surface) {
        for (Method method : mapping.getMethods()) {
            String name = prefix + method.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
            WithDefault fallback = method.getAnnotation(WithDefault.class);
            if (method.getReturnType().getEnclosingClass() == mapping) {
                describe(name + ".", method.getReturnType(), surface);
            } else if (fallback == null) {
                surface.add(name);
            } else {
                surface.add(name, "defaults to \"" + fallback.value() + "\"");
            }
        }
    }

    /** What only a running service shows, once it has planned a plant: its metrics, and the routes outside the API. */
    static Surface monitoring(StokerProcess service) {
        Surface surface = new Surface();
        for (String path : List.of("/", "/q/health/live", "/q/health/ready", "/q/metrics", "/q/openapi")) {
            surface.add("GET " + path, "answers " + service.get(path).statusCode());
        }
        for (String line : service.get("/q/metrics").body().lines().toList()) {
            if (line.startsWith("stoker_")) {
                String metric = line.split("[{ ]")[0];
                surface.add(metric);
                LABEL.matcher(line).results().forEach(label -> surface.add(metric, "label " + label.group(1)));
            }
        }
        return surface;
    }

    static JsonNode resolved(JsonNode node, JsonNode document) {
        return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
    }
}

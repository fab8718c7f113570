package io.stoker.release;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fields of events and files, from the JSON Schemas that validate input and that tests hold output to. */
final class FieldSurface {
    private static final Path SCHEMAS = Path.of("schemas");
    private static final String SUFFIX = ".schema.json";
    private static final Set<String> NOT_DOCUMENTS = Set.of("common", "solve-request", "solve-result");

    private final Surface surface;
    private final String subject;
    private final boolean input;

    /** @param input whether users write it: its optional fields must stay optional, as an output's fixed ones must stay */
    FieldSurface(Surface surface, String subject, boolean input) {
        this.surface = surface;
        this.subject = subject;
        this.input = input;
    }

    static Surface fields() throws IOException {
        Surface surface = new Surface();
        documents().forEach((name, schema) -> new FieldSurface(surface, name, isInput(name)).add("", schema, schema));
        return surface;
    }

    /** The schemas of the public events and files, by name. */
    static Map<String, JsonNode> documents() throws IOException {
        try (Stream<Path> files = Files.list(SCHEMAS)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(file -> file.endsWith(SUFFIX))
                    .map(file -> file.replace(SUFFIX, ""))
                    .filter(name -> !NOT_DOCUMENTS.contains(name))
                    .collect(Collectors.toMap(name -> name, name -> schema(name + SUFFIX)));
        }
    }

    static boolean isInput(String document) {
        return document.matches(".*-event|plant|problem|what-if");
    }

    /** The document that a reference points into, where {@code from} is the one that has the reference. */
    static JsonNode documentOf(String reference, JsonNode from) {
        String file = reference.replace("/api/v1/schemas/", "").split("#", 2)[0];
        return file.isEmpty() ? from : schema(file);
    }

    /** @param document what a reference with no file name points into */
    void add(String path, JsonNode rule, JsonNode document) {
        if (rule.has("$ref")) {
            follow(path, rule.get("$ref").asText(), document);
        }
        JsonNode type = rule.path("type");
        (type.isTextual() ? Stream.of(type) : type.valueStream())
                .forEach(each -> fact(path, "may be " + each.asText()));
        rule.path("enum").forEach(value -> fact(path, "may be " + value));
        if (input && rule.has("default")) {
            fact(path, "defaults to " + rule.get("default"));
        }
        List<String> required =
                rule.path("required").valueStream().map(JsonNode::asText).toList();
        rule.path("properties").properties().forEach(field -> {
            String place = path.isEmpty() ? field.getKey() : path + "." + field.getKey();
            if (required.contains(field.getKey()) != input) {
                fact(place, input ? "is optional" : "is always there");
            }
            add(place, field.getValue(), document);
        });
        if (rule.has("items")) {
            add(path + "[]", rule.get("items"), document);
        }
        if (rule.path("additionalProperties").isObject()) {
            add(path + ".*", rule.get("additionalProperties"), document);
        }
        Stream.of("allOf", "anyOf", "oneOf")
                .flatMap(key -> rule.path(key).valueStream())
                .forEach(part -> add(path, part, document));
    }

    private void follow(String path, String reference, JsonNode document) {
        String[] parts = reference.replace("/api/v1/schemas/", "").split("#", 2);
        if (parts.length == 1) {
            fact(path, "may be a " + parts[0].replace(SUFFIX, ""));
        } else {
            JsonNode target = documentOf(reference, document);
            add(path, target.at(parts[1]), target);
        }
    }

    private void fact(String path, String fact) {
        surface.add(subject, (path + " " + fact).strip());
    }

    private static JsonNode schema(String file) {
        try {
            return Json.parse(Files.readAllBytes(SCHEMAS.resolve(file)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

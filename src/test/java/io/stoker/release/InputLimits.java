package io.stoker.release;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.cli.Commands;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/**
 * What Stoker asks of its input: the fields that must be there, and the limits on their values. These work the other
 * way round from the facts of any other {@link Surface}. A later build may drop or loosen one, but must not add or
 * tighten one at a place that the release had.
 */
final class InputLimits {
    private static final List<String> UPPER = List.of("maximum", "maxLength", "maxItems", "maxProperties");
    private static final List<String> LOWER = List.of("minimum", "minLength", "minItems", "minProperties");
    private static final List<String> EXACT = List.of("pattern", "const", "multipleOf", "uniqueItems", "not");

    private final Surface surface = new Surface();

    private InputLimits() {}

    static Surface today() throws IOException {
        InputLimits limits = new InputLimits();
        FieldSurface.documents().forEach((name, schema) -> {
            if (FieldSurface.isInput(name)) {
                limits.addSchema(name, schema, schema);
            }
        });
        JsonNode api = ServiceSurface.openApi();
        ServiceSurface.operations(api).forEach((route, operation) -> limits.addRoute(route, operation, api));
        limits.addCommand("stoker", Commands.all().getCommandSpec());
        JavaSurface.publicTypes().forEach(limits::addConstants);
        return limits.surface;
    }

    static Surface of(JsonNode schema) {
        InputLimits limits = new InputLimits();
        limits.addSchema("event", schema, schema);
        return limits.surface;
    }

    /** Each limit of {@code later} that could refuse an input which {@code released} took. */
    static List<String> tightened(Surface released, Surface later) {
        List<String> tighter = new ArrayList<>();
        for (String place : released.subjects()) {
            Set<String> before = released.factsOf(place);
            later.factsOf(place).stream()
                    .filter(limit -> before.stream().noneMatch(old -> implies(old, limit)))
                    .forEach(limit -> tighter.add(place + ": " + limit));
        }
        return tighter;
    }

    private static boolean implies(String old, String limit) {
        String[] was = old.split(" ", 2);
        String[] is = limit.split(" ", 2);
        if (was[0].equals(is[0]) && UPPER.contains(is[0])) {
            return Double.parseDouble(was[1]) <= Double.parseDouble(is[1]);
        } else if (was[0].equals(is[0]) && LOWER.contains(is[0])) {
            return Double.parseDouble(was[1]) >= Double.parseDouble(is[1]);
        }
        return old.equals(limit);
    }

    private void addSchema(String place, JsonNode rule, JsonNode document) {
        surface.add(place);
        String reference = rule.path("$ref").asText();
        // A reference to a whole schema file needs no following, since that file has a place of its own.
        if (reference.contains("#")) {
            JsonNode target = FieldSurface.documentOf(reference, document);
            addSchema(place, target.at(reference.substring(reference.indexOf('#') + 1)), target);
        }
        rule.path("required").forEach(field -> surface.add(place, "needs " + field.asText()));
        Stream.of(UPPER, LOWER, EXACT)
                .flatMap(List::stream)
                .filter(rule::has)
                .forEach(keyword -> surface.add(place, keyword + " " + rule.get(keyword)));
        if (rule.has("exclusiveMinimum")) {
            surface.add(
                    place, "minimum " + Math.nextUp(rule.get("exclusiveMinimum").asDouble()));
        }
        if (rule.has("exclusiveMaximum")) {
            surface.add(
                    place,
                    "maximum " + Math.nextDown(rule.get("exclusiveMaximum").asDouble()));
        }
        if (rule.has("enum")) {
            surface.add(place, "is one of a list");
        }
        JsonNode others = rule.path("additionalProperties");
        if (others.isObject()) {
            addSchema(place + ".*", others, document);
        } else if (!others.asBoolean(true)) {
            surface.add(place, "has no other fields");
        }
        rule.path("properties")
                .properties()
                .forEach(field -> addSchema(place + "." + field.getKey(), field.getValue(), document));
        if (rule.has("items")) {
            addSchema(place + "[]", rule.get("items"), document);
        }
        rule.path("allOf").forEach(part -> addSchema(place, part, document));
        // Each form is a place of its own, so that a new form may bring limits with it.
        Stream.of("anyOf", "oneOf")
                .flatMap(keyword -> rule.path(keyword).valueStream())
                .forEach(form -> addSchema(place + " as " + form.path("type").asText("referred"), form, document));
    }

    private void addRoute(String route, JsonNode operation, JsonNode api) {
        surface.add(route);
        for (JsonNode each : operation.path("parameters")) {
            JsonNode parameter = ServiceSurface.resolved(each, api);
            String name = ServiceSurface.nameOf(parameter);
            if (parameter.path("required").asBoolean()) {
                surface.add(route, "needs " + name);
            }
            addSchema(route + " " + name, parameter.path("schema"), api);
        }
        JsonNode body = operation.path("requestBody");
        if (body.path("required").asBoolean()) {
            surface.add(route, "needs a body");
        }
        body.path("content")
                .properties()
                .forEach(type ->
                        addSchema(route + " " + type.getKey(), type.getValue().path("schema"), api));
    }

    private void addCommand(String name, CommandSpec command) {
        surface.add(name);
        command.positionalParameters().stream()
                .filter(argument -> argument.required())
                .forEach(argument ->
                        surface.add(name, "needs argument " + argument.index().min()));
        command.subcommands().forEach((word, sub) -> addCommand(name + " " + word, sub.getCommandSpec()));
    }

    /** The limits that no schema states, such as the orders that a plant may hold. */
    private void addConstants(Class<?> type) {
        for (Field field : type.getFields()) {
            if (field.getName().startsWith("MAX_") && field.getType().isPrimitive()) {
                try {
                    surface.add(type.getName() + "." + field.getName(), "maximum " + field.get(null));
                } catch (IllegalAccessException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
    }
}

package io.stoker.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.networknt.schema.Error;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import com.networknt.schema.path.NodePath;
import com.networknt.schema.serialization.NodeReader;
import io.stoker.model.Fault;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The JSON Schemas in {@code schemas/}, by name: "problem" is {@code problem.schema.json}. */
public final class Schemas {
    private static final String SUFFIX = ".schema.json";
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12, builder -> builder.nodeReader(new Reader()));
    private static final Map<String, Schema> COMPILED = new ConcurrentHashMap<>();
    private static final Map<String, JsonNode> SOURCES = new ConcurrentHashMap<>();

    private Schemas() {}

    /** The validator's own reader would make an ObjectMapper; see {@link Trees}. */
    private static final class Reader implements NodeReader {
        @Override
        public JsonNode readTree(String text, InputFormat format) {
            JsonNode schema = Json.parse(text);
            for (JsonNode choices : schema.findValues("enum")) {
                for (int k = 0; k < choices.size(); k++) {
                    if (choices instanceof ArrayNode list && list.get(k).isTextual()) {
                        list.set(k, new Choice(list.get(k).asText()));
                    }
                }
            }
            return schema;
        }

        @Override
        public JsonNode readTree(InputStream in, InputFormat format) throws IOException {
            return readTree(new String(in.readAllBytes(), StandardCharsets.UTF_8), format);
        }
    }

    /** The validator prints each choice of an enum as it loads, for which Jackson too would make an ObjectMapper. */
    private static final class Choice extends TextNode {
        Choice(String text) {
            super(text);
        }

        @Override
        public String toString() {
            return Json.pretty(this);
        }
    }

    /** Every way in which the value breaks the schema. */
    public static List<Fault> faults(String name, JsonNode value) {
        Schema schema = COMPILED.computeIfAbsent(name, key -> {
            Schema loaded = REGISTRY.getSchema(SchemaLocation.of("classpath:schemas/" + key + SUFFIX));
            loaded.initializeValidators();
            return loaded;
        });
        return schema.validate(value).stream().map(Schemas::faultOf).distinct().toList();
    }

    /** A warning for each field that the schema does not name. */
    public static List<Fault> unknownFields(String name, JsonNode value) {
        List<Fault> warnings = new ArrayList<>();
        findUnknown(rule(name), value, "", warnings);
        return warnings;
    }

    static Rule rule(String name) {
        return Rule.at(name + SUFFIX, source(name + SUFFIX));
    }

    /** The part of a schema that applies to one place, with references followed. */
    record Rule(String file, JsonNode node) {
        static Rule at(String file, JsonNode node) {
            if (!node.has("$ref")) {
                return new Rule(file, node);
            }
            String[] parts = node.get("$ref").asText().split("#", 2);
            String target = parts[0].isEmpty() ? file : parts[0];
            return at(target, source(target).at(parts.length > 1 ? parts[1] : ""));
        }

        Rule items() {
            return at(file, node.path("items"));
        }

        Rule field(String name) {
            JsonNode own = node.path("properties").path(name);
            return at(file, own.isMissingNode() ? node.path("additionalProperties") : own);
        }

        List<String> fieldNames() {
            List<String> names = new ArrayList<>();
            node.path("properties").fieldNames().forEachRemaining(names::add);
            return names;
        }
    }

    private static void findUnknown(Rule rule, JsonNode value, String place, List<Fault> warnings) {
        if (rule.node().isMissingNode()) {
            return;
        }
        Rule items = rule.items();
        for (int k = 0; value.isArray() && k < value.size(); k++) {
            if (value.get(k).isContainerNode()) {
                findUnknown(items, value.get(k), place + "[" + k + "]", warnings);
            }
        }
        JsonNode known = rule.node().path("properties");
        boolean closed = !known.isMissingNode() && !rule.node().has("additionalProperties");
        for (Map.Entry<String, JsonNode> field : value.properties()) {
            String name = field.getKey();
            if (closed && !known.has(name) && !name.equals("$schema")) {
                warnings.add(new Fault(
                        Field.join(place, name), "unknown field, ignored." + Spelling.hint(name, rule.fieldNames())));
            } else if (field.getValue().isContainerNode()) {
                findUnknown(rule.field(name), field.getValue(), Field.join(place, name), warnings);
            }
        }
    }

    private static JsonNode source(String file) {
        return SOURCES.computeIfAbsent(file, key -> {
            try (InputStream in = Schemas.class.getResourceAsStream("/schemas/" + key)) {
                return Json.parse(Objects.requireNonNull(in, key).readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static Fault faultOf(Error error) {
        String place = "";
        NodePath path = error.getInstanceLocation();
        for (int k = 0; k < path.getNameCount(); k++) {
            Object step = path.getElement(k);
            place = step instanceof Integer ? place + "[" + step + "]" : Field.join(place, step.toString());
        }
        JsonNode rule = error.getSchemaNode();
        JsonNode value = error.getInstanceNode();
        if ("required".equals(error.getKeyword())) {
            return new Fault(Field.join(place, error.getProperty()), "is missing.");
        }
        return new Fault(
                place,
                switch (String.valueOf(error.getKeyword())) {
                    case "type" -> "must be " + kinds(rule) + ", not " + shown(value) + ".";
                    case "enum" ->
                        "must be one of "
                                + rule.toString().replaceAll("[\\[\\]\"]", "").replace(",", ", ") + ", not "
                                + shown(value) + ".";
                    case "minimum" -> "must be at least " + rule + ", not " + shown(value) + ".";
                    case "exclusiveMinimum" -> "must be more than " + rule + ", not " + shown(value) + ".";
                    case "exclusiveMaximum" ->
                        "must be less than " + rule + ", not " + shown(value) + "."
                                + (rule.asDouble() == 1 && value.asDouble() > 1 && value.asDouble() < 100
                                        ? " Maybe write " + shown(value) + "% as "
                                                + value.decimalValue()
                                                        .movePointLeft(2)
                                                        .stripTrailingZeros()
                                                        .toPlainString()
                                                + "."
                                        : "");
                    case "maximum" -> "is " + shown(value) + "; the limit is " + rule + ".";
                    case "maxItems" -> "has " + value.size() + " entries; the limit is " + rule + ".";
                    case "maxLength" -> "has " + value.asText().length() + " characters; the limit is " + rule + ".";
                    case "minItems", "minLength" ->
                        value.asText().isEmpty() && value.isEmpty() ? "must not be empty." : error.getMessage() + ".";
                    default -> error.getMessage() + ".";
                });
    }

    private static String kinds(JsonNode type) {
        if (type.isArray()) {
            return type.valueStream().map(Schemas::kinds).collect(Collectors.joining(" or "));
        }
        return switch (type.asText()) {
            case "integer" -> "a whole number";
            case "string" -> "text";
            case "array" -> "a list";
            case "object" -> "an object";
            case "boolean" -> "true or false";
            case "number" -> "a number";
            default -> type.asText();
        };
    }

    private static String shown(JsonNode value) {
        if (value.isContainerNode()) {
            return value.isArray() ? "a list" : "an object";
        }
        String text = value.toString();
        return text.length() > 60 ? text.substring(0, 60) + "..." : text;
    }
}

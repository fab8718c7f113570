package io.stoker.rolling;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.stoker.format.json.Field;
import io.stoker.format.json.Json;
import io.stoker.format.json.PlantJson;
import io.stoker.format.json.ProblemJson;
import io.stoker.format.json.ScheduleJson;
import io.stoker.model.BadInputException;
import io.stoker.model.Cost;
import io.stoker.model.FixedWeek;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.model.Week;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.event.SourcePosition;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The rolling rules' records as JSON, field for component. So a component's name is part of a stored or published format:
 * add components, but never rename one.
 */
public final class RecordCodec {
    /** The format of stored values, solve requests and solve results. Earlier formats are still read. */
    public static final int FORMAT = 3;

    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .addModule(modelTypes())
            .addMixIn(LineWeek.class, HeatingOnlyIfSet.class)
            .addMixIn(FixedWeek.class, HeatingOnlyIfSet.class)
            .visibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    /** A week that does not heat is written as it was before there was heating, so that its digest stays the same. */
    private interface HeatingOnlyIfSet {
        @JsonInclude(JsonInclude.Include.NON_DEFAULT)
        boolean heating();
    }

    private RecordCodec() {}

    static ObjectNode tree(Object value) {
        return MAPPER.valueToTree(value);
    }

    static <T> T read(JsonNode document, Class<T> type) {
        try {
            return MAPPER.treeToValue(document, type);
        } catch (IOException e) {
            throw new BadInputException("", "This is not a " + type.getSimpleName() + ": " + e.getMessage());
        }
    }

    static ObjectNode versionedTree(Object value) {
        return Json.object().put("format", FORMAT).setAll(tree(value));
    }

    static <T> T readVersioned(JsonNode document, Class<T> type) {
        requireKnown(document.path("format").asInt(FORMAT));
        return read(document, type);
    }

    /** A value for the store: one byte of format version, then JSON. */
    public static byte[] encode(Object value) {
        try {
            byte[] json = MAPPER.writeValueAsBytes(value);
            byte[] bytes = new byte[json.length + 1];
            bytes[0] = FORMAT;
            System.arraycopy(json, 0, bytes, 1, json.length);
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static <T> T decode(byte[] bytes, Class<T> type) {
        requireKnown(Byte.toUnsignedInt(bytes[0]));
        try {
            return MAPPER.readValue(bytes, 1, bytes.length - 1, type);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Stands in for a value of which we only need to know whether it changed. */
    public static String digest(Object value) {
        byte[] bytes = encode(value);
        // Stored digests outlive a change of format, which must not look like a change of every value.
        bytes[0] = 1;
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256.", e);
        }
    }

    public static void requireKnown(int format) {
        if (format > FORMAT) {
            throw new NewerFormatException(format, FORMAT);
        }
    }

    private static SimpleModule modelTypes() {
        SimpleModule module = new SimpleModule();
        asText(module, Week.class, Week::parse);
        asText(module, SourcePosition.class, text -> Objects.requireNonNull(SourcePosition.parse(text)));
        asText(module, Instant.class, Instant::parse);
        asTree(module, Plant.class, PlantJson::write, node -> PlantJson.read(Field.trusted(node), ZoneOffset.UTC));
        asTree(module, Problem.class, ProblemJson::write, node -> ProblemJson.read(Field.trusted(node)));
        asTree(module, Schedule.class, ScheduleJson::write, ScheduleJson::read);
        asTree(module, Cost.class, RecordCodec::write, node -> ScheduleJson.readCost(Field.trusted(node)));
        asTree(module, Settings.class, EventJson::write, EventJson::readSettings);
        JsonSerializer<Double> plainNumbers = writer(Json::number);
        return module.addSerializer(Double.class, plainNumbers).addSerializer(double.class, plainNumbers);
    }

    /** The kinds that the first format lacked are left out while they are 0, so that stored digests stay the same. */
    private static JsonNode write(Cost cost) {
        return ScheduleJson.write(cost)
                .remove(Stream.of(Cost.Kind.HEAT_UP, Cost.Kind.RESOURCES, Cost.Kind.OVER_LIMIT, Cost.Kind.RISK)
                        .filter(kind -> cost.get(kind) == 0)
                        .map(Cost.Kind::id)
                        .toList());
    }

    private static <T> void asText(SimpleModule module, Class<T> type, Function<String, T> parse) {
        module.addSerializer(type, ToStringSerializer.instance);
        module.addDeserializer(type, new JsonDeserializer<T>() {
            @Override
            public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
                return parse.apply(in.getText());
            }
        });
        module.addKeyDeserializer(type, new KeyDeserializer() {
            @Override
            public Object deserializeKey(String key, DeserializationContext context) {
                return parse.apply(key);
            }
        });
    }

    private static <T> void asTree(
            SimpleModule module, Class<T> type, Function<T, JsonNode> write, Function<JsonNode, T> read) {
        module.addSerializer(type, writer(write));
        module.addDeserializer(type, new JsonDeserializer<T>() {
            @Override
            public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
                return read.apply(context.readTree(in));
            }
        });
    }

    private static <T> JsonSerializer<T> writer(Function<T, JsonNode> write) {
        return new JsonSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator out, SerializerProvider provider) throws IOException {
                write.apply(value).serialize(out, provider);
            }
        };
    }
}

package io.stoker.format.feed;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;

/** Records as a registry's serializers write them. JSON is written with single quotes here. */
public final class AvroRecords {
    /** An order as Confluent's converter describes a flattened row of Debezium's. */
    public static final String ORDER = """
            {"type": "record", "name": "Value", "namespace": "erp.public.order_lines", "fields": [
              {"name": "plant_id", "type": "string"},
              {"name": "order_id", "type": "int"},
              {"name": "product", "type": "string"},
              {"name": "due", "type": {"type": "int", "connect.name": "io.debezium.time.Date"}},
              {"name": "quantity", "type": {"type": "bytes", "logicalType": "decimal", "precision": 12, "scale": 3,
                "connect.name": "org.apache.kafka.connect.data.Decimal", "connect.parameters": {"scale": "3"}}},
              {"name": "unit", "type": ["null", "string"], "default": null}]}""";

    private AvroRecords() {}

    public static byte[] order(
            int schemaId, String plantId, int orderId, String product, LocalDate due, long quantity) {
        return record(
                schemaId,
                ORDER,
                plantId,
                orderId,
                product,
                (int) due.toEpochDay(),
                ByteBuffer.wrap(BigInteger.valueOf(quantity * 1000).toByteArray()),
                null);
    }

    /** With one value for each field. */
    public static byte[] record(int schemaId, String schema, @Nullable Object... values) {
        return written(schemaId, row(new Schema.Parser().parse(quoted(schema)), values));
    }

    public static GenericRecord row(Schema schema, @Nullable Object... values) {
        GenericRecord row = new GenericData.Record(schema);
        IntStream.range(0, values.length).forEach(k -> row.put(k, values[k]));
        return row;
    }

    public static byte[] written(int schemaId, GenericRecord row) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            new GenericDatumWriter<>(row.getSchema())
                    .write(row, EncoderFactory.get().directBinaryEncoder(out, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return framed(schemaId, out.toByteArray());
    }

    public static byte[] framed(int schemaId, byte[] content) {
        return ByteBuffer.allocate(5 + content.length)
                .put((byte) 0)
                .putInt(schemaId)
                .put(content)
                .array();
    }

    public static String quoted(String json) {
        return json.replace('\'', '"');
    }
}

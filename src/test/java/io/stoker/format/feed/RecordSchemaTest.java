package io.stoker.format.feed;

import static io.stoker.format.feed.AvroRecords.quoted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import io.stoker.model.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** JSON is written with single quotes here. */
class RecordSchemaTest {
    private static final int MOST_BYTES = 16 << 20;
    private static final String ONE_FIELD = "{'type':'record','name':'R','fields':[{'name':'f','type':%s}]}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type':'int','logicalType':'date'}                          | 20843               | '2027-01-25'
            {'type':'long','logicalType':'timestamp-millis'}             | 1800835200000       | '2027-01-25T00:00:00Z'
            {'type':'long','logicalType':'timestamp-micros'}             | 1800835200000001    | '2027-01-25T00:00:00.000001Z'
            {'type':'long','logicalType':'timestamp-nanos'}              | 1800835200000000000 | '2027-01-25T00:00:00Z'
            {'type':'long','logicalType':'local-timestamp-millis'}       | 1800835200000       | '2027-01-25T00:00:00'
            {'type':'long','logicalType':'local-timestamp-micros'}       | 1800835200000000    | '2027-01-25T00:00:00'
            {'type':'long','logicalType':'local-timestamp-nanos'}        | 1800835200000000000 | '2027-01-25T00:00:00'
            {'type':'long','connect.name':'io.debezium.time.MicroTimestamp'} | 1800835200000000 | '2027-01-25T00:00:00'
            {'type':'long','logicalType':'timestamp-millis','connect.name':'org.apache.kafka.connect.data.Timestamp'} | 1800835200000 | '2027-01-25T00:00:00'
            {'type':'bytes','logicalType':'decimal','precision':9,'scale':2} | '\\u0001\\u00f5' | 5.01
            {'type':'bytes','logicalType':'decimal','precision':9}       | '\\u00fe\\u000b'    | -501
            {'type':'fixed','name':'D','size':2,'logicalType':'decimal','precision':4,'scale':1} | '\\u0001\\u00f5' | 50.1
            {'type':'bytes','logicalType':'big-decimal'}                 | '\\u0004\\u0001\\u00f5\\u0004' | 5.01
            {'type':'fixed','name':'U','size':16,'logicalType':'uuid'}   | '0123456789abcdef'  | '30313233-3435-3637-3839-616263646566'
            ['null',{'type':'int','logicalType':'date'}]                 | {'int':20843}       | '2027-01-25'
            ['null','string']                                            | null                | null
            {'type':'enum','name':'E','symbols':['IDLE','DOWN']}         | 'DOWN'              | 'DOWN'
            {'type':'array','items':{'type':'map','values':'float'}}     | [{'ä':0.1},{}]      | [{'ä':0.1},{}]
            'boolean'                                                    | true                | true
            'bytes'                                                      | 'ab'                | 'YWI='
            """)
    void whatAvroWritesIsReadWithItsLogicalType(String type, String written, String read) throws IOException {
        String text = quoted(ONE_FIELD.formatted(type));
        Schema schema = new Schema.Parser().parse(text);
        GenericRecord row = new GenericDatumReader<GenericRecord>(schema)
                .read(null, DecoderFactory.get().jsonDecoder(schema, quoted("{'f':" + written + "}")));

        assertThat(Wrappers.content(avro(text).asJson(AvroRecords.written(7, row), MOST_BYTES)))
                .isEqualTo(json("{'f':" + read + "}"));
    }

    @Test
    void debeziumsEnvelopeIsAnEventInAvroToo() {
        String text = quoted(
                "{'type':'record','name':'Envelope','fields':[{'name':'before','type':['null','erp.public.order_lines.Value']},"
                        + "{'name':'after','type':['null','erp.public.order_lines.Value']},{'name':'op','type':'string'}]}");
        Schema.Parser parser = new Schema.Parser();
        GenericRecord row = AvroRecords.row(
                parser.parse(AvroRecords.ORDER), "p", 1, "A", 20843, ByteBuffer.wrap(new byte[] {1, -12}), null);
        byte[] delete = AvroRecords.written(7, AvroRecords.row(parser.parse(text), row, null, "d"));
        RecordSchema schema = RecordSchema.of(7, "AVRO", text, Map.of("Value", AvroRecords.ORDER));

        assertThat(Wrappers.ofRecord("order-event", null, schema.asJson(delete, MOST_BYTES))
                        .get(0)
                        .event())
                .isEqualTo(json("{'plantId':'p','orderId':'1','cancelled':true}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'string'                          | feffffff07   | f: does not fit Avro schema 7 of the registry: the record ends too soon
            'string'                          | 02ff         | not UTF-8
            'int'                             | 020202       | 2 bytes follow its end
            ['null','int']                    | 08           | choice 4 of 2
            {'type':'array','items':'null'}   | feffffff0700 | unpacks past the limits
            {'type':'fixed','name':'F','size':2000000000} | 00 | ends too soon
            'R'                               | 00           | nested more than 64
            'nothing'                         | 00           | Schema 7 of the registry cannot be read
            """)
    void aRecordThatDoesNotFitIsRefusedBeforeMemoryIsTaken(String type, String hex, String cause) {
        byte[] framed = AvroRecords.framed(7, HexFormat.of().parseHex(hex));
        assertThatThrownBy(() -> avro(ONE_FIELD.formatted(type)).asJson(framed, MOST_BYTES))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aDamagedRecordIsReadOrRefusedAndNeverFails() {
        RecordSchema schema = avro(AvroRecords.ORDER);
        Random random = new Random(1);
        int refused = 0;
        for (int k = 0; k < 2000; k++) {
            byte[] value = AvroRecords.order(7, "p", 1, "A", LocalDate.of(2027, 1, 25), 500);
            value[5 + random.nextInt(value.length - 5)] = (byte) random.nextInt();
            try {
                Wrappers.ofRecord("order-event", null, schema.asJson(value, MOST_BYTES));
            } catch (BadInputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(200, 1800);
    }

    @Test
    void confluentsJsonSchemaGivesDatesAndDecimalsTheirTypes() {
        String decimal =
                "{'type':'number','title':'org.apache.kafka.connect.data.Decimal','connect.type':'bytes','connect.parameters':{'scale':'1'}}";
        String schema =
                "{'properties':{'after':{'oneOf':[{'type':'null'},{'$ref':'#/definitions/Value'}]},'loop':{'$ref':'#/properties/loop'}},"
                        + "'definitions':{'Value':{'properties':{'due':{'oneOf':[{'type':'null'},{'type':'integer','title':'io.debezium.time.Date'}]},"
                        + "'quantity':{'$ref':'decimal.json'},'shipments':{'items':{'additionalProperties':" + decimal
                        + "}}}}}}";
        String sent =
                "{'loop':1,'after':{'due':20843,'quantity':'AfU=','shipments':[{'quantity':'AfU='},{'quantity':2.5}]}}";

        byte[] read = RecordSchema.of(7, "JSON", quoted(schema), Map.of("decimal.json", quoted(decimal)))
                .asJson(framed(sent), MOST_BYTES);

        assertThat(Wrappers.content(read))
                .isEqualTo(json(sent.replace("20843", "'2027-01-25'").replace("'AfU='", "50.1")));
    }

    @Test
    void protobufIsNamedAndJsonIsReadEvenWithoutItsSchema() {
        assertThatThrownBy(() -> RecordSchema.of(7, "PROTOBUF", "message Order {}", Map.of())
                        .asJson(framed("\0\n\1p"), MOST_BYTES))
                .hasMessageContaining("The record is Protobuf, by schema 7");
        assertThat(Wrappers.content(RecordSchema.unusable("It is gone.").asJson(framed("{'a':1}"), MOST_BYTES)))
                .isEqualTo(json("{'a':1}"));
    }

    private static RecordSchema avro(String schema) {
        return RecordSchema.of(7, "AVRO", quoted(schema), Map.of());
    }

    private static byte[] framed(String json) {
        return AvroRecords.framed(7, quoted(json).getBytes(StandardCharsets.UTF_8));
    }

    private static JsonNode json(String text) {
        return Json.parse(quoted(text));
    }
}

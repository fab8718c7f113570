package io.stoker.format.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Field;
import io.stoker.format.json.Json;
import io.stoker.model.BadInputException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** JSON is written with single quotes here. */
class WrappersTest {
    private static final String ORDERS = "order-event";
    private static final String ORDER = "{'plantId':'p','orderId':'1','product':'A','due':'2027-01-25','quantity':500}";
    private static final String CANCELLED = "{'plantId':'p','orderId':'1','cancelled':true}";
    private static final String REGISTRY = "\0\0\0\0\7";

    @Test
    void wrappersComeOffInAnyCombination() {
        List<UnaryOperator<String>> wrappers = List.of(
                inner -> inner,
                inner -> "{'schema':{'type':'struct','fields':[]},'payload':" + inner + "}",
                inner -> "{'schema':null,'payload':" + quoted(inner) + "}",
                inner -> "{'specversion':'1.0','data':" + inner + "}",
                inner -> "{'specversion':'1.0','data_base64':'"
                        + Base64.getEncoder().encodeToString(bytes(REGISTRY + inner)) + "'}");
        List<String> changes = List.of(
                ORDER,
                "{'before':null,'after':" + ORDER + ",'op':'r','source':{}}",
                "{'before':" + ORDER + ",'after':" + quoted(ORDER) + "}",
                ORDER.replace("{", "{'__deleted':'false','__table':'t','op':'u',"));
        for (String prefix : List.of("", REGISTRY, "\0\0\0\0" + REGISTRY)) {
            for (UnaryOperator<String> outer : wrappers) {
                for (UnaryOperator<String> inner : wrappers) {
                    for (String change : changes) {
                        assertEvents(null, prefix + outer.apply(inner.apply(change)), ORDER);
                    }
                    assertEvents(
                            null, prefix + outer.apply(inner.apply("{'op':'d','before':" + ORDER + "}")), CANCELLED);
                    assertEvents(prefix + outer.apply(inner.apply("{'plantId':'p','orderId':1}")), null, CANCELLED);
                }
            }
        }
    }

    @Test
    void anEventKeepsFieldsThatAreNamedLikeWrappers() {
        String event =
                ORDER.replace("{", "{'schema':'v1','payload':{},'before':1,'after':2,'specversion':'1','op':'x',");
        assertEvents(null, event, event);
        String misspelt = ORDER.replace("{", "{'Cancelled':true,");
        assertEvents(null, misspelt, misspelt);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            due      | org.apache.kafka.connect.data.Date      | 20843                      | '2027-01-25'
            due      | io.debezium.time.Date                   | 20843                      | '2027-01-25'
            due      | org.apache.kafka.connect.data.Timestamp | 1800835200000              | '2027-01-25T00:00:00'
            due      | io.debezium.time.Timestamp              | 1800835200000              | '2027-01-25T00:00:00'
            due      | io.debezium.time.MicroTimestamp         | 1800835200000001           | '2027-01-25T00:00:00.000001'
            due      | io.debezium.time.NanoTimestamp          | 1800835200000000000        | '2027-01-25T00:00:00'
            due      | io.debezium.time.IsoDate                | '2027-01-25Z'              | '2027-01-25'
            due      | io.debezium.time.IsoTimestamp           | '2027-01-25T00:00:00Z'     | '2027-01-25T00:00:00'
            due      | io.debezium.time.ZonedTimestamp         | '2027-01-25T00:00:00Z'     | '2027-01-25T00:00:00Z'
            version  | io.debezium.time.MicroTimestamp         | 1800835200000000           | 1800835200000
            quantity | org.apache.kafka.connect.data.Decimal   | 'AfQ='                     | 5
            quantity | org.apache.kafka.connect.data.Decimal   | '/gs='                     | -5.01
            quantity | org.apache.kafka.connect.data.Decimal   | '1234'                     | -26588.24
            quantity | org.apache.kafka.connect.data.Decimal   | 12.5                       | 12.5
            orderId  | org.apache.kafka.connect.data.Decimal   | 'AfQ='                     | '5'
            quantity | io.debezium.data.VariableScaleDecimal   | {'scale':1,'value':'AfQ='} | 50
            """)
    void aConnectSchemaGivesAValueItsType(String field, String type, String sent, String read) {
        String row =
                "{'type':'struct','field':'after','fields':[{'field':'%s','name':'%s','parameters':{'scale':'2'}}]}";
        assertEvents(
                null,
                "{'schema':{'fields':[" + row.formatted(field, type) + "]},'payload':{'op':'c','after':{'" + field
                        + "':" + sent + "}}}",
                "{'" + field + "':" + read + "}");
    }

    @Test
    void connectTypesAreFoundInListsAndMaps() {
        String decimal = "{'name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'0'}";
        String schema = "{'fields':[{'field':'closingInventory','type':'map','values':" + decimal + "}},"
                + "{'field':'lines','items':{'fields':[" + decimal + ",'field':'quantity'}]}}]}";
        String payload = "{'closingInventory':{'A ':'AfQ='},'lines':[{'status':'IDLE ','quantity':'AfQ='}]}";
        assertThat(events("actual-event", null, "{'schema':" + schema + ",'payload':" + payload + "}"))
                .containsExactly(json("{'closingInventory':{'A':500},'lines':[{'status':'IDLE','quantity':500}]}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            quantity  | '500.000'                    | 500
            quantity  | ' 1.5e3 '                    | 1500
            quantity  | '12.5-'                      | -12.5
            quantity  | '1,500'                      | '1,500'
            quantity  | 'NaN'                        | 'NaN'
            quantity  | '1e999'                      | '1e999'
            version   | '1800835200000123'           | 1800835200000123
            orderId   | 4711                         | '4711'
            orderId   | 4710.0                       | '4710'
            orderId   | 123456789012345678901234     | '123456789012345678901234'
            orderId   | 1.2345678901234568E22        | 1.2345678901234568E22
            orderId   | '0004711'                    | '0004711'
            product   | ' A 1\\u00a0\\t'             | 'A 1'
            product   | '20270125'                   | '20270125'
            cancelled | 'TRUE'                       | true
            cancelled | 'Y'                          | true
            cancelled | 'N '                         | false
            version   | 'AAAAAAAAB9E='               | 2001
            version   | 'AAAAAAAA-_8='               | 64511
            version   | '0x00000000000007D1'         | 2001
            version   | '00000000000007d1'           | 2001
            version   | '0000000000000800'           | 2048
            version   | '0012'                       | 12
            cancelled | 0                            | false
            cancelled | 'maybe'                      | 'maybe'
            due       | '20270125'                   | '2027-01-25'
            due       | 20270125                     | '2027-01-25'
            due       | '20270125T063000Z'           | '2027-01-25T06:30:00Z'
            due       | '2027-01-25 06:30:00+01'     | '2027-01-25 06:30:00+01:00'
            due       | '/Date(1800835200000)/'      | '2027-01-25'
            due       | '/Date(1800835200000+0000)/' | '2027-01-25'
            due       | '/Date(1800835200000-0600)/' | '2027-01-25T00:00:00Z'
            due       | '/Date(1800835260000)/'      | '2027-01-25T00:01:00Z'
            shipments | '[{\\'week\\':20270125}]'    | [{'week':'2027-01-25'}]
            """)
    void aValueGetsItsTypeOnlyWhereItCanMeanOneThing(String field, String sent, String read) {
        assertEvents(null, "{'" + field + "':" + sent + "}", "{'" + field + "':" + read + "}");
    }

    @Test
    void aPlantsValuesAreRetypedToo() {
        String plant = "{'plant':{'id':%s,'products':[{'id':%s,'minInventory':{%s}}]},'horizonWeeks':%s}";
        assertThat(events("plant-event", null, plant.formatted(7, "'A '", "'20270125':'5'", "'13'")))
                .containsExactly(json(plant.formatted("'7'", "'A'", "'2027-01-25':5", 13)));
    }

    @Test
    void whatNeedsItsSchemaSaysSoBesideTheOtherFaults() {
        assertThatThrownBy(() -> read(ORDERS, null, "{'plantId':'p','due':20843,'quantity':'AfQ='}"))
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        e -> assertThat(e.faults())
                                .satisfiesExactly(
                                        due -> assertThat(due.toString())
                                                .contains("due", "since 1970", "Connect schema"),
                                        amount -> assertThat(amount.toString()).contains("Base64", "Connect schema"),
                                        id -> assertThat(id.toString()).isEqualTo("orderId: is missing.")));
        assertThatThrownBy(() -> read("actual-event", null, "{'closingInventory':{'A':1,'A ':2}}"))
                .hasMessageContaining("closingInventory: names \"A\" twice.");
    }

    @Test
    void columnsMayBeNamedAsADatabaseNamesThem() {
        assertEvents(null, "{'plant_id':'p','ORDER_ID':1,'PRODUCT':'A','due':20270125,'quantity':500}", ORDER);
    }

    @Test
    void aDeleteCancelsAtTheRowsLastVersion() {
        for (String mark : List.of("'__deleted':'true'", "'__deleted':true", "'op':'d'", "'__op':'d'")) {
            assertEvents(null, ORDER.replace("{", "{" + mark + ","), CANCELLED);
        }
        assertEvents(
                null,
                "{'op':'d','after':null,'before':" + ORDER.replace("{", "{'version':3,'orderLine':10,") + "}",
                CANCELLED.replace("{", "{'version':3,'deleted':true,'orderLine':'10',"));
        assertThat(events("override-event", null, "{'plantId':'p','overrideId':'x','line':'K1','__deleted':'true'}"))
                .containsExactly(json("{'plantId':'p','overrideId':'x','cancelled':true}"));
    }

    @Test
    void aDeletedRowThatIsCutDownToItsKeyIsNotBelieved() {
        String cutDown = "{'op':'d','before':{'id':7,'plant_id':'','order_id':0,'product':'','due':0,'version':0}}";
        assertEvents("{'plant_id':'p','order_id':1}", cutDown, CANCELLED);
        assertThatThrownBy(() -> read(ORDERS, "{'id':7}", cutDown.replace("'plant_id':''", "'plant_id':'p'")))
                .hasMessageContainingAll("orderId", "REPLICA IDENTITY");
    }

    @Test
    void aRowThatIsCutDownHasNoVersionWhateverItsColumnsDefaultTo() {
        for (String rest : List.of(
                ",'product':'','due':0", ",'product':'A','due':'1970-01-01'", ",'product':null,'due':null", "")) {
            String row = "{'plant_id':'p','order_id':1,'version':1" + rest + "}";
            assertEvents("{'plant_id':'p','order_id':1}", "{'op':'d','before':" + row + "}", CANCELLED);
            assertEvents(null, "{'op':'d','before':" + row + "}", CANCELLED);
        }
        assertEvents(
                null, "{'plantId':'p','orderId':1,'version':1,'product':'','due':0,'__deleted':'true'}", CANCELLED);
        assertThat(events(
                        "override-event",
                        null,
                        "{'op':'d','before':{'plantId':'p','overrideId':'x','line':'','version':1}}"))
                .containsExactly(json("{'plantId':'p','overrideId':'x','cancelled':true}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'lsn':22242952,'snapshot':'false'                                                        | erp/5/22242952
            'file':'mysql-bin.000003','pos':154,'row':2                                              | erp/5/3/154/2
            'commit_lsn':'00000027:00000758:0005','change_lsn':'00000027:00000758:000a','event_serial_no':1 | erp/5/39/1880/5/39/1880/10/1
            'scn':'2122185','rs_id':' 0x000001.0000000b.0010 ','ssn':0                               | erp/5/2122185/1/11/16/0
            'lsn':22242952,'snapshot':'last'                                                         |
            'lsn':null                                                                               |
            'file':'mysql-bin.000003','pos':154                                                      |
            """)
    void aChangeCarriesItsPlaceInTheLog(String fields, @Nullable String position) {
        String source = "'name':'erp','ts_ms':5," + fields;
        UnaryOperator<String> at = last -> position == null ? "{" : "{'sourcePosition':'" + position + last + "',";
        String envelope = "{'source':{" + source + "},'op':'%s','%s':" + ORDER + "}";
        assertEvents(null, envelope.formatted("c", "after"), ORDER.replace("{", at.apply("/1")));
        assertEvents(null, envelope.formatted("d", "before"), CANCELLED.replace("{", at.apply("/0")));
        assertEvents(
                null,
                ORDER.replace("{", "{" + source.replaceAll("'(\\w+)':", "'__source_$1':") + ","),
                ORDER.replace("{", at.apply("/1")));
        String attributes = Pattern.compile("'(\\w+)':")
                .matcher(source)
                .replaceAll(name -> "'iodebezium" + name.group(1).replace("_", "") + "':");
        assertEvents(
                null,
                "{'specversion':'1.0'," + attributes + ",'data':{'before':null,'after':" + ORDER + "}}",
                ORDER.replace("{", at.apply("/1")));
    }

    @Test
    void aConnectorsOwnRecordsArePassedOver() {
        for (String value : List.of(
                "{'ts_ms':1797712003389}",
                "{'schema':{'name':'io.debezium.connector.common.Heartbeat'},'payload':{'ts_ms':1,'plantId':'p'}}",
                "{'status':'END','id':'571:53195832','ts_ms':1,'event_count':2,'data_collections':[]}",
                "{'source':{},'databaseName':'erp','ddl':'ALTER TABLE t ADD c int','tableChanges':[]}",
                "{'op':'m','source':{},'message':{'prefix':'x','content':''}}")) {
            assertEvents("{'serverName':'erp'}", value);
            assertThat(events("forecast-event", null, value)).isEmpty();
            assertThatThrownBy(() -> Wrappers.ofDocument("plant-event", json(value), Json.object()))
                    .hasMessageContaining("holds no plant");
        }
        assertThatThrownBy(() -> read(ORDERS, null, "{'ts_ms':1,'plantId':'p','product':'A'}"))
                .hasMessageContaining("orderId");
    }

    @Test
    void aValueThatTheDatabaseLeftOutIsKeptOrNamed() {
        for (String standIn : List.of("'__debezium_unavailable_value'", "['__debezium_unavailable_value']")) {
            assertEvents(
                    null,
                    ORDER.replace("{", "{'shipments':" + standIn + ","),
                    ORDER.replace("{", "{'keepShipments':true,"));
            assertThatThrownBy(() -> read("forecast-event", null, "{'plantId':'p','forecast':" + standIn + "}"))
                    .hasMessageContainingAll("forecast: was left out", "REPLICA IDENTITY");
        }
    }

    @Test
    void aRegistrysJsonIsNotAdvisedASettingThatItsConverterLacks() {
        assertThatThrownBy(() -> read(
                        ORDERS,
                        null,
                        REGISTRY + ORDER.replace("'2027-01-25'", "20843").replace("500", "'AfQ='")))
                .hasMessageContainingAll("due", "quantity", "stoker.schema-registry-url")
                .hasMessageNotContaining("schemas.enable");
    }

    @Test
    void anUpdateThatRenumbersARowCancelsItsOldNumber() {
        String renumbered = ORDER.replace("'1'", "'2'");
        assertEvents(null, "{'op':'u','before':" + ORDER + ",'after':" + renumbered + "}", CANCELLED, renumbered);
    }

    @Test
    void aTombstoneCancelsOnlyWhatItsKeyNames() {
        for (String key : List.of("{'plant_id':'p ','order_id':1}", "Struct{plantId=p,orderId=1}", "p/1", "'p/1'")) {
            assertEvents(key, null, CANCELLED);
            assertEvents(key, "{'schema':null,'payload':null}", CANCELLED);
        }
        for (String key :
                new String[] {null, "", "p", "1", "SO/2027/1", "{'orderId':1}", "{'id':7}", "\0\0\0\0\7\2p"}) {
            assertEvents(key, null);
        }
        assertThat(events("plant-event", "{'plantId':'p'}", null)).isEmpty();
        assertThat(Wrappers.ofRecord(ORDERS, bytes("{'plantId':'p','orderId':1,'pos':2}"), null)
                        .get(0)
                        .warnings())
                .singleElement()
                .asString()
                .contains("pos", "every line", "orderLine");
    }

    @Test
    void aChangeThatCannotBeFollowedIsRefused() {
        assertThatThrownBy(() -> read("forecast-event", null, "{'plantId':'p','forecast':[],'__deleted':'true'}"))
                .hasMessageContaining("quantity of 0");
        assertThatThrownBy(() -> read(ORDERS, null, "{'op':'t','source':{}}")).hasMessageContaining("truncated");
        assertThatThrownBy(() -> read(ORDERS, null, "{'op':'c','after':null}")).hasMessageContaining("after");
    }

    @ParameterizedTest
    @CsvSource({
        "000000002a02700231024180, 'Avro or Protobuf, with the id 42'",
        "000000002a000a0170120131, 'Avro or Protobuf, with the id 42'",
        "000000002a0a7b616263, 'Avro or Protobuf, with the id 42'",
        "4f626a01041661, The value is Avro.",
        "c3018a2f, The value is Avro.",
        "0a0170120131, as Avro and Protobuf are",
        "000000002a7b2261223a, not valid JSON",
        "7b2261223a22e9227d, is not UTF-8",
        "fffe7b007d00, is not UTF-8"
    })
    void bytesThatAreNotJsonAreNamedForWhatTheyAre(String hex, String cause) {
        assertThatThrownBy(() -> Wrappers.ofRecord(ORDERS, null, HexFormat.of().parseHex(hex)))
                .hasMessageContaining(cause);
    }

    @Test
    void aBrokenRecordStillTellsItsPlant() {
        for (String value : List.of(
                "{'plantId': ' p', 'due': ",
                "{'plant': {'id': 'p', 'products': [,]}}",
                REGISTRY + "{'schema':{},'payload':{'before':{'PLANT_ID':'p'},'op':'d'}}",
                "Struct{plant_id=p,id=1}")) {
            assertThat(PlantGuess.named(bytes(value), 1000)).as(value).isEqualTo("p");
        }
        assertThat(PlantGuess.named(bytes("{'plantId':'a/b'}"), 1000)).isEmpty();
    }

    @Test
    void aDamagedRecordIsReadOrRefusedAndNeverFails() {
        String sound = REGISTRY + "{'schema':{'fields':[{'field':'after','fields':[{'field':'due','name':"
                + "'io.debezium.time.Date'},{'field':'quantity','name':'org.apache.kafka.connect.data.Decimal',"
                + "'parameters':{'scale':'2'}}]}]},'payload':{'op':'u','before':" + ORDER
                + ",'after':{'plant_id':'p','order_id':2,'due':20843,'quantity':'AfQ=','version':'20270125060000'}}}";
        Random random = new Random(1);
        int refused = 0;
        for (int k = 0; k < 2000; k++) {
            byte[] value = bytes(sound);
            value[random.nextInt(value.length)] = bytes("09e-d{['\0 ")[random.nextInt(10)];
            try {
                Wrappers.ofRecord(ORDERS, value, value);
            } catch (BadInputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(200, 1800);
    }

    private static void assertEvents(@Nullable String key, @Nullable String value, String... expected) {
        assertThat(events(ORDERS, key, value))
                .as("%s: %s", key, value)
                .isEqualTo(List.of(expected).stream().map(WrappersTest::json).toList());
    }

    private static List<JsonNode> events(String schema, @Nullable String key, @Nullable String value) {
        return unwrapped(schema, key, value).stream()
                .map(each -> Json.parse(Json.bytes(each.event())))
                .toList();
    }

    private static void read(String schema, @Nullable String key, String value) {
        unwrapped(schema, key, value)
                .get(0)
                .read(event -> Field.checked(schema, event).finish());
    }

    private static List<Unwrapped> unwrapped(String schema, @Nullable String key, @Nullable String value) {
        return Wrappers.ofRecord(schema, key == null ? null : bytes(key), value == null ? null : bytes(value));
    }

    private static String quoted(String json) {
        return "'" + json.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }

    private static JsonNode json(String text) {
        return Json.parse(bytes(text));
    }

    private static byte[] bytes(String text) {
        return text.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }
}

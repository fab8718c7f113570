package io.stoker.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.stoker.Samples;
import io.stoker.format.json.Json;
import io.stoker.format.json.ProblemJson;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Week;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DemandTableTest {
    private static final String CLEAN = "{Grès={2027-W03=21000.5, 2027-W04=13.75}, B={2027-W03=1234567.0}}";

    private static DemandTable read(String text, String... settings) {
        return DemandTable.read(text.getBytes(StandardCharsets.UTF_8), options(settings));
    }

    static ReadOptions options(String... settings) {
        Map<String, String> map = new HashMap<>();
        for (int k = 0; k < settings.length; k += 2) {
            map.put(settings[k], settings[k + 1]);
        }
        return ReadOptions.of(map);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "product,week,quantity\nGrès,2027-W03,21000.5\nGrès,2027-W04,13.75\nB,2027-W03,1234567",
                "\uFEFFSKU,Date,Qty\r\nGrès,2027-01-18,21000.5\r\nGrès,2027-01-25,13.75\r\nB,2027-01-18,1234567\r\n",
                "Artikel;KW;Menge\nGrès;03/2027;21.000,5\nGrès;04/2027;13,75\nB;03/2027;1.234.567",
                "sep=;\nITEM_ID;TIMESTAMP;P50\nGrès;18.01.2027;21 000,5\nGRÈS;25.01.2027;13,75\nB;18.01.2027;1 234 567",
                "item\tdue\tdemand\nGrès\t1/18/2027\t21,000.5\nGrès\t1/25/27\t13.75\nB\t1/18/2027 6:00 AM\t12,34,567",
                "Forecast, spring\nAs of,2027-01-04\n\nunique_id,ds,yhat\n\nGrès,18-Jan-27,\"21,000.5\"\n,,\n"
                        + "Grès,\"Monday, January 25th, 2027\",13.75\nB,18 janvier 2027,1.234567E+06\nTotal,,1255581\nBy Ann",
                " product , week , \"Qty (m²)\" \n Gre\u0300s , 2027w3 , 21'000.5\nGrès,W04 2027, \"13,75\"\nB,202703,1234567",
                "Product,Name,2027-W03,2027-W04,Total\nGrès,Stone,21000.5,13.75,21014.25\nB,Brick,1234567,,1234567",
                ",18/01/2027,25/01/2027\nGrès,21000.5,13.75\nB,1234567,",
                "product,46405,46412\nGrès,21000.5,13.75\nB,1234567,NaN",
                "week_ending|Grès|B\n2027-01-22|21000.5|1234567\n2027-01-29|13.75|",
                "Week starting,Grès,B\n2027-01-17,21000.5,1234567\n2027-01-24,13.75,",
                "year,week,family,demand\n2027,3,Grès,21000.5\n2027,4,Grès,13.75\n2027,3,B,1234567",
                ",unique_id,ds,ETS,ETS-lo-80\n0,Grès,20270118,21000.5,1\n1,Grès,2027/01/25,13.75,1\n2,B,2027年1月18日,1234567,1",
                "Tuote,Viikko,Määrä\nGrès,2027-W03,21000.5\nGrès,2027-W04,13.75\nB,2027-W03,1234567",
                "product,ds,y\nGrès,2027-01-18T00:00:00+01:00,21000.5\nGrès,2027-01-25 00:00:00,13.75\nB,2027-01-18T06:00Z,1234567"
            })
    void everySpellingReadsAsTheCleanFile(String text) {
        assertThat(read(text).byProduct()).hasToString(CLEAN);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252", "IBM850", "x-MacRoman"
            })
    void everyEncodingReadsAsTheCleanFile(String encoding) {
        String text = "product;week;quantity\nGrès;2027-W03;21000,5\nGrès;2027-W04;13,75\nB;2027-W03;1234567";
        DemandTable table = DemandTable.read(
                text.getBytes(Charset.forName(encoding)), ReadOptions.NONE.withProducts(List.of("Grès", "B")));
        assertThat(table.byProduct()).hasToString(CLEAN);
        assertThat(table.notices().toString().contains("--encoding")).isEqualTo(!encoding.contains("UTF"));
    }

    @ParameterizedTest
    @CsvSource({"Płytka,windows-1250", "Плитка,windows-1251", "タイル,windows-31j"})
    void thePlantsOwnNamesSettleACodePage(String product, String encoding) {
        byte[] bytes = ("product,week,qty\n" + product + ",2027-W01,5").getBytes(Charset.forName(encoding));
        assertThat(DemandTable.read(bytes, ReadOptions.NONE.withProducts(List.of(product)))
                        .byProduct())
                .containsOnlyKeys(product);
        assertThat(DemandTable.read(bytes, options("encoding", encoding)).byProduct())
                .containsOnlyKeys(product);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    product,date,qty/A,03.04.2027x,5          | cell B2     | is not a week
                    product,week,qty/A,2027-W53,5             | cell B2     | 2027 has no week 53
                    product,date,qty/A,2027-02-30,5           | cell B2     | not in the calendar
                    product,week,qty/A,2027-W01,13,75         | row 2       | has 4 cells under 3 headings
                    sku,week,qty,note/A,2027-W01,13,75,       | cell C2     | If 13,75 is one number
                    week,A,B/2027-W01,13,75,/2027-W02,1,2     | cell B2     | If 13,75 is one number
                    product;week;qty/A;2027-W01;1.234         | cell C2     | --decimal
                    product;week;qty/A;2027-W01;1,2,3         | cell C2     | is not a number
                    product,week,qty/A,2027-W01,#REF!         | cell C2     | is not a number
                    product,week,qty/A,2027-W01,1e99          | cell C2     | beyond the limit
                    product,week,qty/,2027-W01,5              | cell A2     | a product is needed
                    product,week,qty/A,W01,5                  | cell B2     | --first-week
                    product,period,qty/A,202703,5             | cell B2     | --period
                    product,week,qty,demand/A,2027-W01,5,6    | row 1       | --quantity-column
                    product,week,ETS,Theta/A,2027-W01,5,6     | row 1       | --quantity-column
                    ds,yhat/2027-01-04,5                      | row 1       | --product NAME
                    product,2027-W01,2027-X02,2027-W03/A,1,2,3 | cell C1    | is not a week
                    A,2027-W01,5/A,2027-W02,6                 | row 1       | headings are expected
                    product,week,qty                          | row 1       | no quantities
                    product,week,qty/"A,2027-W01,5/B,2027-W01,6 | row 2     | quote
                    plant,sku,week,qty/x,A,2027-W01,5/y,A,2027-W01,5 | cell A1 | --plant
                    """)
    void aFaultNamesItsPlaceAndCure(String rows, String place, String cure) {
        assertThatThrownBy(() -> read(rows.replace('/', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(place + ": ")
                .hasMessageContaining(cure);
    }

    @Test
    void anItemWithAFactorAndNoUnitOfItsOwnGetsANoticeWhereItsFigureHasOne() {
        Plant plant =
                plant("{\"id\": \"T1\", \"factor\": 0.09}, {\"id\": \"T2\", \"factor\": 0.09, \"unit\": \"piece\"}");
        byte[] file = "sku,week,qty,uom\nT1,2027-W01,900,m2\nT2,2027-W02,900,m2\nT1,2027-W03,100,"
                .getBytes(StandardCharsets.UTF_8);
        DemandTable table = DemandTable.read(file, ReadOptions.NONE.withPlant(plant));
        assertThat(table.byProduct()).hasToString("{Floor={2027-W01=81.0, 2027-W02=900.0, 2027-W03=9.0}}");
        assertThat(table.notices()).singleElement().asString().contains("\"T1\"", "its own \"unit\"");
    }

    private static Plant plant(String items) {
        return ProblemJson.read(Json.parse("""
     {"firstWeek": "2027-W01", "weeks": 1, "plant": {"id": "p",
      "products": [{"id": "Floor", "unit": "m2", "items": [%s]}],
      "lines": [{"id": "K", "products": [{"product": "Floor", "rate": 1}]}]}}""".formatted(items)), notice -> {}).plant();
    }

    @Test
    void aWideTablesColumnThatARunningPlantLacksIsAskedAbout() {
        byte[] file = "week,Floor,Roof\n2027-W01,5,6".getBytes(StandardCharsets.UTF_8);
        List<String> known = List.of("Floor", "Wall");
        assertThatThrownBy(() -> DemandTable.read(file, ReadOptions.NONE.withProductsSoFar(known)))
                .hasMessageContainingAll("cell C1", "--ignore-column Roof", "--keep Roof", "--rename Roof=PRODUCT");
        assertThat(DemandTable.read(file, options("keep", "Roof").withProductsSoFar(known))
                        .byProduct())
                .containsOnlyKeys("Floor", "Roof");
        assertThat(DemandTable.read(file, options("ignore-column", "Roof").withProductsSoFar(known))
                        .byProduct())
                .containsOnlyKeys("Floor");
    }

    @ParameterizedTest
    @CsvSource({"GBK,砖 地砖 墙砖 瓷砖 A型 水泥 玻璃 钢板 抛光砖 釉面砖 耐火材料 石膏板", "x-windows-949,타일 벽돌 바닥 유리 A형 시멘트 똠방 철강 바닥타일 석고보드 벽 내화물"
    })
    void chineseAndKoreanNamesAreReadRightOrAskedAbout(String encoding, String words) {
        List<String> names = List.of(words.split(" "));
        for (int from = 1; from < names.size(); from++) {
            for (int to = from + 1; to <= names.size(); to++) {
                List<String> some = names.subList(from, to);
                byte[] file = some.stream()
                        .map(name -> name + ",2027-W01,5")
                        .collect(Collectors.joining("\n", "sku,week,qty\n", ""))
                        .getBytes(Charset.forName(encoding));
                try {
                    assertThat(DemandTable.read(file, ReadOptions.NONE)
                                    .byProduct()
                                    .keySet())
                            .containsExactlyElementsOf(some);
                } catch (BadInputException asked) {
                    assertThat(asked.getMessage()).contains("--encoding " + encoding + " (as in \"" + some.get(0));
                }
            }
        }
        byte[] one = ("sku,week,qty\n" + names.get(0) + ",2027-W01,5").getBytes(Charset.forName(encoding));
        assertThat(DemandTable.read(one, ReadOptions.NONE.withProducts(names)).byProduct())
                .containsOnlyKeys(names.get(0));
    }

    @ParameterizedTest
    @CsvSource({
        "GBK,产品;日期;数量,地砖",
        "x-windows-949,제품;날짜;수량,타일",
        "windows-1252,sku;date;qty,PRODUÇÃO",
        "UTF-8,sku;date;qty,café"
    })
    void knownHeadingsSettleACodePageAndAccentsStayAccents(String encoding, String headings, String name) {
        byte[] file = (headings + "\n" + name + ";2027-01-04;5").getBytes(Charset.forName(encoding));
        assertThat(DemandTable.read(file, ReadOptions.NONE).byProduct()).containsOnlyKeys(name);
    }

    @Test
    void anAmbiguousDateNamesTheCellAndTheFlag() {
        String text = "product,date,qty\nA,03/04/2027,5\n";
        assertThatThrownBy(() -> read(text)).hasMessageContainingAll("cell B2", "03/04/2027", "--date-order");
        assertThat(read(text, "date-order", "dmy").firstWeek()).isEqualTo(Week.of(2027, 13));
        assertThat(read(text, "date-order", "mdy").firstWeek()).isEqualTo(Week.of(2027, 9));
        assertThat(read(text + "A,25/04/2027,5").firstWeek()).isEqualTo(Week.of(2027, 13));
    }

    @Test
    void oneStrayByteDoesNotTurnAFileIntoAnotherCodePage() {
        byte[] bytes = "sku,week,qty\nGrès,2027-W01,5\nGr?s,2027-W02,5".getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 13] = (byte) 0xe8;
        assertThatThrownBy(() -> DemandTable.read(bytes, ReadOptions.NONE))
                .hasMessageStartingWith("line 3: is not UTF-8");
    }

    @Test
    void aColumnOfMonthsShowsWhichNumberIsTheDay() {
        assertThat(read("month,A\n,t\n01/02/2027,28\n01/03/2027,31").byProduct())
                .isEqualTo(read("month,A\n2/1/2027,２８\n3/1/2027,31").byProduct());
    }

    @Test
    void aDecimalCommaIsNeverAThousandsSeparator() {
        String text = "product,week,qty\nA,2027-W01,\"13,75\"\nA,2027-W02,\"1,234\"";
        assertThat(read(text).byProduct()).hasToString("{A={2027-W01=13.75, 2027-W02=1.234}}");
        assertThatThrownBy(() -> read(text, "decimal", "point")).hasMessageContaining("cell C2");
    }

    @Test
    void theDelimiterSettlesRoundThousandsWithANotice() {
        for (String text : List.of("sku;week;qty\nA;2027-W01;21.000", "sku,week,qty\nA,2027-W01,\"21,000\"")) {
            assertThat(read(text).byProduct()).hasToString("{A={2027-W01=21000.0}}");
            assertThat(read(text).notices().toString()).contains("cell C2", "--decimal");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Jan 2027,Feb 2027",
                "2027-01,2027-02",
                "2027-01-01,2027-02-01",
                "2027-01-31,2027-02-28",
                "Jan-27,Feb-27"
            })
    void aMonthIsSplitByDaysAndKeepsItsTotal(String months) {
        DemandTable table = read("product," + months + "\nA,1000,2800");
        NavigableMap<Week, Double> weeks = table.byProduct().get("A");
        assertThat(weeks.values().stream().mapToDouble(Double::doubleValue).sum())
                .isCloseTo(3800, within(1e-9));
        assertThat(weeks.get(Week.of(2026, 53))).isCloseTo(1000 * 3 / 31.0, within(1e-6));
        assertThat(weeks.get(Week.of(2027, 5))).isEqualTo(700);
        assertThat(table.wholeWeeks().get("A").firstKey()).isEqualTo(Week.of(2027, 1));
    }

    @Test
    void twoRowsForOneCellAddUpWithANoticeAndDaysWithout() {
        DemandTable twice = read("product,week,qty\nA,2027-W01,5\nA,2027-W01,6");
        assertThat(twice.byProduct()).hasToString("{A={2027-W01=11.0}}");
        assertThat(twice.notices()).singleElement().asString().contains("cell C3", "added up");
        DemandTable days = read("product,date,qty\nA,2027-01-04,5\nA,2027-01-05,-1\nA,2027-01-10,6");
        assertThat(days.byProduct()).hasToString("{A={2027-W01=10.0}}");
        assertThat(days.notices()).isEmpty();
    }

    @Test
    void flagsSettleTheRest() {
        DemandTable table = read(
                "x,y,z,w\nold,52,1,7\nold,1,2,8",
                "product-column",
                "x",
                "period-column",
                "B",
                "quantity-column",
                "w",
                "period",
                "week",
                "first-week",
                "2027-W50",
                "rename",
                "OLD=new");
        assertThat(table.byProduct()).hasToString("{new={2027-W52=7.0, 2028-W01=8.0}}");
        assertThat(read("sku,ds,qty\nA,2027-01-10T23:30:00Z,1", "time-zone", "Europe/Berlin")
                        .firstWeek())
                .isEqualTo(Week.of(2027, 2));
        assertThatThrownBy(() -> options("decimal", "dot", "encodng", "x"))
                .hasMessageContainingAll("--decimal: must be one of point, comma", "\"encoding\"");
    }

    @Test
    void demandReplacesOnlyWhatTheFileCovers() {
        Problem problem = Samples.problem("paper-01-plant1-13w");
        String first = problem.plant().products().get(0).id();
        String second = problem.plant().products().get(1).id();
        String text = "sku,week,qty\n" + first + "," + problem.week(1) + ",5\n" + first + "," + problem.week(3) + ",7";
        List<Fault> notes = new ArrayList<>();
        Problem changed = read(text).applyTo(problem, notes::add);
        assertThat(changed.demand().get(first).subList(0, 5))
                .containsExactly(problem.demandOf(first, 0), 5.0, 0.0, 7.0, problem.demandOf(first, 4));
        assertThat(changed.demand().get(second)).isEqualTo(problem.demand().get(second));
        assertThat(notes).hasSize(2);
        assertThatThrownBy(() -> read("sku,week,qty\nA,2001-W01,5").applyTo(problem, notes::add))
                .hasMessageContaining("outside the horizon");
    }

    @Test
    void aProductThatThePlantLacksIsAFaultUnlessSkippedOrStillToCome() {
        byte[] bytes = "sku,week,qty\nfloor,2027-W01,5\nWal,2027-W01,6".getBytes(StandardCharsets.UTF_8);
        List<String> known = List.of("Floor", "Wall");
        assertThatThrownBy(() -> DemandTable.read(bytes, ReadOptions.NONE.withProducts(known)))
                .hasMessageContainingAll("cell A3", "--rename", "--skip-unknown");
        assertThat(DemandTable.read(bytes, options("skip-unknown", "true").withProducts(known))
                        .byProduct())
                .containsOnlyKeys("Floor");
        assertThat(DemandTable.read(bytes, ReadOptions.NONE.withProductsSoFar(known))
                        .byProduct())
                .containsOnlyKeys("Floor", "Wal");
    }
}

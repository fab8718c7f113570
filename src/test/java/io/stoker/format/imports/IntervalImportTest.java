package io.stoker.format.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Schemas;
import io.stoker.format.table.ReadOptions;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A forecast file's intervals as standard deviations. The bounds are from a table of the normal curve. */
class IntervalImportTest {
    private Importer importer;
    private Import read;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            quantity,stdDev                                     | 1000,100
            Sales,Std. Dev.                                     | 1000,100
            forecast,forecast_std                               | 1000,100
            yhat,yhat_lower,yhat_upper                          | 1000,871.845,1128.155
            trend,trend_lower,trend_upper,yhat_lower,yhat_upper,yhat | 5,4,6,871.845,1128.155,1000
            ETS,ETS-lo-95,ETS-hi-95                             | 1000,804.004,1195.996
            ETS,ETS-lo-99.5,ETS-hi-99.5                         | 1000,719.297,1280.703
            ETS,ETS-lo-95,ETS-lo-80,ETS-hi-80,ETS-hi-95         | 1000,1,871.845,1128.155,9999
            ETS,ETS-lo-80                                       | 1000,871.845
            TimeGPT,TimeGPT-q-10,TimeGPT-q-30,TimeGPT-q-50,TimeGPT-q-90 | 1000,871.845,950,999,1128.155
            p10,p50,p90                                         | 871.845,1000,1128.155
            p25,p50,p95                                         | 932.551,1000,1164.485
            Forecast,Lo 95,Hi 95                                | 1000,804.004,1195.996
            """)
    void eachToolsHeadingsGiveTheSame(String headings, String row) {
        JsonNode entry = entries("unique_id,ds," + headings + "\nA,2027-W01," + row + "\nA,2027-W02," + row)
                .get(0);
        assertThat(entry.get("quantity").asDouble()).isEqualTo(1000);
        assertThat(entry.path("stdDev").asDouble()).isCloseTo(100, within(0.01));
        assertThat(importer.reading().lines()).anyMatch(line -> line.contains("was taken for the"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"quantity,p10 | 1000,1", "quantity,Low,Note | 1000,1,x", "yhat,trend_lower,trend_upper | 1000,1,2"
            })
    void otherColumnsAreNoInterval(String headings, String row) {
        assertThat(entries("product,week," + headings + "\nA,2027-W01," + row)
                        .get(0)
                        .has("stdDev"))
                .isFalse();
    }

    @Test
    void flagsNameTheColumnsOrTurnThemOff() {
        String file = "product,week,yhat,yhat_lower,yhat_upper,worst,best\nA,2027-W01,1000,900,1100,804.004,1195.996";
        assertThat(stdDevs(entries(file, "std-dev-column", "none"))).containsExactly(-1.0);
        assertThat(stdDevs(entries(file, "std-dev-column", "worst", "scale", "0.5")))
                .containsExactly(402.0);
        assertThat(stdDevs(entries(file, "lower-column", "worst", "upper-column", "best", "interval", "95")))
                .containsExactly(100.0);
        assertThat(importer.reading().lines().toString())
                .contains("\"worst\" was taken for the lower bound of the 95% interval");
    }

    @Test
    void rowsAndDaysAddUpAsVariancesAndAMonthIsSharedOut() {
        assertThat(
                        stdDevs(
                                entries(
                                        "product,customer,week,quantity,sd\nA,x,2027-W01,10,3\nA,y,2027-W01,10,4\nA,x,2027-W02,10,3\nA,y,2027-W02,10,")))
                .containsExactly(5.0, -1.0);
        assertThat(stdDevs(
                        entries("product,date,quantity,sd\nA,2027-01-04,10,3\nA,2027-01-05,10,4\nA,2027-01-06,20,6")))
                .containsExactly(5.0, 6.0);
        assertThat(stdDevs(entries("product,month,quantity,sd\nA,2027-02,2800,200")))
                .containsExactly(100.0, 100.0, 100.0, 100.0);
    }

    @Test
    void eachProductsColumnHasItsOwn() {
        assertThat(
                        stdDevs(
                                entries(
                                        "week,A,A-lo-80,A-hi-80,B\n2027-W01,1000,871.845,1128.155,5\n2027-W02,1000,871.845,1128.155,5")))
                .containsExactly(100.0, 100.0, -1.0, -1.0);
    }

    @Test
    void aBadIntervalCostsOnlyItself() {
        List<JsonNode> entries = entries(
                "product,week,yhat,yhat_lower,yhat_upper\nA,2027-W01,10,12,8\nA,2027-W02,20,oops,30\nA,2027-W03,30,30,30");
        assertThat(stdDevs(entries)).containsExactly(-1.0, -1.0, 0.0);
        assertThat(entries).map(entry -> entry.get("quantity").asInt()).containsExactly(10, 20, 30);
        assertThat(read.notices().toString()).contains("wrong side", "cannot be read as a number");
    }

    private List<JsonNode> entries(String file, String... flags) {
        ReadOptions options = ReadOptions.of(Map.of("plant", "p"));
        for (int k = 0; k < flags.length; k += 2) {
            options = options.with(flags[k], flags[k + 1]);
        }
        importer = new Importer(Import.Kind.FORECAST, file.getBytes(StandardCharsets.UTF_8), options);
        read = importer.read(plant -> null);
        assertThat(Schemas.faults("forecast-event", read.events().get(0))).isEmpty();
        return read.events().get(0).get("forecast").valueStream().toList();
    }

    /** To the nearest whole number, and -1 for none. */
    private static List<Double> stdDevs(List<JsonNode> entries) {
        return entries.stream()
                .map(entry -> Math.rint(entry.path("stdDev").asDouble(-1)))
                .toList();
    }
}

package io.stoker.format.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.stoker.model.Week;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PriceTableTest {
    private static NavigableMap<Week, Double> prices(byte[] file) {
        return PriceTable.read(file, ReadOptions.NONE, List.of("power"))
                .byResource()
                .get("power");
    }

    private static double on(NavigableMap<Week, Double> prices, String day) {
        return prices.get(Week.containing(LocalDate.parse(day)));
    }

    @Test
    void aForwardCurvePricesEachWeekOfItsContracts() throws IOException {
        NavigableMap<Week, Double> prices =
                prices(Files.readAllBytes(Path.of("src/test/resources/files/cases/curve_cal.csv")));
        assertThat(Stream.of("2027-01-13", "2027-02-10", "2027-03-10", "2027-05-12")
                        .map(day -> on(prices, day)))
                .containsExactly(31.5, 31.1, 30.2, 27.8);
        assertThat(prices.tailMap(Week.of(2027, 27)).values()).hasSize(53).containsOnly(25.4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Cal-27,Sum-27,Win-27,Q2-27,May-27",
                "CAL27,Summer 2027,Win 27/28,Q227,May 2027",
                "Cal 2027,SUM27,Winter-27,2Q27,2027-05-01 - 2027-05-31"
            })
    void theShorterContractWinsWhicheverComesFirst(String contracts) {
        String[] names = contracts.split(",");
        List<String> rows = new ArrayList<>(
                IntStream.range(0, 5).mapToObj(k -> names[k] + "," + (k + 1)).toList());
        for (int turn = 0; turn < 2; turn++) {
            Collections.reverse(rows);
            NavigableMap<Week, Double> prices =
                    prices(("Contract,Price\n" + String.join("\n", rows)).getBytes(StandardCharsets.UTF_8));
            assertThat(Stream.of("2027-02-10", "2027-04-14", "2027-05-12", "2027-09-15", "2027-10-13", "2028-03-15")
                            .map(day -> on(prices, day)))
                    .containsExactly(1.0, 4.0, 5.0, 2.0, 3.0, 3.0);
            assertThat(prices.lastKey()).isEqualTo(Week.of(2028, 13));
        }
    }

    @Test
    void aWorkbookKeepsTheHoursOfItsDates() throws IOException {
        byte[] file = WorkbookFileTest.workbook(book -> {
            Worksheet sheet = book.newWorksheet("Spot");
            sheet.value(0, 0, "Time");
            sheet.value(0, 1, "Price");
            for (int k = 0; k < 26; k++) {
                sheet.value(k + 1, 0, LocalDate.of(2027, 1, 4).atStartOfDay().plusHours(k));
                sheet.style(k + 1, 0).format("yyyy-mm-dd hh:mm").set();
                sheet.value(k + 1, 1, k - 5);
            }
        });
        assertThat(prices(file)).hasToString("{2027-W01=7.5}");
    }
}

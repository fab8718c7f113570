package io.stoker.format.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Schedule;
import io.stoker.model.Week;
import io.stoker.solve.Solver;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleReportTest {
    private static Schedule schedule(int weeks, String line, String... products) {
        Plant plant = Plant.of(
                "p",
                Stream.of(products).map(id -> Product.of(id, 0)).toList(),
                List.of(Line.of(
                        line,
                        Stream.of(products)
                                .map(id -> new LineProduct(id, 1000, 1.5, 0, 0))
                                .toArray(LineProduct[]::new))));
        List<LineWeek> plan = IntStream.range(0, weeks)
                .mapToObj(t -> List.of(
                                LineWeek.producing(products[t / 3 % products.length]),
                                LineWeek.idle(products[t / 3 % products.length]),
                                LineWeek.DOWN)
                        .get(t % 3))
                .toList();
        Problem problem = Problem.of(plant, Week.of(2026, 52), weeks)
                .withDemand(Map.of(products[0], Collections.nCopies(weeks, 600.0)));
        return Solver.price(problem, new Plan(Map.of(line, plan)));
    }

    @Test
    void theGridShowsEachStateInPlainText() {
        assertThat(ScheduleGrid.draw(schedule(4, "K1", "A", "B"), Terminal.PLAIN, (line, week) -> week.number() == 1))
                .isEqualTo("""
                        2026 52  53  01  02
                        K1    A  (A)  . * B

                        A producing   (A) idle, hot   . down   * changed
                        """);
    }

    @ParameterizedTest
    @CsvSource({"13,80", "52,80", "260,80", "260,200", "26,60"})
    void everyLineFitsTheTerminal(int weeks, int columns) {
        Schedule schedule = schedule(weeks, "A kiln with a very long name, number 12", "floor_1", "floor_2", "タイル");
        String report = ScheduleReport.write(schedule, new Terminal(columns, false, true));
        assertThat(report.lines()).allMatch(line -> Columns.width(line) <= columns);
        assertThat(report).contains("fl1 = floor_1", "fl2 = floor_2", "Shortfalls", "SHORTFALL: cost");
    }

    @Test
    void weeksOfOneShortfallAreToldTogether() {
        assertThat(ScheduleReport.write(schedule(4, "K1", "A", "B"), Terminal.PLAIN))
                .contains("A, 2026-W53 to 2027-W02: up to 1,400 in backlog.", "Total cost  3,000.00");
    }

    @Test
    void namesCannotSteerTheTerminal() {
        assertThat(ScheduleReport.write(schedule(3, "K\033[2J", "A\r\033]0;x"), Terminal.PLAIN))
                .doesNotContain("\033", "\r");
    }

    @Test
    void figuresAreGroupedAndRounded() {
        assertThat(Figures.money(-1234567.895)).isEqualTo("-1,234,567.90");
        assertThat(Figures.quantity(100000)).isEqualTo("100,000");
        assertThat(Figures.quantity(-1e-9)).isEqualTo("0");
        assertThat(Figures.percent(0.0125)).isEqualTo("1.25%");
    }
}

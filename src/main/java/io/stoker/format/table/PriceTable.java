package io.stoker.format.table;

import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.cell.Period;
import io.stoker.format.table.layout.DemandLayout;
import io.stoker.format.table.layout.FigureReader;
import io.stoker.format.table.layout.Reading;
import io.stoker.format.table.layout.StreamedTable;
import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Copies;
import io.stoker.model.Fault;
import io.stoker.model.Week;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prices by resource and ISO week, from a CSV file or a workbook. A week's price is the mean over its hours that have one. */
public final class PriceTable {
    private static final List<String> SHEET_NAMES = List.of("prices", "price");

    private final Map<String, NavigableMap<Week, Double>> byResource = new LinkedHashMap<>();
    private final @Nullable String plant;
    private final List<Fault> notices;

    private PriceTable(StreamedTable table, Findings findings) {
        DemandLayout layout = new DemandLayout(table, DemandLayout.Subject.PRICES);
        plant = layout.plant();
        FigureReader.read(layout)
                .forEach((resource, series) -> byResource.put(resource, means(resource, series, findings)));
        notices = findings.finish();
        if (byResource.isEmpty()) {
            throw table.empty("prices");
        }
    }

    /**
     * @param resources the plant's; a file of one price that names no resource is for the only one
     * @throws BadInputException with every fault
     */
    public static PriceTable read(byte[] bytes, ReadOptions options, List<String> resources) {
        return read(bytes, options.withProducts(resources), new Reading());
    }

    /** With the plant's resources as the options' products, and the way that the file was read left in {@code reading}. */
    public static PriceTable read(byte[] bytes, ReadOptions options, Reading reading) {
        return new PriceTable(TableFile.table(bytes, SHEET_NAMES, options, reading), reading.findings());
    }

    /** A week with no price is absent. */
    public Map<String, NavigableMap<Week, Double>> byResource() {
        return Copies.of(byResource);
    }

    /** The plant that the options name, or else the file; null if neither does. */
    public @Nullable String plant() {
        return plant;
    }

    public List<Fault> notices() {
        return notices;
    }

    /** A sentence for each resource, by which a user can tell that the file was understood. */
    public String summary() {
        return byResource.entrySet().stream()
                .map(resource -> {
                    NavigableMap<Week, Double> prices = resource.getValue();
                    return "Prices of \"" + resource.getKey() + "\" for " + prices.firstKey() + " to "
                            + prices.lastKey() + ", from " + Figures.quantity(Collections.min(prices.values())) + " to "
                            + Figures.quantity(Collections.max(prices.values())) + ".";
                })
                .collect(Collectors.joining(" "));
    }

    private static NavigableMap<Week, Double> means(
            String resource, Map<Period, FigureReader.Sum> series, Findings findings) {
        // Where a day has several prices, as a month's beside a year's, that of the shortest period holds.
        Map<LocalDate, FigureReader.Sum> byDay = new HashMap<>();
        series.entrySet().stream()
                .sorted(Comparator.comparingInt(price -> -price.getKey().days()))
                .forEach(price -> price.getKey()
                        .first()
                        .datesUntil(price.getKey().last().plusDays(1))
                        .forEach(day -> byDay.put(day, price.getValue())));
        Map<Week, List<FigureReader.Sum>> weeks = new TreeMap<>();
        byDay.forEach((day, price) -> weeks.computeIfAbsent(Week.containing(day), week -> new ArrayList<>())
                .add(price));
        NavigableMap<Week, Double> means = new TreeMap<>();
        weeks.forEach((week, prices) -> {
            double mean = prices.stream()
                            .mapToDouble(price -> price.value() * price.minutes())
                            .sum()
                    / prices.stream().mapToInt(FigureReader.Sum::minutes).sum();
            if (mean < 0) {
                findings.notice(
                        "negative",
                        new Fault(
                                "",
                                "The price of \"" + resource + "\" in " + week + " is below zero, and was read as 0."));
            }
            means.put(week, Math.max(0, WeeklyFigures.tidy(mean)));
        });
        return Collections.unmodifiableNavigableMap(means);
    }
}

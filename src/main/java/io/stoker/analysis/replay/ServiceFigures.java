package io.stoker.analysis.replay;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What a replay says of risk, as tables and as JSON: service levels against fixed covers, and chances against what came. */
final class ServiceFigures {
    static final String COVERS_TITLE = "Against the cheapest fixed cover with as much service, chosen in hindsight";
    static final String CHANCES_TITLE = "Chances of a stock-out, against the product-weeks that ran out";

    private ServiceFigures() {}

    /** A heading, and a row for each level if any cover was run. */
    static List<List<String>> againstCovers(Replay replay) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "Policy", "Service", "In 8 weeks", "Cover", "Its service", "Its 8 weeks", "Cost over it", "Extra"));
        for (Outcome level : compared(replay)) {
            Stream<String> cover = rival(replay, level)
                    .map(rival -> Stream.of(
                            rival.id(),
                            Figures.percent(rival.serviceLevel()),
                            nearChanges(rival),
                            ReplayFigures.whole(level.realisedCost() - rival.realisedCost()),
                            ReplayFigures.signed(Replay.excess(level, rival))))
                    .orElse(Stream.of("none", "-", "-", "-", "-"));
            rows.add(Stream.concat(
                            Stream.of(level.name(), Figures.percent(level.serviceLevel()), nearChanges(level)), cover)
                    .toList());
        }
        return rows;
    }

    static List<String> findings(Replay replay) {
        return compared(replay).stream()
                .map(level -> level.name() + " met " + Figures.percent(level.serviceLevel()) + " of demand on time"
                        + rival(replay, level)
                                .map(rival -> ", and cost " + ReplayFigures.moreOrLess(level, rival)
                                        + " than the cheapest fixed cover that met as much, " + rival.id() + ".")
                                .orElse(". No fixed cover that was tried met as much."))
                .toList();
    }

    /** A heading, and for the plant's own settings and each level, a row for each bin that is not empty. */
    static List<List<String>> chances(Replay replay) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Policy and chance", "In 8 weeks", "Given", "Ran out", "In the horizon", "Given", "Ran out"));
        Stream.concat(replay.outcome(Policy.OWN).stream(), FixedCovers.levels(replay).stream())
                .distinct()
                .forEach(outcome -> {
                    Calibration calibration =
                            Objects.requireNonNull(outcome.run().calibration());
                    for (int k = 0; k < calibration.horizon().size(); k++) {
                        Calibration.Bin bin = calibration.horizon().get(k);
                        if (bin.count() > 0) {
                            List<String> row = new ArrayList<>(List.of(outcome.name() + ", " + label(bin)));
                            row.addAll(cells(calibration.near().get(k)));
                            row.addAll(cells(bin));
                            rows.add(row);
                        }
                    }
                });
        return rows;
    }

    /** Adds to a policy's entry what it has of the two. */
    static void write(Replay replay, Outcome outcome, ObjectNode entry) {
        if (compared(replay).contains(outcome)) {
            entry.putNull("cheapestCover");
            rival(replay, outcome).ifPresent(rival -> {
                ObjectNode cover = entry.putObject("cheapestCover").put("id", rival.id());
                cover.set("realisedCost", Json.rounded(rival.realisedCost()));
                cover.set("serviceLevel", Json.rounded(rival.serviceLevel()));
                cover.put("nearChanges", rival.run().nearChanges());
                cover.set("extraCost", Json.rounded(outcome.realisedCost() - rival.realisedCost()));
                cover.set("extraShare", Json.rounded(Replay.excess(outcome, rival)));
            });
        }
        Calibration calibration = outcome.run().calibration();
        if (calibration != null) {
            ObjectNode node = entry.putObject("calibration");
            write(calibration.near(), node.putArray("near"));
            write(calibration.horizon(), node.putArray("horizon"));
        }
    }

    private static void write(List<Calibration.Bin> bins, ArrayNode list) {
        for (Calibration.Bin bin : bins) {
            ObjectNode node = list.addObject()
                    .put("from", bin.from())
                    .put("to", bin.to())
                    .put("count", bin.count())
                    .put("ranOut", bin.ranOut());
            if (bin.count() > 0) {
                node.set("meanChance", Json.rounded(bin.expected() / bin.count()));
                node.set("ranOutShare", Json.rounded((double) bin.ranOut() / bin.count()));
            }
        }
    }

    private static List<Outcome> compared(Replay replay) {
        return FixedCovers.covers(replay).isEmpty() ? List.of() : FixedCovers.levels(replay);
    }

    private static Optional<Outcome> rival(Replay replay, Outcome level) {
        return FixedCovers.cheapest(FixedCovers.covers(replay), level.serviceLevel());
    }

    private static String nearChanges(Outcome outcome) {
        return ReplayFigures.whole(Objects.requireNonNull(outcome.run().nearChanges()));
    }

    private static String label(Calibration.Bin bin) {
        String from = ReplayFigures.whole(100 * bin.from());
        String to = ReplayFigures.whole(100 * bin.to());
        return bin.from() == 0 ? "under " + to + "%" : bin.to() == 1 ? from + "% or more" : from + " to " + to + "%";
    }

    private static List<String> cells(Calibration.Bin bin) {
        return bin.count() == 0
                ? List.of("0", "-", "-")
                : List.of(
                        ReplayFigures.whole(bin.count()),
                        Figures.percent(bin.expected() / bin.count()),
                        Figures.percent((double) bin.ranOut() / bin.count()));
    }
}

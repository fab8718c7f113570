package io.stoker.format.imports;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.JsonFile;
import io.stoker.format.json.ProblemJson;
import io.stoker.format.table.DemandTable;
import io.stoker.format.table.PlantWorkbook;
import io.stoker.format.table.ReadOptions;
import io.stoker.format.table.TableFile;
import io.stoker.format.table.layout.Reading;
import io.stoker.model.Fault;
import io.stoker.model.Problem;
import java.util.function.Consumer;

/** A problem as a user saves it: a JSON file or a plant workbook. */
public final class ProblemFile {
    private ProblemFile() {}

    /** @throws BadInputException with every fault */
    public static Problem read(byte[] bytes, ReadOptions options, Consumer<Fault> notices) {
        return read(bytes, options, notices, false);
    }

    /** As {@link #read}, where another file will give the demand, so that a workbook's own may be absent or stale. */
    public static Problem readAwaitingDemand(byte[] bytes, ReadOptions options, Consumer<Fault> notices) {
        return read(bytes, options, notices, true);
    }

    /** The problem with the demand of a CSV file or a workbook; see {@link DemandTable#applyTo}. */
    public static Problem withDemand(Problem problem, byte[] bytes, ReadOptions options, Consumer<Fault> notices) {
        return withDemand(problem, bytes, options, new Reading(), notices);
    }

    /** The same, with the way that the file was read, and any questions, left in {@code reading}. */
    public static Problem withDemand(
            Problem problem, byte[] bytes, ReadOptions options, Reading reading, Consumer<Fault> notices) {
        DemandTable demand = DemandTable.read(
                bytes, options.withDefault("plant", problem.plant().id()).withPlant(problem.plant()), reading);
        report(demand, notices);
        return demand.applyTo(problem, notices);
    }

    static Problem read(JsonNode document, Consumer<Fault> notices) {
        JsonFile.respelled("problem", document, notices);
        References.respell(document, notices);
        return ProblemJson.read(document, notices);
    }

    private static Problem read(byte[] bytes, ReadOptions options, Consumer<Fault> notices, boolean demandFollows) {
        if (!TableFile.isWorkbook(bytes)) {
            JsonNode document = JsonFile.parse(bytes, options.encoding(), notices);
            return read(document, notices);
        }
        PlantWorkbook workbook = PlantWorkbook.read(bytes, options);
        workbook.notices().forEach(notices);
        Problem problem = workbook.problem();
        DemandTable demand = workbook.demand();
        if (demandFollows && (demand == null || !demand.overlaps(problem))) {
            return problem;
        } else if (demand == null) {
            notices.accept(
                    new Fault("Demand", "There are no figures, so demand is 0. Fill them in, or give --demand."));
            return problem;
        }
        // The sheet as it is handed out has just one reading, which is not worth telling at every solve.
        if (!demand.notices().isEmpty() || !demand.reading().isPlain()) {
            report(demand, notices);
        }
        return demand.applyTo(problem, notices);
    }

    private static void report(DemandTable demand, Consumer<Fault> notices) {
        notices.accept(new Fault(
                "", demand.summary() + " " + String.join(" ", demand.reading().lines())));
        demand.notices().forEach(notices);
    }
}

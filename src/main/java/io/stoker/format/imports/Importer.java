package io.stoker.format.imports;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.imports.Import.Kind;
import io.stoker.format.json.Json;
import io.stoker.format.json.JsonFile;
import io.stoker.format.json.MasterData;
import io.stoker.format.table.DemandTable;
import io.stoker.format.table.OrderTable;
import io.stoker.format.table.PriceTable;
import io.stoker.format.table.ReadOptions;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.layout.Reading;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.model.Problem;
import io.stoker.model.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one file for a plant that may be running, and keeps how it was read, even after a fault. */
public final class Importer {
    private final Kind kind;
    private final byte[] bytes;
    private final ReadOptions told;
    private Reading reading = new Reading();
    private Comparison comparison = new Comparison();

    public Importer(Kind kind, byte[] bytes, ReadOptions options) {
        this.kind = kind;
        this.bytes = bytes;
        told = options;
    }

    /**
     * @param plants what a plant has now, by its id; null if that cannot be known
     * @throws BadInputException with every fault in the file
     */
    public Import read(Function<String, @Nullable PlantNow> plants) {
        return read(plants, plant -> null);
    }

    /** @param masterData likewise, for a file that holds a plant */
    public Import read(Function<String, @Nullable PlantNow> plants, Function<String, @Nullable MasterData> masterData) {
        if (told.isSet("replace")
                && (kind == Kind.PLANT || kind == Kind.PRICES || EventFile.holdsEvents(bytes, told))) {
            throw new BadInputException("--replace", "is for a table of orders, or a forecast.");
        } else if (kind == Kind.PLANT) {
            return new PlantImport(bytes, told).against(masterData, comparison);
        } else if (EventFile.holdsEvents(bytes, told)) {
            return EventFile.read(kind, bytes, told);
        } else if (kind == Kind.FORECAST && JsonFile.isObject(bytes)) {
            return demandOfProblem();
        }
        String plant = told.get("plant");
        PlantNow now = plants.apply(plant != null ? plant : plantInFile());
        reading = new Reading();
        comparison = new Comparison();
        return table(now);
    }

    public Reading reading() {
        return reading;
    }

    public Comparison comparison() {
        return comparison;
    }

    /** Reads the file just for its plant. What stops this reading may be settled once the plant's products are known. */
    private String plantInFile() {
        try {
            return table(null).plantId();
        } catch (BadInputException e) {
            String plant = reading.plant();
            if (plant == null) {
                throw e;
            }
            return plant;
        }
    }

    private Import table(@Nullable PlantNow now) {
        ReadOptions options =
                now == null ? told : told.withDefault("time-zone", now.zone().getId());
        if (kind == Kind.PRICES) {
            return prices(
                    now == null
                            ? options
                            : options.withProductsSoFar(now.plant().resources().stream()
                                    .map(Resource::id)
                                    .toList()));
        }
        options = now == null ? options : options.withPlantSoFar(now.plant());
        return kind == Kind.ORDERS ? orders(options, now) : forecast(options, now);
    }

    private Import forecast(ReadOptions options, @Nullable PlantNow now) {
        DemandTable table = DemandTable.read(bytes, options, reading);
        String plant = required(table.plant());
        comparison.ofForecast(table, now, options.isSet("replace"));
        return new Import(
                kind,
                plant,
                ForecastEvents.of(plant, table.byProduct().keySet(), table::entries, options),
                table.notices(),
                table.summary());
    }

    private Import orders(ReadOptions options, @Nullable PlantNow now) {
        OrderTable table = OrderTable.read(bytes, options, reading);
        String plant = required(table.plant());
        if (options.isSet("replace") && (now == null || now.orders() == null)) {
            throw new BadInputException(
                    "--replace",
                    "needs the orders that plant \"" + plant
                            + "\" has now. Stoker has not planned it yet, or this login may not read its outlooks and books.");
        }
        OrderEvents events = new OrderEvents(table, now, options, reading);
        comparison.ofOrders(events, now);
        return new Import(kind, plant, events.events(plant), table.notices(), table.summary());
    }

    private Import prices(ReadOptions options) {
        PriceTable table = PriceTable.read(bytes, options, reading);
        String plant = required(table.plant());
        List<ObjectNode> events = new ArrayList<>();
        table.byResource().forEach((resource, prices) -> {
            ObjectNode event = Json.object().put("plantId", plant).put("resource", resource);
            if (options.get("issued-at") != null) {
                event.put("issuedAt", options.get("issued-at"));
            }
            ArrayNode list = event.putArray("prices");
            prices.forEach((week, price) ->
                    list.addObject().put("week", week.toString()).set("price", Json.number(price)));
            events.add(event);
        });
        return new Import(kind, plant, events, table.notices(), table.summary());
    }

    private Import demandOfProblem() {
        List<Fault> notices = new ArrayList<>();
        Problem problem = ProblemFile.read(bytes, told, notices::add);
        if (problem.demand().isEmpty()) {
            throw new BadInputException("demand", "is missing, so there is no forecast to send.");
        }
        String plant =
                Objects.requireNonNullElse(told.get("plant"), problem.plant().id());
        Function<String, List<DemandTable.Entry>> entries = product -> IntStream.range(
                        0, problem.demand().getOrDefault(product, List.of()).size())
                .mapToObj(t -> new DemandTable.Entry(problem.week(t).monday(), 7, problem.demandOf(product, t)))
                .toList();
        String summary =
                "The problem's demand, " + problem.firstWeek() + " to " + problem.week(problem.weeks() - 1) + ".";
        return new Import(
                kind, plant, ForecastEvents.of(plant, problem.demand().keySet(), entries, told), notices, summary);
    }

    private String required(@Nullable String plant) {
        if (plant == null) {
            throw reading.findings()
                    .stop(new Question(
                            "",
                            "The file does not say which plant it is for.",
                            new Question.Choice("plant", "ID", "")));
        } else if (told.isSet("replace") && reading.findings().badRows() > 0) {
            reading.tell("With --replace, whatever the plant has from the bad rows is cancelled.");
        }
        return plant;
    }
}

package io.stoker.format.table;

import io.stoker.format.table.cell.Names;
import io.stoker.format.table.file.Sheet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sheets of a plant workbook. The template and the reader both follow this one description. */
public enum PlantSheet {
    /** Its "columns" run down the sheet, one setting a row. */
    PLANT(
            "Plant",
            "The plant's name and the weeks to plan.",
            new Column("Plant", "id", Kind.TEXT, "The plant's name."),
            new Column("First week", "firstWeek", Kind.WEEK, "A week such as 2027-W01, or a date in it."),
            new Column("Weeks", "weeks", Kind.NUMBER, "How many weeks to plan, up to 260."),
            new Column("Max idle weeks", "maxIdleWeeks", Kind.NUMBER, "Over all lines. Empty is no limit."),
            new Column(
                    "Purchase threshold",
                    "purchaseThreshold",
                    Kind.NUMBER,
                    "Yearly output below which unit costs no longer hold. Only the analysis uses it."),
            new Column(
                    "Horizon weeks",
                    "horizonWeeks",
                    Kind.NUMBER,
                    "Service only: 13, 26 or 52. Empty is Weeks if that is one of them, else 26."),
            new Column(
                    "Frozen weeks",
                    "frozenWeeks",
                    Kind.NUMBER,
                    "Service only: weeks that a replan leaves. Empty is 1."),
            new Column("Time zone", "timeZone", Kind.TEXT, "Service only: such as Europe/Berlin. Empty is UTC."),
            new Column(
                    "Clock",
                    "clock",
                    Kind.CHOICE,
                    "Service only: WALL (if empty) closes weeks on Monday, EVENT on actuals."),
            new Column(
                    "Consume back weeks",
                    "consumeBackWeeks",
                    Kind.NUMBER,
                    "Service only: earlier weeks whose forecast an order uses up. Empty is 0."),
            new Column("Consume forward weeks", "consumeForwardWeeks", Kind.NUMBER, "Service only: the same, later."),
            new Column(
                    "Demand fence weeks",
                    "demandFenceWeeks",
                    Kind.NUMBER,
                    "Service only: weeks in which only orders count. Empty is 0."),
            new Column("Solve seconds", "solveSeconds", Kind.NUMBER, "Service only: time for a replan. Empty is 5."),
            new Column(
                    "Approval",
                    "approval",
                    Kind.CHOICE,
                    "Service only: replans that wait for a yes. NONE (if empty), MAJOR for shutdowns and restarts, or ALL."),
            new Column(
                    "Approval weeks",
                    "approvalWeeks",
                    Kind.NUMBER,
                    "Service only: with MAJOR, the weeks ahead in which those need approval. Empty is 8."),
            new Column(
                    "Service level",
                    "serviceLevel",
                    Kind.NUMBER,
                    "Service only: the share of demand to meet in its own week, such as 0.99. Or use the sheet Service levels."),
            new Column(
                    "Forecast error",
                    "forecastError",
                    Kind.NUMBER,
                    "Service only: the error of a week's forecast, as a share of it, until it is measured. Empty is 0.25."),
            new Column(
                    "Change cost",
                    "changeCost",
                    Kind.NUMBERS,
                    "Service only: to change published week 1; 2; and so on, or none. Empty follows the changeover costs."),
            new Column(
                    "Horizon end",
                    "horizonEnd",
                    Kind.CHOICE,
                    "Service only: closing stock has a VALUE, or a TARGET. Empty is TARGET only with End cover weeks."),
            new Column(
                    "End cover weeks",
                    "endCoverWeeks",
                    Kind.NUMBER,
                    "Service only: the most weeks of demand that a plan must leave in stock. Empty is 4."),
            new Column(
                    "Gap",
                    "gap",
                    Kind.NUMBER,
                    "Service only: a solve stops this share above the best possible cost. Empty is 0.005."),
            new Column(
                    "Debounce millis",
                    "debounceMillis",
                    Kind.NUMBER,
                    "Service only: the quiet after an event before a replan starts. Empty is 200.")),
    PRODUCTS(
            "Products",
            "One row for each product family, with its stock.",
            new Column("Product", "id", Kind.TEXT, "Its name."),
            new Column(
                    "Opening stock", "inventory", Kind.NUMBER, "At the start of the first week. Negative is backlog."),
            new Column("Holding cost", "holdingCost", Kind.NUMBER, "Per unit in stock at the end of a week."),
            new Column("Min stock", "minInventory", Kind.NUMBER, "At the end of each week. Empty is 0."),
            new Column("Max stock", "maxInventory", Kind.NUMBER, "At the end of each week. Empty is no limit."),
            new Column(
                    "Below min cost", "belowMinCost", Kind.NUMBER, "Per unit and week. Empty makes the minimum hard."),
            new Column("Backlog cost", "backlogCost", Kind.NUMBER, "Per unit and week. Empty forbids backlog."),
            new Column(
                    "Min cover weeks",
                    "minCoverWeeks",
                    Kind.NUMBER,
                    "Stock must also cover this many weeks of the demand that follows."),
            new Column("Unit", "unit", Kind.TEXT, "What its quantities are counted in, such as m2.")),
    LINES(
            "Lines",
            "One row for each line, with what it costs to stop it.",
            new Column("Line", "id", Kind.TEXT, "Its name."),
            new Column("Shutdown cost", "shutdownCost", Kind.NUMBER, "Once for each shutdown."),
            new Column("Restart cost", "restartCost", Kind.NUMBER, "Charged with the shutdown."),
            new Column("Down cost per week", "downCostPerWeek", Kind.NUMBER, "For every week down."),
            new Column("Max idle weeks in a row", "maxConsecutiveIdleWeeks", Kind.NUMBER, "Empty is no limit."),
            new Column("Max idle weeks", "maxIdleWeeks", Kind.NUMBER, "In a horizon. Empty is no limit."),
            new Column("Min down weeks", "minDownWeeks", Kind.NUMBER, "The shortest shutdown. Empty is 1."),
            new Column("Min run weeks", "minRunWeeks", Kind.NUMBER, "The shortest time on one product. Empty is 1."),
            new Column("Can shut down", "canShutDown", Kind.FLAG, "Empty is yes."),
            new Column("Changeover while idle", "changeoverWhileIdle", Kind.FLAG, "Empty is yes."),
            new Column("Heat-up weeks", "heatUpWeeks", Kind.NUMBER, "Weeks of heating before a restart. Empty is 0."),
            new Column("Heat-up cost per week", "heatUpCostPerWeek", Kind.NUMBER, "On top of the down cost."),
            new Column(
                    "Availability",
                    "availability",
                    Kind.NUMBER,
                    "The share of a week that it can work, 0 to 1. Empty is 1.")),
    RATES(
            "Rates",
            "One row for each product that a line can make.",
            Column.LINE,
            Column.PRODUCT,
            new Column("Rate", "rate", Kind.NUMBER, "Output in one week."),
            new Column("Unit cost", "unitCost", Kind.NUMBER, "Per unit made."),
            new Column("Idle cost", "idleCost", Kind.NUMBER, "Per week that the line stands hot, set up for it."),
            new Column("Changeover cost", "changeoverCost", Kind.NUMBER, "To set the line up for it."),
            new Column(
                    "Changeover days",
                    "changeoverDays",
                    Kind.NUMBER,
                    "Days of output, 0 to 7, that setting up for it loses.")),
    /** Read as any forecast is, so it has no fixed columns. */
    DEMAND("Demand", "Demand by product and week. Days, months and long lists work too."),
    HISTORY(
            "History",
            "Optional: what each line did just before the first week, oldest first.",
            Column.LINE,
            new Column("Status", "status", Kind.CHOICE, "PRODUCING, IDLE or DOWN."),
            new Column("Product", "product", Kind.TEXT, "Needed unless the line was down."),
            new Column("Weeks", "weeks", Kind.NUMBER, "For how many weeks. Empty is 1."),
            Column.HEATING),
    FIXED(
            "Fixed weeks",
            "Optional: outages, and weeks that are already decided.",
            Column.LINE,
            new Column("From week", "week", Kind.WEEK, "A week such as 2027-W06, or a date in it."),
            new Column("To week", "to", Kind.WEEK, "The last week. Empty is one week only."),
            new Column(
                    "Status",
                    "status",
                    Kind.CHOICE,
                    "PRODUCING, IDLE or DOWN; HOT for either of the first two, STOPPED for either of the last two."),
            new Column("Product", "product", Kind.TEXT, "Empty leaves it to the solver."),
            Column.HEATING),
    CHANGEOVERS(
            "Changeovers",
            "Optional: changeover costs and days that depend on the product before.",
            Column.LINE,
            new Column("From product", "from", Kind.TEXT, "The product before."),
            new Column("To product", "to", Kind.TEXT, "The product after."),
            new Column("Cost", "cost", Kind.NUMBER, "In place of the cost on the sheet Rates."),
            new Column("Days", "days", Kind.NUMBER, "In place of the days on the sheet Rates.")),
    STOCK_LIMITS(
            "Stock limits",
            "Optional: stock limits that change during the year.",
            Column.PRODUCT,
            new Column("From week", "week", Kind.WEEK, "The limit holds from this week until the next row's."),
            new Column("Min stock", "minInventory", Kind.NUMBER, "Empty leaves it as it was."),
            new Column("Max stock", "maxInventory", Kind.NUMBER, "Empty leaves it as it was.")),
    STOCK_TARGETS(
            "Stock targets",
            "Optional: a price on stock below a quantity. Unlike a minimum, that is never a shortfall.",
            Column.PRODUCT,
            new Column("Target", "target", Kind.NUMBER, "1 to 4, to tell a product's targets apart. Empty is 1."),
            new Column(
                    "From week",
                    "week",
                    Kind.WEEK,
                    "The quantity holds from this week until the next row's. Empty is from the start."),
            new Column("Quantity", "quantity", Kind.NUMBER, "At the end of each week."),
            new Column("Cost", "cost", Kind.NUMBER, "Per unit below it and week. Give it once for each target.")),
    SERVICE_LEVELS(
            "Service levels",
            "Optional, service only: a service level for each of some products, in place of the one on the sheet Plant.",
            Column.PRODUCT,
            new Column(
                    "Service level",
                    "serviceLevel",
                    Kind.NUMBER,
                    "The share of its demand to meet in its own week, such as 0.99.")),
    RESOURCES(
            "Resources",
            "Optional: what lines share and pay for by the week, such as gas, power, CO2 or a crew.",
            new Column("Resource", "id", Kind.TEXT, "Its name."),
            new Column("Unit", "unit", Kind.TEXT, "What it is counted in, such as MWh."),
            new Column(
                    "Price", "price", Kind.NUMBER, "Per unit. Empty is its first price on the sheet Prices, else 0."),
            new Column("Limit", "limit", Kind.NUMBER, "On a week's use over all lines. Empty is no limit."),
            new Column(
                    "Over limit cost",
                    "overLimitCost",
                    Kind.NUMBER,
                    "Per unit above the limit, on top of the price. A limit needs it.")),
    PRICES(
            "Prices",
            "Optional: prices and limits of resources that change during the year.",
            Column.RESOURCE,
            new Column("From week", "week", Kind.WEEK, "The figures hold from this week until the next row's."),
            new Column("Price", "price", Kind.NUMBER, "Empty leaves it as it was."),
            new Column("Limit", "limit", Kind.NUMBER, "Empty leaves it as it was.")),
    RESOURCE_USE(
            "Resource use",
            "Optional: how much of a resource a line uses in a week.",
            Column.LINE,
            new Column("Product", "product", Kind.TEXT, "Empty is every product that has no figure of its own."),
            Column.RESOURCE,
            new Column("Producing", "use", Kind.NUMBER, "In a full producing week."),
            new Column("Idle", "idleUse", Kind.NUMBER, "In an idle week."),
            new Column("Changeover", "changeoverUse", Kind.NUMBER, "On top, in the first week of a set-up."),
            new Column(
                    "Down",
                    "downUse",
                    Kind.NUMBER,
                    "In every down week. This and the next two go in a row with no product."),
            new Column("Shutdown", "shutdownUse", Kind.NUMBER, "On top, in a shutdown's first week."),
            new Column("Heat-up", "heatUpUse", Kind.NUMBER, "On top, in a heating week.")),
    AVAILABILITY(
            "Availability",
            "Optional: short weeks, such as holidays. End each with a row that sets 1 again.",
            Column.LINE,
            new Column("From week", "week", Kind.WEEK, "The share holds from this week until the next row's."),
            new Column(
                    "Availability",
                    "availability",
                    Kind.NUMBER,
                    "The share of a week that the line can work, 0 to 1.")),
    ITEMS(
            "Items",
            "Optional: the SKUs that count for a product, in forecasts, orders and stock counts.",
            Column.PRODUCT,
            new Column("Item", "id", Kind.TEXT, "The SKU's id."),
            new Column("Prefix", "prefix", Kind.TEXT, "In place of Item: every SKU whose id starts so."),
            new Column("Factor", "factor", Kind.NUMBER, "The product's units in one of the item. Empty is 1."),
            new Column("Unit", "unit", Kind.TEXT, "What the item is counted in, such as piece.")),
    UNITS(
            "Units",
            "Optional: other units in which a product's quantities arrive.",
            Column.PRODUCT,
            new Column("Unit", "unit", Kind.TEXT, "Such as pallet."),
            new Column("Factor", "factor", Kind.NUMBER, "The product's own units in one of it.")),
    FORMER_NAMES(
            "Former names",
            "Optional: after a renaming, so that stock, history and orders carry over.",
            new Column("Former name", "name", Kind.TEXT, "The name that it had."),
            new Column("Product", "product", Kind.TEXT, "The product that had it, as on the sheet Products."),
            new Column("Line", "line", Kind.TEXT, "Or the line that had it, as on the sheet Lines."));

    /** Those that a plant event replaces. The others are about the weeks to plan. */
    public static final List<PlantSheet> OF_MASTER_DATA = Stream.of(values())
            .filter(sheet -> sheet != DEMAND && sheet != HISTORY && sheet != FIXED)
            .toList();

    /** The fields of the sheet Resource use that belong to a line's product. */
    public static final List<String> USES_OF_PRODUCT = List.of("use", "idleUse", "changeoverUse");
    /** Those that belong to the line. */
    public static final List<String> USES_OF_LINE = List.of("downUse", "shutdownUse", "heatUpUse");

    /** What a column's cells hold. */
    public enum Kind {
        TEXT,
        NUMBER,
        WEEK,
        CHOICE,
        FLAG,
        /** Several in one cell, with semicolons between them. */
        NUMBERS
    }

    /** A column answers to its heading and to its field's name in a problem file, in any case or spacing. */
    public record Column(String heading, String field, Kind kind, String meaning) {
        private static final Column LINE = new Column("Line", "line", Kind.TEXT, "As on the sheet Lines.");
        private static final Column PRODUCT = new Column("Product", "product", Kind.TEXT, "As on the sheet Products.");
        private static final Column RESOURCE =
                new Column("Resource", "resource", Kind.TEXT, "As on the sheet Resources.");
        private static final Column HEATING = new Column(
                "Heating", "heating", Kind.FLAG, "Yes if the line is DOWN and heats for a restart. Empty is no.");
    }

    private final String title;
    private final String purpose;
    private final List<Column> columns;

    PlantSheet(String title, String purpose, Column... columns) {
        this.title = title;
        this.purpose = purpose;
        this.columns = List.of(columns);
    }

    public String title() {
        return title;
    }

    public String purpose() {
        return purpose;
    }

    public List<Column> columns() {
        return columns;
    }

    /** Without those that say where a plan starts, which a running plant takes from its events. */
    public List<Column> columnsOfMasterData() {
        return columns.stream()
                .filter(column -> !List.of("firstWeek", "weeks", "inventory").contains(column.field()))
                .toList();
    }

    /** What a cell's drop-down offers; nothing if it has none. */
    public List<String> choices(Column column) {
        return switch (column.field()) {
            case "status" ->
                this == FIXED
                        ? List.of("PRODUCING", "IDLE", "DOWN", "STOPPED", "HOT")
                        : List.of("PRODUCING", "IDLE", "DOWN");
            case "clock" -> List.of("WALL", "EVENT");
            case "approval" -> List.of("NONE", "MAJOR", "ALL");
            case "horizonEnd" -> List.of("VALUE", "TARGET");
            default -> column.kind() == Kind.FLAG ? List.of("yes", "no") : List.of();
        };
    }

    @Nullable
    Column named(String heading) {
        String key = Names.key(heading);
        return columns.stream()
                .filter(column -> Names.key(column.heading()).equals(key)
                        || Names.key(column.field()).equals(key)
                        || (column.field().equals("id") && key.equals(Names.key(column.heading()) + "id")))
                .findFirst()
                .orElse(null);
    }

    @Nullable
    Sheet in(List<Sheet> sheets) {
        return sheets.stream()
                .filter(sheet -> Names.key(sheet.name()).equals(Names.key(title))
                        && !sheet.rows().isEmpty())
                .findFirst()
                .orElse(null);
    }
}

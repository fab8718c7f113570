package io.stoker.format.table;

import java.util.List;
import java.util.Locale;

/**
 * Every setting of {@link ReadOptions}. The command's flag, its help and the API's parameter all follow from the one
 * declaration: {@code HEADER_ROW} is {@code --header-row} and {@code ?header-row=}. The help lists them in this order.
 */
public enum ReadSetting {
    // Of the commands, only import has these flags.
    PLANT(Form.SINGLE, "ID", "Needed unless the file names its plant."),
    ISSUED_AT(Form.SINGLE, "TIME", "When a forecast was made; the latest wins. Default: now."),
    ORDER_COLUMN(Form.SINGLE, "NAME", "The column of order numbers."),
    LINE_COLUMN(Form.SINGLE, "NAME", "The column of an order's line numbers, or none."),
    DELIVERED_COLUMN(Form.SINGLE, "NAME", "What has left, to take off the quantity; or none."),
    VERSION_COLUMN(Form.SINGLE, "NAME", "The column of an order's versions, or none."),
    OVERDUE(Form.SINGLE, "WHAT", "Whether orders past their date are still due, or shipped.", "due", "shipped"),
    REPLACE(
            Form.SWITCH,
            "",
            "The file is a full snapshot: cancel what it lacks. See that first with --dry-run.",
            "true",
            "false"),

    // Every command that reads a table has these.
    SHEET(Form.SINGLE, "NAME", "The sheet of a workbook to read."),
    HEADER_ROW(Form.SINGLE, "N", "The row that holds the headings, or none."),
    ROWS(Form.SINGLE, "FROM-TO", "Read only these rows: 5-40, 5-, or 5-9,12-40."),
    SKIP_BAD_ROWS(Form.SWITCH, "", "Leave out rows that cannot be read, and list them.", "true", "false"),
    PRODUCT_COLUMN(Form.SINGLE, "NAME", "By its heading or its letter."),
    PERIOD_COLUMN(Form.SINGLE, "NAME", "The column of dates, weeks or months."),
    QUANTITY_COLUMN(Form.SINGLE, "NAME", "The column of quantities."),
    STD_DEV_COLUMN(Form.SINGLE, "NAME", "A forecast's standard deviation; none reads no interval either."),
    LOWER_COLUMN(Form.SINGLE, "NAME", "The lower bound of a forecast's interval, or none."),
    UPPER_COLUMN(Form.SINGLE, "NAME", "Its upper bound, or none."),
    INTERVAL(Form.SINGLE, "PERCENT", "How often demand is within them. Default: as headed, or 80."),
    FIGURE_COLUMNS(
            Form.REPEATED, "FROM:TO", "The columns of a wide table, one for each product or period. May be repeated."),
    IGNORE_COLUMN(Form.REPEATED, "NAME", "A column, or FROM:TO, that is not to be read. May be repeated."),
    YEAR_COLUMN(Form.SINGLE, "NAME", "The year of periods that have none, or none."),
    MONTH_COLUMN(Form.SINGLE, "NAME", "The month of days that have none, or none."),
    PLANT_COLUMN(Form.SINGLE, "NAME", "The column of plants, or none."),
    CANCELLED_COLUMN(Form.SINGLE, "NAME", "A column of yes or no for cancelled, or none."),
    UNIT_COLUMN(Form.SINGLE, "NAME", "The column of units, or none."),
    STATUS_COLUMN(Form.SINGLE, "NAME", "The column of order statuses, or none."),
    STATUS(Form.REPEATED, "TEXT=MEANING", "What a status means: open, closed or cancelled. May be repeated."),
    TABLE(Form.SINGLE, "ROW", "Read only the table whose headings are in this row."),
    BLOCK(Form.REPEATED, "TITLE", "Read only the rows under this title. May be repeated."),
    WHERE(Form.REPEATED, "COLUMN=VALUE", "Read only such rows. May be repeated."),
    KEY_FIGURE(Form.SINGLE, "NAME", "The one to read, where a period has several."),
    ADD_UP(Form.REPEATED, "COLUMN", "Add up rows that differ in it. May be repeated."),
    LEAVE_OUT(Form.REPEATED, "NAME", "Leave out the rows of this name. May be repeated."),
    KEEP(Form.REPEATED, "NAME", "A name that is not a total. May be repeated."),
    UNIT(Form.REPEATED, "UNIT=FACTOR", "The product's units in one of these. May be repeated."),
    SCALE(Form.SINGLE, "FACTOR", "Multiplies every figure."),
    FIRST_DAY(Form.SINGLE, "DATE", "The date of the first of numbered columns: d_1, d_2, ..."),
    RESOURCE(Form.SINGLE, "ID", "The resource of a price file that names none."),
    RESOURCE_COLUMN(Form.SINGLE, "NAME", "The column of resources in a price file."),
    TIME_COLUMN(Form.SINGLE, "NAME", "The column of hours in a price file, or none."),
    AVERAGE(Form.REPEATED, "COLUMN", "Take the mean of prices that differ in it. May be repeated."),
    PRICE_COLUMN(Form.SINGLE, "NAME", "The column of prices."),
    PRODUCT(Form.SINGLE, "ID", "The product of a file with no product column."),
    RENAME(Form.REPEATED, "FROM=TO", "Read one name as another. May be repeated."),
    SKIP_UNKNOWN(Form.SWITCH, "", "Leave out products that the plant does not have.", "true", "false"),
    PERIOD(
            Form.SINGLE,
            "UNIT",
            "What a date stands for: day, week, week-starting, week-ending, month or quarter.",
            "day",
            "week",
            "week-starting",
            "week-ending",
            "month",
            "quarter"),
    FIRST_WEEK(Form.SINGLE, "WEEK", "Where a file starts whose weeks have no year, or the sample plant of init."),
    DATE_ORDER(Form.SINGLE, "ORDER", "dmy, mdy or ymd, for 03/04/27.", "dmy", "mdy", "ymd"),
    DECIMAL(Form.SINGLE, "MARK", "point or comma, for 1,234.", "point", "comma"),
    DELIMITER(Form.SINGLE, "CHAR", "Between the cells of a CSV file, or tab."),
    QUOTE(Form.SINGLE, "MARK", "Around the cells of a CSV file: double, single or none.", "double", "single", "none"),
    ENCODING(Form.SINGLE, "NAME", "Of a file that is not Unicode: windows-1250, ..."),
    TIME_ZONE(Form.SINGLE, "ZONE", "The plant's, such as Europe/Berlin.");

    /** How a flag is given. */
    public enum Form {
        /** With no value. */
        SWITCH,
        SINGLE,
        REPEATED
    }

    private final Form form;
    private final String label;
    private final String help;
    private final List<String> choices;

    ReadSetting(Form form, String label, String help, String... choices) {
        this.form = form;
        this.label = label;
        this.help = help;
        this.choices = List.of(choices);
    }

    /** The flag less "--". */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Form form() {
        return form;
    }

    /** What stands for the value in the help. */
    public String label() {
        return label;
    }

    public String help() {
        return help;
    }

    /** Empty unless the value must be one of a few words. */
    List<String> choices() {
        return choices;
    }
}

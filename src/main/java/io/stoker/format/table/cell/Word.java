package io.stoker.format.table.cell;

/** What a word in a heading, a title or a status can mean. The words themselves are in {@code words.txt}. */
public enum Word {
    PRODUCT,
    ITEM,
    SERIES,
    NAME,
    GROUP,
    /** A way to split demand into parts that add up: customer, region, channel. */
    PART,
    NOTE,
    ID,
    PLANT,
    RESOURCE,

    QUANTITY,
    FORECAST,
    /** A quantity, less surely: units, volume, mean. */
    COUNT,
    /** A quantity or money: sales, amount, value. */
    VAGUE,
    /** Vague, but as a rule a quantity when it is whole or forecast. */
    SALES,
    /** What forecasting tools call the series. */
    TARGET,
    MONEY,
    CURRENCY,
    PRICE,
    NOT_QUANTITY,
    LOWER,
    UPPER,
    OPEN,
    DELIVERED,
    /** May head what has left: sent, received. */
    MOVED,
    /** A step of an order's handling that says nothing of what is still to be made: picked, invoiced. */
    PROCESSED,
    ORDERED,
    CONFIRMED,
    /** In the unit that stock is kept in. */
    BASE,
    STOCK,
    UNIT,
    PIECE,
    /** Heads a column whose rows are different things, which never add up: key figure, scenario, version. */
    KEY_FIGURE,
    /** Names a key figure other than the forecast: actual, budget. */
    OTHER_FIGURE,
    NOT_DEMAND,
    THOUSANDS,
    MILLIONS,

    DUE,
    /** Of several due dates, the customer's own. */
    WANTED,
    /** A date on which something was recorded, not one on which goods are wanted. */
    ISSUED,
    DATE,
    DAY,
    DAY_OF_WEEK,
    /** A part of a day: hour, quarter hour, interval. */
    HOUR,
    /** Of the two dates of an interval. */
    START,
    END,
    WEEK,
    WEEK_START,
    WEEK_END,
    MONTH,
    QUARTER,
    YEAR,
    FISCAL,
    WEEKDAY,

    ORDER,
    REFERENCE,
    LINE,
    /** What some exports put before the heading of a line's field, as in "Order Lines/Quantity". */
    LINES,
    /** A product to most systems, and a line of an order to SAP. */
    ITEM_OR_LINE,
    SCHEDULE_LINE,
    VERSION,
    STATUS,
    /** A status, or a part of an address. */
    STATE,
    /** Makes a status that of something other than the order. */
    OTHER_STATUS,
    ORDER_TYPE,
    /** Heads a column that is filled only for a cancelled line. */
    REJECTION,

    CANCELLED,
    NOT_FIRM,
    ON_HOLD,
    /** Takes back a word that would close an order: not delivered, partly shipped. */
    NOT_YET,
    CLOSED,
    OVERDUE,
    FIRM,
    RETURN,

    TOTAL,
    /** May name a total, if the sums agree. */
    ALL,
    AVERAGE,
    PAGE,
    YES,
    NO,

    JANUARY,
    FEBRUARY,
    MARCH,
    APRIL,
    MAY,
    JUNE,
    JULY,
    AUGUST,
    SEPTEMBER,
    OCTOBER,
    NOVEMBER,
    DECEMBER
}

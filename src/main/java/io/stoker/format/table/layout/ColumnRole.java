package io.stoker.format.table.layout;

import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import org.jspecify.annotations.Nullable;

/** What a column is for, and how well a heading speaks for that. */
public enum ColumnRole {
    PRODUCT("product-column", "product"),
    PERIOD("period-column", "date or week"),
    QUANTITY("quantity-column", "quantity"),
    STD_DEV("std-dev-column", "standard deviation"),
    LOWER("lower-column", "lower bound"),
    UPPER("upper-column", "upper bound"),
    ORDER("order-column", "order number"),
    ORDER_LINE("line-column", "order line"),
    STATUS("status-column", "status"),
    UNIT("unit-column", "unit"),
    RESOURCE("resource-column", "resource"),
    PRICE("price-column", "price"),
    YEAR("year-column", "year"),
    MONTH("month-column", "month"),
    TIME("time-column", "time of day"),
    /** Taken from the quantity, to leave what is open. */
    DELIVERED("delivered-column", "no longer due"),
    CANCELLED("cancelled-column", "cancelled"),
    VERSION("version-column", "version"),
    PLANT("plant-column", "plant"),
    /** Its values choose the rows. */
    FILTER("", "chooses the rows"),
    PERIOD_FIGURES("", "one period each"),
    NAMED_FIGURES("", "figures by name"),
    IGNORED("", "left out");

    /** The rank of a date on which something was recorded. */
    static final int ISSUE_DATE = 7;

    private static final Word[] FIGURES = {Word.QUANTITY, Word.FORECAST, Word.MONEY};
    private static final Word[] TIMES = {Word.DATE, Word.DAY, Word.WEEK, Word.MONTH, Word.QUARTER, Word.YEAR};

    private final String flag;
    private final String noun;

    ColumnRole(String flag, String noun) {
        this.flag = flag;
        this.noun = noun;
    }

    /** The flag that names the column outright, or "" for none. */
    public String flag() {
        return flag;
    }

    public String noun() {
        return noun;
    }

    /** 0 is the best fit; -1 is none. */
    public int rank(Words heading) {
        return switch (this) {
            case PRODUCT -> product(heading);
            case PERIOD -> period(heading);
            case QUANTITY -> quantity(heading);
            case ORDER -> order(heading);
            case STATUS ->
                heading.is(Word.STATUS)
                        ? 0
                        : heading.has(Word.STATUS, Word.STATE) && !heading.has(TIMES) && !heading.has(Word.OTHER_STATUS)
                                ? 1
                                : -1;
            case UNIT ->
                heading.is(Word.UNIT)
                        ? 0
                        : heading.has(Word.UNIT) && !heading.has(FIGURES) && !heading.has(Word.NOT_QUANTITY) ? 1 : -1;
            case PRICE ->
                heading.is(Word.PRICE)
                        ? 0
                        : heading.has(Word.PRICE)
                                ? 1
                                : heading.has(Word.MONEY, Word.CURRENCY) || heading.is(Word.VAGUE) ? 2 : -1;
            case YEAR -> heading.is(Word.YEAR) ? 0 : heading.has(Word.YEAR) && !heading.has(FIGURES) ? 1 : -1;
            case ORDER_LINE -> heading.is(Word.LINE) ? 0 : -1;
            case RESOURCE -> heading.is(Word.RESOURCE) ? 0 : -1;
            case CANCELLED -> heading.is(Word.CANCELLED) ? 0 : -1;
            case VERSION -> heading.is(Word.VERSION) ? 0 : -1;
            case PLANT -> heading.is(Word.PLANT) ? 0 : -1;
            default -> -1;
        };
    }

    /** What a date under this heading stands for, as a value of --period; null if the heading does not say. */
    static @Nullable String unitOf(Words heading) {
        if (heading.has(Word.WEEK_END)) {
            return "week-ending";
        } else if (heading.has(Word.WEEK_START)) {
            return "week-starting";
        } else if (heading.has(Word.WEEK)) {
            return heading.has(Word.DAY) ? null : "week";
        } else if (heading.has(Word.MONTH)) {
            return heading.has(Word.DAY) ? null : "month";
        }
        return heading.has(Word.QUARTER) ? "quarter" : null;
    }

    /** Whether the heading says that its column holds times, so that 46405 or 202703 under it is one. */
    static boolean namesTime(Words heading) {
        return heading.is(Word.DUE, Word.WEEK_END, Word.WEEK_START)
                || (heading.has(TIMES) && (heading.is(TIMES) || quantity(heading) < 0) && !heading.has(Word.MONEY));
    }

    /** Whether the heading is, whole, one of the usual ones. */
    static boolean isUsual(Words heading) {
        return heading.is(TIMES)
                || heading.is(
                        Word.PRODUCT,
                        Word.ITEM,
                        Word.SERIES,
                        Word.DUE,
                        Word.WEEK_START,
                        Word.WEEK_END,
                        Word.QUANTITY,
                        Word.FORECAST,
                        Word.COUNT,
                        Word.VAGUE,
                        Word.ORDER,
                        Word.REFERENCE,
                        Word.LINE,
                        Word.STATUS,
                        Word.STATE,
                        Word.VERSION,
                        Word.PLANT,
                        Word.RESOURCE,
                        Word.PRICE);
    }

    private static int product(Words heading) {
        if (heading.is(Word.PRODUCT, Word.ITEM, Word.SERIES)) {
            return heading.is(Word.PRODUCT) ? 0 : heading.is(Word.SERIES) ? 2 : 1;
        } else if (!heading.has(Word.PRODUCT, Word.ITEM)
                || heading.is(Word.LINE)
                || heading.has(FIGURES)
                || heading.has(TIMES)
                || heading.has(Word.STATUS, Word.UNIT, Word.NOT_QUANTITY, Word.NOTE)) {
            return -1;
        }
        if (heading.has(Word.GROUP, Word.PART)) {
            return 5;
        } else if (heading.has(Word.NAME)) {
            return 4;
        }
        // "Product Container" is something about a product, where "Ordered Product" is one.
        boolean last = Words.of(heading.list().get(heading.list().size() - 1)).has(Word.PRODUCT, Word.ITEM);
        return last || heading.has(Word.ID) ? 3 : 6;
    }

    private static int period(Words heading) {
        if (heading.is(Word.DUE)) {
            return 0;
        } else if (heading.has(Word.DUE) && !heading.has(Word.DELIVERED, Word.OTHER_STATUS, Word.NOT_DEMAND)) {
            return 1;
        } else if (heading.has(Word.ISSUED, Word.DELIVERED)) {
            return ISSUE_DATE;
        } else if (heading.has(Word.WEEK, Word.WEEK_START, Word.WEEK_END)) {
            return 2;
        } else if (heading.is(Word.DATE, Word.DAY)) {
            return 3;
        }
        return heading.has(Word.MONTH) ? 4 : heading.has(Word.QUARTER) ? 5 : heading.has(Word.DATE, Word.DAY) ? 6 : -1;
    }

    private static int quantity(Words heading) {
        if (heading.has(Word.MONEY, Word.CURRENCY)) {
            return -1;
        } else if (heading.is(Word.QUANTITY, Word.FORECAST)) {
            return 0;
        } else if (heading.is(Word.COUNT)) {
            return 2;
        } else if (heading.is(Word.VAGUE)) {
            return 4;
        } else if (heading.has(Word.NOT_QUANTITY, Word.LOWER, Word.UPPER, Word.ID)) {
            return -1;
        } else if (heading.has(Word.QUANTITY, Word.FORECAST)) {
            return heading.has(Word.VAGUE) && !heading.has(Word.QUANTITY, Word.TOTAL) && !heading.has(Word.SALES)
                    ? 4
                    : 1;
        } else if (heading.has(Word.COUNT) || heading.is(Word.ORDERED, Word.OPEN)) {
            return 3;
        }
        return heading.has(Word.VAGUE) ? 5 : -1;
    }

    private static int order(Words heading) {
        if (heading.is(Word.ORDER)) {
            return 0;
        } else if (heading.has(Word.ORDER)
                && !heading.has(FIGURES)
                && !heading.has(TIMES)
                && !heading.has(
                        Word.STATUS,
                        Word.STATE,
                        Word.GROUP,
                        Word.ITEM,
                        Word.PRODUCT,
                        Word.VAGUE,
                        Word.UNIT,
                        Word.NOTE,
                        Word.NOT_QUANTITY,
                        Word.CURRENCY)) {
            return heading.has(Word.ID) ? (heading.has(Word.PART) ? 3 : 1) : heading.has(Word.PART) ? -1 : 4;
        }
        return heading.is(Word.REFERENCE) ? 2 : -1;
    }
}

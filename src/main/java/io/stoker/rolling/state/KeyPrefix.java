package io.stoker.rolling.state;

/**
 * The kinds of record in a plant's store, beside its {@link PlantHeader}. Each is named by just one class, which is the
 * only one to read or write it. The texts are a stored format.
 */
public enum KeyPrefix {
    MASTER_DATA("master"),
    NAMES("names"),
    PAST_NAMES("past-names"),
    WARNINGS("warnings"),
    FINDINGS("findings"),
    SENT("sent/"),
    FORECASTS("forecast-of/"),
    FORECAST_SUMS("forecast-sum/"),
    SNAPSHOTS("snapshots"),
    HANDOVERS("handover/"),
    ORDERS("order/"),
    ORDER_LINES("order-line/"),
    ORDER_TOTALS("totals/"),
    LINE_REPORTS("reported/"),
    COUNTS("count-of/"),
    COUNT_SUMS("count-sum/"),
    OVERRIDES("override/"),
    PRICES("price/"),
    OPENING("opening"),
    CLOSED_WEEKS("closed/"),
    PAST_MASTER_DATA("past-master/"),
    PAST_FORECASTS("past-forecast/"),
    ACCURACY("accuracy"),
    LEVELS("levels"),
    REQUEST("asked"),
    PUBLISHED_PLAN("standing"),
    ADOPTION("adoption"),
    PROPOSAL("proposal"),
    PROPOSED_PLAN("proposed-plan"),
    WAITING_EVENTS("waiting/"),
    WEEK_MOVES("week-moves"),
    FIRST_FORMAT_FORECASTS("forecast/"),
    FIRST_FORMAT_ACTUALS("actual/");

    private final String text;

    KeyPrefix(String text) {
        this.text = text;
    }

    String text() {
        return text;
    }
}

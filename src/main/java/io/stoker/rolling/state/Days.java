package io.stoker.rolling.state;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Quantities by day of one week, as arrays of seven with Monday at 0. */
public final class Days {
    private Days() {}

    public static double[] none() {
        return new double[Slots.DAYS];
    }

    /** A figure for a whole week, a seventh to each day. */
    public static double[] spread(double quantity) {
        double[] days = none();
        Arrays.fill(days, quantity / Slots.DAYS);
        return days;
    }

    /** A figure for a whole week, shared out as the weights are; evenly if none is above 0. */
    public static double[] spread(double quantity, double[] weights) {
        double all = Arrays.stream(weights).map(weight -> Math.max(0, weight)).sum();
        return all <= 0
                ? spread(quantity)
                : Arrays.stream(weights)
                        .map(weight -> quantity * Math.max(0, weight) / all)
                        .toArray();
    }

    public static double[] plus(double[] one, double[] other) {
        return IntStream.range(0, Slots.DAYS)
                .mapToDouble(day -> one[day] + other[day])
                .toArray();
    }

    public static double[] minus(double[] one, double[] other) {
        return IntStream.range(0, Slots.DAYS)
                .mapToDouble(day -> one[day] - other[day])
                .toArray();
    }

    /** From the end of one day to the end of another, where 0 is the week's start and 7 its end. */
    public static double sum(double[] days, int after, int until) {
        double sum = 0;
        for (int day = after; day < until; day++) {
            sum += days[day];
        }
        return sum;
    }

    public static double sum(double[] days) {
        return sum(days, 0, Slots.DAYS);
    }
}

package io.stoker.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ErrorSpreadTest {
    /** A normal over the root of three more squared is Student's t, with a standard deviation of 1. */
    @Test
    void itsFiguresAreThoseOfDrawsFromItsCurve() {
        Random random = new Random(1);
        double[] errors = DoubleStream.generate(() -> 20
                        + 50
                                * random.nextGaussian()
                                / Math.sqrt(DoubleStream.generate(random::nextGaussian)
                                        .limit(3)
                                        .map(draw -> draw * draw)
                                        .sum()))
                .limit(200_000)
                .toArray();
        ErrorSpread spread = new ErrorSpread(20, 50);
        for (double chance : new double[] {0.7, 0.1, 0.01}) {
            double stock = spread.at(ErrorSpread.stdDevsFor(chance));
            assertThat(spread.chanceAbove(stock)).isCloseTo(chance, within(1e-9));
            assertThat(DoubleStream.of(errors).filter(error -> error > stock).count() / 200_000.0)
                    .isCloseTo(chance, within(0.05 * chance));
            assertThat(DoubleStream.of(errors)
                            .map(error -> Math.max(0, error - stock))
                            .average()
                            .orElseThrow())
                    .isCloseTo(spread.expectedBacklog(stock), within(0.1 * spread.expectedBacklog(stock)));
        }
    }
}

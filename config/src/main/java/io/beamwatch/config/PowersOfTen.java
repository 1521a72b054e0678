package io.beamwatch.config;

import java.util.stream.DoubleStream;

/** The powers of ten that a double holds exactly, for reading and writing decimals without {@link Math#pow}. */
public final class PowersOfTen {
    public static final int HIGHEST = 22;

    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> power * 10).limit(HIGHEST + 1).toArray();

    private PowersOfTen() {}

    public static double of(int exponent) {
        return POWERS[exponent];
    }
}

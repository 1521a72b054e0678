package io.beamwatch.acquisition.condition;

import io.beamwatch.config.rig.Screening;
import io.beamwatch.config.table.NoReading;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** Takes out of one channel's raw values those that are no readings, gives the rest their sign, and filters them. */
final class RawValueFilter {
    /** Two equal poles pass half the power at this share of their own frequency: √(√2 − 1). */
    private static final double HALF_POWER = Math.sqrt(Math.sqrt(2) - 1);

    /** A jump of more than this many times the limit is accepted only after {@link #MOST_DROPPED} readings. */
    private static final double HUGE_JUMP_RATIO = 25;

    private static final int MOST_DROPPED = 4;

    private final Screening screening;
    private double lastKept = Double.NaN;
    private boolean calm;
    private double previous;
    private double previousStep;
    private int dropped;
    private long smoothed;
    private double lastTime = Double.NaN;
    private double firstPole;
    private double secondPole;

    RawValueFilter(Screening screening) {
        this.screening = screening;
    }

    /** Gives the raw values themselves if there is nothing to do. The function finds a field's column. */
    double[] apply(double[] time, double[] raw, Function<String, double[]> fields) {
        if (screening.equals(Screening.NONE)) {
            return raw;
        }
        double[] values = new double[raw.length];
        Arrays.setAll(values, i -> NoReading.isReading(raw[i]) ? raw[i] : Double.NaN);
        for (double code : screening.missing()) {
            Arrays.setAll(values, i -> values[i] == code || values[i] == (float) code ? Double.NaN : values[i]);
        }
        screening.invalid().ifPresent(bits -> where(bits, fields, values, value -> Double.NaN));
        screening.negative().ifPresent(bits -> where(bits, fields, values, value -> -Math.abs(value)));
        screening.spike().ifPresent(jump -> dropSpikes(values, jump));
        screening.lowPass().ifPresent(hertz -> smooth(time, values, hertz));
        return values;
    }

    /** Without its status a value cannot be trusted, so it is missing. */
    private static void where(
            Screening.Bits bits, Function<String, double[]> fields, double[] values, DoubleUnaryOperator change) {
        double[] status = fields.apply(bits.field());
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(status[i])) {
                values[i] = Double.NaN;
            } else if (((long) status[i] & bits.mask()) != 0) {
                values[i] = change.applyAsDouble(values[i]);
            }
        }
    }

    /**
     * Drops a jump in a steady signal, and the readings after it, until one confirms it by staying at the new level or
     * by continuing at the same rate. So a real step or a fast ramp costs one reading and no delay.
     */
    private void dropSpikes(double[] values, double jump) {
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            if (Double.isNaN(value)) {
                continue;
            }
            double step = value - previous;
            boolean jumped = Math.abs(value - lastKept) > jump;
            boolean stays = Math.abs(step) <= jump;
            boolean confirms = dropped > 0
                    && Math.abs(value - lastKept) <= HUGE_JUMP_RATIO * jump
                    && (stays || (step / previousStep > 0.5 && step / previousStep < 2));
            if (jumped && calm && !confirms && dropped < MOST_DROPPED) {
                values[i] = Double.NaN;
                dropped++;
            } else {
                calm = !jumped || (dropped > 0 && stays);
                lastKept = value;
                dropped = 0;
            }
            previous = value;
            previousStep = step;
        }
    }

    /** Critically damped, so that it never shows a peak that was not there. It follows the time between readings. */
    private void smooth(double[] time, double[] values, double hertz) {
        double pole = 2 * Math.PI * hertz / HALF_POWER;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                boolean firstWasWild = smoothed++ == 1
                        && Math.abs(values[i] - secondPole) > screening.spike().orElse(Double.NaN);
                double share = Double.isNaN(lastTime) || firstWasWild ? 1 : -Math.expm1(-pole * (time[i] - lastTime));
                firstPole += share * (values[i] - firstPole);
                secondPole += share * (firstPole - secondPole);
                values[i] = secondPole;
                lastTime = time[i];
            }
        }
    }
}

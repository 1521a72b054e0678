package io.beamwatch.acquisition.condition;

import io.beamwatch.acquisition.instrument.decode.NumberFields;
import io.beamwatch.config.rig.Screening;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** Takes out of one channel's raw values those that are no readings, gives the rest their sign, and filters them. */
final class RawValueFilter {
    /** Two equal poles pass half the power at this share of their own frequency: √(√2 − 1). */
    private static final double HALF_POWER = Math.sqrt(Math.sqrt(2) - 1);

    private final Screening screening;
    private double lastKept = Double.NaN;
    private boolean calm;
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
        Arrays.setAll(values, i -> NumberFields.isReading(raw[i]) ? raw[i] : Double.NaN);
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

    /** Only a jump out of calm is dropped, so a real step or a fast ramp costs one reading and no delay. */
    private void dropSpikes(double[] values, double jump) {
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                continue;
            }
            boolean jumped = Math.abs(values[i] - lastKept) > jump;
            if (jumped && calm) {
                values[i] = Double.NaN;
            } else {
                lastKept = values[i];
            }
            calm = !jumped;
        }
    }

    /** Critically damped, so that it never shows a peak that was not there. It follows the time between readings. */
    private void smooth(double[] time, double[] values, double hertz) {
        double pole = 2 * Math.PI * hertz / HALF_POWER;
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i])) {
                double share = Double.isNaN(lastTime) ? 1 : -Math.expm1(-pole * (time[i] - lastTime));
                firstPole += share * (values[i] - firstPole);
                secondPole += share * (firstPole - secondPole);
                values[i] = secondPole;
                lastTime = time[i];
            }
        }
    }
}

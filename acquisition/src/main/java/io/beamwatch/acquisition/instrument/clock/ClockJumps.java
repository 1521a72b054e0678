package io.beamwatch.acquisition.instrument.clock;

import java.util.stream.DoubleStream;

/** Explains a jump of a device's clock that is no lapse of time. Each method gives the true step, or NaN. */
final class ClockJumps {
    private static final double HOUR = 3600;
    private static final double DAY = 86_400;

    /** The PC and a device agree on the length of an outage to within this many seconds. */
    private static final double AGREEMENT = 5;

    private ClockJumps() {}

    /**
     * A counter that rolled over: at a power of two, as in {@code millis()}; a power of ten, as Keithley's 100,000 s;
     * or midnight.
     *
     * @param unit the seconds in one count
     * @param longest the longest step that is no gap
     */
    static double rollover(double before, double after, double unit, double longest) {
        double fall = before - after;
        return DoubleStream.of(
                        Math.max(0x1p16, Math.scalb(1.0, Math.getExponent(fall) + 1)),
                        Math.max(1e5, Math.pow(10, Math.floor(Math.log10(fall)) + 1)),
                        DAY / unit)
                .map(top -> (top - fall) * unit)
                .filter(step -> fall > 0 && step > 0 && step <= longest && step < fall * unit)
                .min()
                .orElse(Double.NaN);
    }

    /**
     * A wall clock that went into or out of daylight saving: on the hour, or during an outage that the PC timed.
     *
     * @param passed the seconds between the two frames by the PC's clock
     */
    static double daylightSaving(double before, double after, double longest, double passed) {
        for (double step : new double[] {after - before - HOUR, after - before + HOUR}) {
            boolean onTheHour = step <= Math.min(longest, HOUR / 2)
                    && passed < HOUR / 2
                    && Math.floor((before + step) / HOUR) > Math.floor(before / HOUR);
            if (step > 0
                    && (onTheHour || (step > longest && passed > AGREEMENT && Math.abs(step - passed) < AGREEMENT))) {
                return step;
            }
        }
        return Double.NaN;
    }
}

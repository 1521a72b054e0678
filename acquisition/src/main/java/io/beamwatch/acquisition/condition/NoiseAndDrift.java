package io.beamwatch.acquisition.condition;

import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.Samples;
import io.beamwatch.config.MayBeNaN;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * A channel's recent noise and drift, in its internal unit.
 *
 * @param noise the standard deviation about the line of best fit; NaN with fewer than three readings
 * @param drift the slope of that line, for each second
 * @param drifting whether that slope is more than the noise can explain
 * @param seconds how long a stretch this covers
 */
public record NoiseAndDrift(
        long readings,
        long missing,
        @MayBeNaN double noise,
        @MayBeNaN double drift,
        boolean drifting,
        double seconds) {

    /** For each channel, over the last {@code seconds} of these frames. Zeroing is ignored, so it makes no step. */
    public static List<NoiseAndDrift> of(Settings settings, List<Frames> blocks, double seconds) {
        double since = blocks.stream().mapToDouble(Frames::lastTime).max().orElse(0) - seconds;
        List<Tally> tallies = new ArrayList<>();
        IntStream.of(Columns.sources(settings.test().rig()))
                .forEach(source -> tallies.add(new Tally(tallies.size(), source)));
        FrameScaler scaling = new FrameScaler(settings, samples -> tallies.forEach(tally -> tally.add(samples, since)));
        blocks.stream().sorted(Comparator.comparingDouble(Frames::lastTime)).forEach(scaling::accept);
        scaling.flush();
        return tallies.stream().map(Tally::result).toList();
    }

    private static final class Tally {
        private final SimpleRegression line = new SimpleRegression();
        private final int channel;
        private final int source;
        private long missing;
        private double first = Double.NaN;
        private double last = Double.NaN;

        Tally(int channel, int source) {
            this.channel = channel;
            this.source = source;
        }

        void add(Samples samples, double since) {
            for (int frame = 0; frame < samples.count(); frame++) {
                double time = samples.time()[frame];
                if (time < since || samples.source(frame) != source) {
                    continue;
                }
                first = Double.isNaN(first) ? time : first;
                last = time;
                double value = samples.channel(channel)[frame];
                if (Double.isNaN(value)) {
                    missing++;
                } else {
                    line.addData(time, value);
                }
            }
        }

        NoiseAndDrift result() {
            double noise = Math.sqrt(line.getMeanSquareError());
            double slope = line.getSlope();
            boolean drifting =
                    Math.abs(slope) > 4 * line.getSlopeStdErr() && Math.abs(slope) * (last - first) > 2 * noise;
            return new NoiseAndDrift(line.getN(), missing, noise, slope, drifting, last - first);
        }
    }
}

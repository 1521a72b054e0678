package io.beamwatch.acquisition.run.window;

import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.Readings;
import io.beamwatch.analysis.readings.Samples;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What the spike and fault filters did to each channel in a replay: from each of a few times on, they added a constant,
 * or NaN. With this, any part of the run can be filtered as the replay did without reading what came before.
 */
final class FilterRecord {
    private static final double ROUNDING = 1e-9;

    private final List<NavigableMap<Double, Double>> added;

    /** The time of each channel's first reading, which may be its zero. */
    final double[] firstReadings;

    FilterRecord(int channels) {
        added = Stream.<NavigableMap<Double, Double>>generate(
                        () -> new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, 0.0)))
                .limit(channels)
                .toList();
        firstReadings = Samples.missing(channels);
    }

    @SuppressWarnings("ReferenceEquality") // A filter that changes nothing passes on the same array.
    void add(Readings readings) {
        for (int channel = 0; channel < firstReadings.length; channel++) {
            double[] given = readings.samples().channel(channel);
            double[] used = readings.column(Columns.ofChannel(channel));
            double last = added.get(channel).lastEntry().getValue();
            if (given == used && last == 0 && !Double.isNaN(firstReadings[channel])) {
                continue;
            }
            for (int i = 0; i < given.length; i++) {
                if (Double.isNaN(given[i])) {
                    continue;
                }
                double time = readings.time()[i];
                double now = used[i] - given[i];
                firstReadings[channel] = Double.isNaN(firstReadings[channel]) ? time : firstReadings[channel];
                if (Double.isNaN(now) != Double.isNaN(last)
                        || Math.abs(now - last) > ROUNDING * (Math.abs(given[i]) + Math.abs(last))) {
                    added.get(channel).put(time, now);
                    last = now;
                }
            }
        }
    }

    Samples apply(Samples frames) {
        Samples result = frames;
        double[] time = frames.time();
        for (int channel = 0; channel < firstReadings.length; channel++) {
            NavigableMap<Double, Double> steps = added.get(channel);
            if (steps.size() > 1) {
                double[] values = frames.channel(channel).clone();
                for (int i = 0; i < values.length; ) {
                    double constant =
                            Objects.requireNonNull(steps.floorEntry(time[i])).getValue();
                    double until = Objects.requireNonNullElse(steps.higherKey(time[i]), Double.POSITIVE_INFINITY);
                    for (; i < values.length && time[i] < until; i++) {
                        values[i] += constant;
                    }
                }
                result = result.with(channel, values);
            }
        }
        return result;
    }

    void write(DataOutput out) throws IOException {
        for (int channel = 0; channel < firstReadings.length; channel++) {
            out.writeDouble(firstReadings[channel]);
            out.writeInt(added.get(channel).size());
            for (Map.Entry<Double, Double> step : added.get(channel).entrySet()) {
                out.writeDouble(step.getKey());
                out.writeDouble(step.getValue());
            }
        }
    }

    void read(ByteBuffer in) {
        for (int channel = 0; channel < firstReadings.length; channel++) {
            firstReadings[channel] = in.getDouble();
            for (int left = in.getInt(); left > 0; left--) {
                added.get(channel).put(in.getDouble(), in.getDouble());
            }
        }
    }
}

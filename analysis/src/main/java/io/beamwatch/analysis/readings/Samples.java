package io.beamwatch.analysis.readings;

import java.util.Arrays;

/** Consecutive frames as the values of channels, in internal units. NaN is a missing value. Nobody changes the arrays. */
@SuppressWarnings("ArrayRecordComponent") // They are never compared.
public record Samples(double[] time, double[][] channels, int[] sources) {

    /** The same frames, with other values for one channel. */
    public Samples with(int channel, double[] values) {
        double[][] changed = channels.clone();
        changed[channel] = values;
        return new Samples(time, changed, sources);
    }

    /** A column of so many missing values. */
    public static double[] missing(int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    public int count() {
        return time.length;
    }

    /** A channel's values, by its index in the rig. At the frames of other sources they are interpolated. */
    public double[] channel(int index) {
        return channels[index];
    }

    /** The index in the rig of the source that sent a frame. */
    public int source(int frame) {
        return sources[frame];
    }

    public double lastTime() {
        return time[time.length - 1];
    }

    /** The frames from one index up to, but without, another. */
    public Samples slice(int from, int to) {
        if (from == 0 && to == count()) {
            return this;
        }
        double[][] part = new double[channels.length][];
        Arrays.setAll(part, channel -> Arrays.copyOfRange(channels[channel], from, to));
        return new Samples(Arrays.copyOfRange(time, from, to), part, Arrays.copyOfRange(sources, from, to));
    }

    public Samples followedBy(Samples next) {
        double[][] both = new double[channels.length][];
        Arrays.setAll(both, channel -> join(channels[channel], next.channels[channel]));
        int[] bothSources = Arrays.copyOf(sources, count() + next.count());
        System.arraycopy(next.sources, 0, bothSources, count(), next.count());
        return new Samples(join(time, next.time), both, bothSources);
    }

    private static double[] join(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}

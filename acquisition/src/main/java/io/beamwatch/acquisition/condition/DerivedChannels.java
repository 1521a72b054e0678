package io.beamwatch.acquisition.condition;

import io.beamwatch.analysis.readings.Samples;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Rig;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** Adds to each channel its terms: the parts of a weighted sum, or a dummy gauge. It works on merged frames. */
final class DerivedChannels {
    private final Rig rig;
    private final List<ChannelScaler> scalers;

    /** The channels that have terms, each after those that it needs. */
    private final int[] order;

    private final int[][] parts;

    /** The sum of each channel's terms when it was zeroed; NaN until the start, if that is its zero. */
    private final double[] offsets;

    DerivedChannels(Rig rig, List<ChannelScaler> scalers) {
        this.rig = rig;
        this.scalers = scalers;
        List<Channel> channels = rig.channels();
        order = channels.stream()
                .filter(channel -> !channel.terms().isEmpty())
                .sorted(Comparator.comparing(Channel::isSum))
                .mapToInt(channels::indexOf)
                .toArray();
        parts = channels.stream()
                .map(channel -> channel.terms().stream()
                        .mapToInt(term -> rig.indexOf(term.channel()))
                        .toArray())
                .toArray(int[][]::new);
        offsets = channels.stream()
                .mapToDouble(
                        channel -> channel.zero().isPresent() || channel.terms().isEmpty() ? 0 : Double.NaN)
                .toArray();
    }

    Samples apply(Samples samples) {
        Samples summed = samples;
        for (int index : order) {
            Channel channel = rig.channels().get(index);
            double[] values = new double[samples.count()];
            for (int term = 0; term < parts[index].length; term++) {
                double weight = channel.terms().get(term).weight();
                double[] part = summed.channel(parts[index][term]);
                Arrays.setAll(values, i -> values[i] + weight * part[i]);
            }
            for (int i = 0; i < values.length; i++) {
                offsets[index] = Double.isNaN(offsets[index]) ? values[i] : offsets[index];
                values[i] += (channel.isSum() ? 0 : samples.channel(index)[i]) - offsets[index];
            }
            summed = summed.with(index, values);
        }
        return summed;
    }

    /** Makes these channels, whose own raw values have just been zeroed, read zero with their terms. */
    void zero(Set<Integer> zeroed) {
        double[] recent = recent(zeroed);
        for (int index : order) {
            double terms = terms(index, recent);
            if (zeroed.contains(index) && !Double.isNaN(terms)) {
                offsets[index] = terms;
            }
        }
    }

    /** The recent total of a sum's terms. */
    OptionalDouble recentTotal(int index) {
        double total = terms(index, recent(Set.of()));
        return Double.isNaN(total) ? OptionalDouble.empty() : OptionalDouble.of(total);
    }

    private double[] recent(Set<Integer> zeroed) {
        double[] recent = new double[offsets.length];
        for (int index = 0; index < recent.length; index++) {
            ChannelScaler scaler = scalers.get(index);
            if (!zeroed.contains(index) && !rig.channels().get(index).isSum()) {
                recent[index] = scaler.valueOf(scaler.recentRaw().orElse(Double.NaN));
            }
        }
        for (int index : order) {
            recent[index] += zeroed.contains(index) ? 0 : terms(index, recent) - offsets[index];
        }
        return recent;
    }

    private double terms(int index, double[] values) {
        return IntStream.range(0, parts[index].length)
                .mapToDouble(term -> rig.channels().get(index).terms().get(term).weight() * values[parts[index][term]])
                .sum();
    }
}

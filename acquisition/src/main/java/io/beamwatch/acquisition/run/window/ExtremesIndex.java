package io.beamwatch.acquisition.run.window;

import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.MinMaxBucket;
import io.beamwatch.analysis.readings.Readings;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A whole run as summaries of a few hundred frames each. They are joined in pairs whenever they outgrow some 20 MB. */
final class ExtremesIndex {
    private static final int MOST_VALUES = 4_000_000;
    private static final int[] KEYS = {Columns.LOAD};

    /** A summary is packed as the least values, the greatest, and the frames of the least and the greatest load. */
    private static final int ROWS = 4;

    /** Values in single precision, which is finer than any sensor, and the times in double. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Packed(double[] times, float[] values) {}

    private final int width;
    private final FrameBins bins = new FrameBins(KEYS, this::keep);
    private List<Packed> packed = new ArrayList<>();
    private int framesEach = 256;

    ExtremesIndex(int width) {
        this.width = width;
    }

    void add(Readings readings) {
        bins.add(readings, framesEach);
    }

    private void keep(MinMaxBucket summary) {
        packed.add(pack(summary));
        if (packed.size() * ROWS * (width + 4) > MOST_VALUES) {
            packed = IntStream.range(0, (packed.size() + 1) / 2)
                    .mapToObj(pair -> pack(joined(2 * pair, Math.min(2 * pair + 2, packed.size()))))
                    .collect(Collectors.toCollection(ArrayList::new));
            framesEach *= 2;
        }
    }

    int framesEach() {
        return framesEach;
    }

    /** The times of the first and the last frame; empty without one. */
    double[] extent() {
        return size() == 0
                ? new double[0]
                : new double[] {at(0).least()[Columns.TIME], at(size() - 1).most()[Columns.TIME]};
    }

    /** How many summaries overlap a window. */
    int count(double from, double to) {
        return end(to) - firstReaching(from);
    }

    /** The summaries in a window, merged down to a maximum count. */
    List<MinMaxBucket> summaries(double from, double to, int most) {
        int end = end(to);
        int each = 1 + count(from, to) / most;
        return IntStream.iterate(firstReaching(from), first -> first < end, first -> first + each)
                .mapToObj(first -> joined(first, Math.min(end, first + each)))
                .toList();
    }

    private int size() {
        return packed.size() + (bins.open().isPresent() ? 1 : 0);
    }

    private int end(double to) {
        return Math.min(size(), firstReaching(to) + 1);
    }

    private int firstReaching(double time) {
        return BlockList.firstWhere(packed, each -> each.times[1] >= time);
    }

    private MinMaxBucket joined(int from, int to) {
        return IntStream.range(from + 1, to).mapToObj(this::at).reduce(at(from), MinMaxBucket::joined);
    }

    private MinMaxBucket at(int index) {
        Packed one =
                index < packed.size() ? packed.get(index) : pack(bins.open().orElseThrow());
        double[][] rows = new double[ROWS][width];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < width; column++) {
                rows[row][column] = one.values[row * width + column];
            }
            rows[row][Columns.TIME] = one.times[row];
        }
        return new MinMaxBucket(KEYS, rows[0], rows[1], rows[2], rows[3]);
    }

    private Packed pack(MinMaxBucket summary) {
        double[][] rows = {summary.least(), summary.most(), summary.extremes()[0], summary.extremes()[1]};
        Packed one = new Packed(new double[rows.length], new float[rows.length * width]);
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < width; column++) {
                one.values[row * width + column] = (float) rows[row][column];
            }
            one.times[row] = rows[row][Columns.TIME];
        }
        return one;
    }

    void write(DataOutput out) throws IOException {
        bins.flush();
        out.writeInt(framesEach);
        out.writeInt(packed.size());
        for (Packed one : packed) {
            for (double time : one.times) {
                out.writeDouble(time);
            }
            for (float value : one.values) {
                out.writeFloat(value);
            }
        }
    }

    void read(ByteBuffer in) {
        framesEach = in.getInt();
        for (int left = in.getInt(); left > 0; left--) {
            Packed one = new Packed(new double[ROWS], new float[ROWS * width]);
            Arrays.setAll(one.times, any -> in.getDouble());
            for (int i = 0; i < one.values.length; i++) {
                one.values[i] = in.getFloat();
            }
            packed.add(one);
        }
    }
}

package io.beamwatch.acquisition.instrument;

import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.acquisition.journal.Frames;
import java.util.Arrays;
import java.util.List;

/** Gathers frames, which come one at a time, into a block of columns. */
final class FrameBuffer {
    private static final int VALUES = 1 << 15;

    private final String source;
    private final double[] time = new double[VALUES];

    /** The columns end to end, each with room for the capacity. */
    private final double[] cells = new double[VALUES];

    private List<Field> fields = List.of();
    private int width;
    private int capacity = VALUES;
    private int count;

    FrameBuffer(String source) {
        this.source = source;
    }

    /** Makes an empty buffer take frames with these fields. */
    void reshape(List<Field> others) {
        fields = others;
        width = fields.size();
        // Odd, since columns a power of two apart would share the same lines of the cache.
        capacity = (VALUES / (width + 1) - 1) | 1;
    }

    List<Field> fields() {
        return fields;
    }

    boolean isEmpty() {
        return count == 0;
    }

    boolean isFull() {
        return count == capacity;
    }

    void add(double runTime, double[] values) {
        for (int field = 0, cell = count; field < width; field++, cell += capacity) {
            cells[cell] = values[field];
        }
        time[count++] = runTime;
    }

    /** The frames so far, which leaves this empty. */
    Frames take() {
        double[][] columns = new double[width][];
        for (int field = 0; field < width; field++) {
            columns[field] = Arrays.copyOfRange(cells, field * capacity, field * capacity + count);
        }
        Frames block = new Frames(source, fields, Arrays.copyOf(time, count), columns);
        count = 0;
        return block;
    }
}

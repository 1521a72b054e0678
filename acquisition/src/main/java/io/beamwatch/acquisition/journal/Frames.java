package io.beamwatch.acquisition.journal;

import java.util.Arrays;
import java.util.List;

/** Consecutive frames of one source, exactly as the instrument sent them. Nobody changes the arrays once it is made. */
public final class Frames implements JournalEntry {
    private final String source;
    private final List<Field> fields;
    private final double[] time;
    private final double[][] columns;

    /**
     * Takes over the arrays.
     *
     * @param time each frame's run time in seconds, best given through {@link #roundTime}
     * @param columns for each field its raw values, NaN where one is missing
     */
    public Frames(String source, List<Field> fields, double[] time, double[][] columns) {
        if (time.length == 0 || columns.length != fields.size()) {
            throw new IllegalArgumentException("A block needs at least one frame, and a column for each field");
        }
        this.source = source;
        this.fields = fields;
        this.time = time;
        this.columns = columns;
    }

    /** Run time is kept in whole microseconds, which drops the binary dust of a subtraction and packs well. */
    public static double roundTime(double seconds) {
        return Math.rint(seconds * 1e6) / 1e6;
    }

    /** Blocks of one source with the same fields, as one. */
    static Frames join(List<Frames> parts) {
        Frames first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        int count = parts.stream().mapToInt(Frames::count).sum();
        Frames whole =
                new Frames(first.source, first.fields, new double[count], new double[first.columns.length][count]);
        int at = 0;
        for (Frames part : parts) {
            System.arraycopy(part.time, 0, whole.time, at, part.count());
            for (int field = 0; field < part.columns.length; field++) {
                System.arraycopy(part.columns[field], 0, whole.columns[field], at, part.count());
            }
            at += part.count();
        }
        return whole;
    }

    /** The frames from one index up to, but without, another. */
    public Frames slice(int from, int to) {
        if (from == 0 && to == count()) {
            return this;
        }
        double[][] part = new double[columns.length][];
        Arrays.setAll(part, field -> Arrays.copyOfRange(columns[field], from, to));
        return new Frames(source, fields, Arrays.copyOfRange(time, from, to), part);
    }

    public String source() {
        return source;
    }

    public List<Field> fields() {
        return fields;
    }

    public int count() {
        return time.length;
    }

    /** How many numbers this holds, times included. */
    public int size() {
        return time.length * (columns.length + 1);
    }

    public double[] time() {
        return time;
    }

    public double lastTime() {
        return time[time.length - 1];
    }

    public double[] column(int field) {
        return columns[field];
    }
}

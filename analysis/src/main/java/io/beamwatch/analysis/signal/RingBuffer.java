package io.beamwatch.analysis.signal;

import java.util.Arrays;

/** The latest values of a series, up to a fixed number. They are indexed by age: 0 is the newest. */
public final class RingBuffer {
    private final double[] values;
    private int newest;
    private int size;

    public RingBuffer(int capacity) {
        values = new double[capacity];
    }

    public void add(double value) {
        newest = (newest == 0 ? values.length : newest) - 1;
        values[newest] = value;
        size = Math.min(size + 1, values.length);
    }

    public int size() {
        return size;
    }

    /** Forgets all but the newest few. */
    public void keep(int count) {
        size = Math.min(size, count);
    }

    public double get(int age) {
        int at = newest + age;
        return values[at < values.length ? at : at - values.length];
    }

    /** The mean from one age up to, but not including, another. */
    public double mean(int from, int to) {
        double sum = 0;
        for (int age = from; age < to; age++) {
            sum += get(age);
        }
        return sum / (to - from);
    }

    /** The median from one age up to, but not including, another. NaN if there are no values. */
    public double median(int from, int to) {
        double[] sorted = new double[to - from];
        Arrays.setAll(sorted, i -> get(from + i));
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    public double median() {
        return median(0, size);
    }
}

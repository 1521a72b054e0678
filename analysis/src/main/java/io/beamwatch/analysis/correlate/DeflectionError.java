package io.beamwatch.analysis.correlate;

import io.beamwatch.analysis.readings.Readings;
import java.util.Arrays;

/**
 * Follows (measured − predicted) ÷ predicted deflection. It is taken only at a new highest load, since the prediction is
 * for first loading.
 */
public final class DeflectionError {
    private final Comparison comparison;
    private double highest = Double.NEGATIVE_INFINITY;
    private double last = Double.NaN;
    private double[] taken = new double[0];

    public DeflectionError(Comparison comparison) {
        this.comparison = comparison;
    }

    public void add(Readings readings) {
        double[] load = readings.load();
        taken = new double[load.length];
        Arrays.fill(taken, Double.NaN);
        for (int i = 0; i < load.length; i++) {
            if (load[i] > highest) {
                highest = load[i];
                taken[i] = comparison.deflectionError(load[i], readings.deflection()[i]);
                last = Double.isNaN(taken[i]) ? last : taken[i];
            }
        }
    }

    /** Forgets the loads so far. */
    public void restart() {
        highest = Double.NEGATIVE_INFINITY;
        last = Double.NaN;
    }

    /** For each of the last readings; NaN where it was not taken. */
    public double[] taken() {
        return taken;
    }

    public double last() {
        return last;
    }
}

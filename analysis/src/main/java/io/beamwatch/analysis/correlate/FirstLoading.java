package io.beamwatch.analysis.correlate;

import io.beamwatch.analysis.readings.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The frames of a test at which the beam was loaded or deflected further than before, up to the highest load. */
public final class FirstLoading {
    private final List<double[]> frames = new ArrayList<>();

    public FirstLoading(List<double[]> rows, double peak) {
        double highest = Double.NEGATIVE_INFINITY;
        double furthest = Double.NEGATIVE_INFINITY;
        for (double[] row : rows) {
            double load = row[Columns.LOAD];
            boolean further = row[Columns.DEFLECTION] > furthest && !Double.isNaN(load);
            if (highest < peak && (load > highest || further)) {
                frames.add(row);
                highest = Math.max(highest, load);
                furthest = further ? row[Columns.DEFLECTION] : furthest;
            }
        }
    }

    /** In order of time, each in the order of {@link Columns}. */
    public List<double[]> frames() {
        return Collections.unmodifiableList(frames);
    }

    /** The readings when a load was first reached, between the frames on either side. Empty if it never was. */
    public Optional<double[]> at(double load) {
        for (int i = 0; i < frames.size(); i++) {
            double[] above = frames.get(i);
            if (above[Columns.LOAD] >= load) {
                double[] below = frames.get(Math.max(0, i - 1));
                double share = (above[Columns.LOAD] - load) / (above[Columns.LOAD] - below[Columns.LOAD]);
                double[] row = new double[above.length];
                Arrays.setAll(row, column -> above[column] + (share > 0 ? share * (below[column] - above[column]) : 0));
                return i > 0 || above[Columns.LOAD] == load ? Optional.of(row) : Optional.empty();
            }
        }
        return Optional.empty();
    }
}

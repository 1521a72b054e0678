package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.Readings;
import io.beamwatch.analysis.signal.CubicDespiker;
import java.util.Arrays;

/** The frames of the current cycle, with a column for each signal. When it is full it is thinned, so any pause fits. */
final class CycleBuffer {
    private static final int MOST_ROWS = 8192;

    private final double[][] columns;
    private int rows;

    CycleBuffer(int columnCount) {
        columns = new double[columnCount][64];
    }

    int rows() {
        return rows;
    }

    int columnCount() {
        return columns.length;
    }

    double[] column(int index) {
        return columns[index];
    }

    boolean isFull() {
        return rows == MOST_ROWS;
    }

    void add(Readings readings, int frame) {
        if (rows == columns[0].length) {
            Arrays.setAll(columns, column -> Arrays.copyOf(columns[column], 2 * rows));
        }
        for (int column = 0; column < columns.length; column++) {
            columns[column][rows] = readings.column(column)[frame];
        }
        rows++;
    }

    void dropFirst(int count) {
        rows -= count;
        for (double[] column : columns) {
            System.arraycopy(column, count, column, 0, rows);
        }
    }

    /**
     * Drops at least half of the rows, but none near the marked rows. Returns the old indexes of the rows that remain.
     */
    int[] thin(int... marked) {
        int[] kept = significantRows(0, rows - 1, MOST_ROWS / 2, marked);
        for (double[] column : columns) {
            for (int row = 0; row < kept.length; row++) {
                column[row] = column[kept[row]];
            }
        }
        rows = kept.length;
        return kept;
    }

    /** Selects up to a maximum count of rows: those near the marked rows, and those at which the load has changed. */
    int[] significantRows(int from, int to, int maxRows, int... marked) {
        int[] kept = movingRows(from, to, -1, marked);
        for (double minLoadChange = 0; kept.length > maxRows; minLoadChange *= 2) {
            minLoadChange = minLoadChange > 0
                    ? minLoadChange
                    : LoopMeasures.extremes(columns[Columns.LOAD], from, to, rows)
                                            .range()
                                    / maxRows
                            + 1e-9;
            kept = movingRows(from, to, minLoadChange, marked);
        }
        return kept;
    }

    /** Selects the first row, those near the marked rows, and each at which the load has changed by over a minimum. */
    int[] movingRows(int from, int to, double minLoadChange, int... marked) {
        double[] load = columns[Columns.LOAD];
        int[] kept = new int[to - from + 1];
        int count = 0;
        for (int row = from; row <= to; row++) {
            if (count == 0 || Math.abs(load[row] - load[kept[count - 1]]) > minLoadChange || isNear(row, marked)) {
                kept[count++] = row;
            }
        }
        return count == kept.length ? kept : Arrays.copyOf(kept, count);
    }

    private static boolean isNear(int row, int[] marked) {
        for (int mark : marked) {
            if (Math.abs(row - mark) <= 2 * CubicDespiker.REACH) {
                return true;
            }
        }
        return false;
    }
}

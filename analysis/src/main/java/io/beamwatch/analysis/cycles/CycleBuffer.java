package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.Readings;
import io.beamwatch.analysis.signal.CubicDespiker;
import java.util.Arrays;

/** The frames of the cycle under way, a column for each thing measured. A pause of any length fits, by thinning. */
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

    /** Drops at least half of the rows, but none near those marked, and gives the old places of those that are left. */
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

    /** At most so many of these rows: those near the marked ones, and those at which the load has moved on. */
    int[] significantRows(int from, int to, int most, int... marked) {
        int[] kept = movingRows(from, to, -1, marked);
        for (double least = 0; kept.length > most; least *= 2) {
            least = least > 0
                    ? least
                    : LoopMeasures.extremes(columns[Columns.LOAD], from, to, rows)
                                            .range()
                                    / most
                            + 1e-9;
            kept = movingRows(from, to, least, marked);
        }
        return kept;
    }

    /** The first of these rows, those near the marked ones, and each at which the load has moved on by more than so much. */
    int[] movingRows(int from, int to, double least, int... marked) {
        double[] load = columns[Columns.LOAD];
        int[] kept = new int[to - from + 1];
        int count = 0;
        for (int row = from; row <= to; row++) {
            if (count == 0 || Math.abs(load[row] - load[kept[count - 1]]) > least || isNear(row, marked)) {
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

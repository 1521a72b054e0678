package io.beamwatch.config.table.grid;

import io.beamwatch.config.Finding;
import io.beamwatch.config.table.ColumnStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a row of sums, means or extremes from a reading, by its label and by the numbers above it. */
final class SummaryRows {
    /** What rounding may do to a statistic, as a share of it: always, and at most if it has few digits. */
    private static final double ROUNDING = 0.005;

    private static final double COARSE_ROUNDING = 0.05;

    /** In a column that varies by less than this share, any reading may equal the mean. */
    private static final double STEADY = 0.1;

    /** A sum this many times the largest reading is no next reading that equals it by chance. */
    private static final double BEYOND = 2.5;

    /** The most rows of statistics that are expected at a table's end. */
    private static final int LAST_ROWS = 5;

    private final List<FoundColumn> columns;
    private final int lead;
    private final RepeatedWarning leftOut = new RepeatedWarning();

    /** The last row that was read although it could be one, and the number of rows above it. */
    private RepeatedWarning doubtful = new RepeatedWarning();

    private long aboveDoubtful;

    /** Whether words such as "max" label the readings themselves, as in a list of peaks and valleys. */
    private boolean labelReadings;

    SummaryRows(List<FoundColumn> columns, int lead) {
        this.columns = columns;
        this.lead = lead;
    }

    /**
     * Takes a row if it sums up some rows above it.
     *
     * @param setApart whether no reading has followed a blank line, or another such row, before it
     */
    boolean take(GridRow row, long above, boolean setApart) {
        boolean usual = row.cell(lead).isValue() && !setApart && row.lead() >= lead;
        if (labelReadings) {
            return false;
        } else if (usual ? isFarSum(row, above) : isSummary(row, above, setApart)) {
            leftOut.add(row);
            return true;
        }
        // With equal steps from zero, the fourth reading is the sum of the first three.
        if ((above > 3 && matches(row, ColumnStatistics::sum) > 0)
                || (above > 2 && matches(row, ColumnStatistics::mean) > 1)) {
            doubtful = new RepeatedWarning();
            doubtful.add(row);
            aboveDoubtful = above;
        }
        return false;
    }

    Stream<Finding> warnings(long rows) {
        return Stream.concat(
                leftOut.message("sums up the rows above it, so left out").stream(),
                doubtful
                        .message(
                                "equals the sums or means of the rows above it, but read: delete it if it is no reading")
                        .filter(any -> rows - aboveDoubtful <= LAST_ROWS)
                        .stream());
    }

    private boolean isFarSum(GridRow row, long above) {
        return above > 3
                && matches(row, ColumnStatistics::sum) > 1
                && numbers(row).anyMatch(i -> Math.abs(row.value(i)) > BEYOND * of(i).largest());
    }

    private boolean isSummary(GridRow row, long above, boolean setApart) {
        // A note beside the table has a number of its own.
        boolean note = row.lead() < lead - 1 && row.cell(row.lead() + 1).isValue();
        // After a blank line the label may stand at the right. Elsewhere that is the place for a remark.
        int label = IntStream.range(0, setApart ? row.width() : 0)
                .filter(i -> row.cell(i) == CellKind.TEXT)
                .findFirst()
                .orElse(row.lead());
        boolean extreme = RowLabels.has(row, label, RowLabels.EXTREME);
        if (!note && (extreme || RowLabels.has(row, label, RowLabels.STATISTIC))) {
            labelReadings = above < 2;
            return !labelReadings && !(extreme && hasNewExtreme(row));
        }
        // A word in place of a number may be a label in any language.
        boolean stage = RowLabels.has(row, RowLabels.STAGE);
        boolean worded = lead < columns.size() && columns.get(lead).values().count() > 0 && !stage;
        return above > 2
                && (setApart || row.lead() > lead || worded)
                && (matches(row, ColumnStatistics::sum) > 1
                        || matches(row, ColumnStatistics::mean) > 1
                        || matches(row, ColumnStatistics::deviation) > 1
                        || (setApart && !row.isLabelled() && matches(row, ColumnStatistics::max) > 1));
    }

    /** How many of a row's numbers equal a statistic of a column that varies, or 0 if any does not. */
    private int matches(GridRow row, ToDoubleFunction<ColumnStatistics> statistic) {
        int count = 0;
        for (int i = 0; i < Math.min(row.width(), columns.size()); i++) {
            if (row.cell(i).isNumber() && of(i).max() - of(i).min() > STEADY * of(i).largest()) {
                if (!isRounded(row, i, statistic.applyAsDouble(of(i)))) {
                    return 0;
                }
                count++;
            }
        }
        return count;
    }

    private static boolean isRounded(GridRow row, int column, double exact) {
        double error = Math.abs(row.value(column) - exact);
        if (!(error <= COARSE_ROUNDING * Math.abs(exact))) {
            return false;
        }
        String text = row.text(column);
        int mark = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        return error <= ROUNDING * Math.abs(exact)
                || error < 0.501 * Math.pow(10, mark < 0 ? 0 : mark + 1 - text.length());
    }

    boolean hasNewExtreme(GridRow row) {
        return numbers(row).anyMatch(i -> Math.abs(row.value(i)) > of(i).largest() * (1 + ROUNDING));
    }

    private IntStream numbers(GridRow row) {
        return IntStream.range(0, Math.min(row.width(), columns.size()))
                .filter(i -> row.cell(i).isNumber());
    }

    private ColumnStatistics of(int column) {
        return columns.get(column).numbers;
    }
}

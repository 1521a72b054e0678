package io.beamwatch.acquisition.exchange.importer.grid;

import io.beamwatch.acquisition.exchange.importer.table.ColumnStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tells a row of sums, means or extremes from a reading, by its label and by the numbers above it. */
final class SummaryRows {
    /** What rounding may do to a statistic, as a share of it. */
    private static final double ROUNDING = 0.005;

    private final List<FoundColumn> columns;
    private final int lead;

    /** Whether words such as "max" label the readings themselves, as in a list of peaks and valleys. */
    private boolean labelReadings;

    SummaryRows(List<FoundColumn> columns, int lead) {
        this.columns = columns;
        this.lead = lead;
    }

    /**
     * Whether a row sums up some rows above it.
     *
     * @param setApart whether it is the first to follow a blank line
     */
    boolean includes(GridRow row, long above, boolean setApart) {
        boolean startsAsUsual = row.cell(lead).isValue();
        if (labelReadings || (startsAsUsual && !setApart && row.lead() >= lead)) {
            return false;
        }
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
        IntPredicate sum = i -> isNear(row.value(i), of(i).sum());
        IntPredicate mean = i -> isNear(row.value(i), of(i).sum() / (double) of(i).count());
        // A word in place of a number may be a label in any language.
        boolean worded =
                lead < columns.size() && columns.get(lead).values().count() > 0 && !RowLabels.has(row, RowLabels.STAGE);
        return above > 2
                && (setApart || row.lead() > lead || worded)
                && numbers(row).filter(i -> of(i).max() > of(i).min()).count() > 1
                && (numbers(row).allMatch(sum) || numbers(row).allMatch(mean));
    }

    /** Whether the last row that was read could be one, although it has no label and fills every column. */
    boolean endWithOne() {
        List<ColumnStatistics> varying = columns.stream()
                .map(column -> column.numbers)
                .filter(each -> each.count() > 3 && each.max() > each.min())
                .toList();
        return varying.size() > 1
                && (varying.stream().allMatch(each -> isNear(each.last(), each.sum() - each.last()))
                        || varying.stream()
                                .allMatch(each ->
                                        isNear(each.last(), (each.sum() - each.last()) / (double) (each.count() - 1))));
    }

    private IntStream numbers(GridRow row) {
        return IntStream.range(0, Math.min(row.width(), columns.size()))
                .filter(i -> row.cell(i).isNumber());
    }

    private ColumnStatistics of(int column) {
        return columns.get(column).numbers;
    }

    boolean hasNewExtreme(GridRow row) {
        return numbers(row)
                .anyMatch(i -> Math.abs(row.value(i)) > Math.max(of(i).max(), -of(i).min()) * (1 + ROUNDING));
    }

    private static boolean isNear(double written, double exact) {
        return Math.abs(written - exact) <= ROUNDING * Math.abs(exact);
    }
}

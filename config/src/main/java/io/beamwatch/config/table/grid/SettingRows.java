package io.beamwatch.config.table.grid;

import io.beamwatch.config.Finding;
import io.beamwatch.config.table.ColumnStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds rows of numbers that belong to a header, such as the positions of the sensors. */
final class SettingRows {
    private static final int MAX_SETTING_ROWS = 3;

    /** A number that is this many times larger than those in the next rows is not taken for a reading. */
    private static final double MIN_SIZE_RATIO = 10;

    private SettingRows() {}

    /** The number of leading rows that hold settings. */
    static int count(TableHeader header, List<GridRow> rows) {
        for (int count = Math.min(MAX_SETTING_ROWS, (rows.size() - 1) / 2); count > 0; count--) {
            List<GridRow> readings = rows.subList(count, rows.size());
            if (rows.stream().limit(count).allMatch(row -> isSetting(header, row, readings))) {
                return count;
            }
        }
        return 0;
    }

    /**
     * Whether a row holds settings. It does if it has a setting's label, or lacks the first cell that the readings
     * have. It also does if its numbers are much larger than theirs, and it lacks either a cell or the decimals that
     * they have.
     */
    private static boolean isSetting(TableHeader header, GridRow row, List<GridRow> readings) {
        if (RowLabels.has(row, RowLabels.SETTING)) {
            return readings.stream().noneMatch(each -> RowLabels.has(each, RowLabels.SETTING));
        }
        GridRow last = readings.get(readings.size() - 1);
        int[] far = muchLargerColumns(row, readings);
        boolean round = isMuchLargerRow(row, readings)
                && IntStream.of(far).allMatch(i -> row.value(i) % 1 == 0)
                && IntStream.of(far).anyMatch(i -> readings.stream().anyMatch(each -> Math.abs(each.value(i) % 1) > 0));
        long numbers = numbers(row).count();
        return round
                || (numbers > 0
                        && IntStream.range(0, last.width())
                                .filter(i ->
                                        isBlank(row, i) && readings.stream().noneMatch(each -> isBlank(each, i)))
                                .anyMatch(i -> far.length == numbers
                                        || (i == last.firstColumn()
                                                && !(last.isLabelled() && header.isPlaceholder(i)))));
    }

    /**
     * A warning if the first row that was read may hold settings. At least half of its numbers must be large for their
     * column, so that noise does not count. They must also be much larger than those of the next rows or, in a column
     * with a trend, than that of the next row alone. A list of peaks and valleys has no trend.
     */
    static Optional<Finding> doubt(List<GridRow> first, List<FoundColumn> columns) {
        GridRow row = first.get(0);
        RepeatedWarning warning = new RepeatedWarning();
        IntPredicate apart = i -> {
            ColumnStatistics column = columns.get(i).numbers;
            int compared = Math.abs(column.trend()) > 0.3 ? 2 : first.size();
            return Math.abs(row.value(i)) > column.largest() / MIN_SIZE_RATIO
                    && isMuchLarger(row, first.subList(1, compared), i);
        };
        if (first.size() > 2
                && 2 * numbers(row).filter(apart).count()
                        >= Math.max(1, numbers(row).count())) {
            warning.add(row);
        }
        return warning.message(
                "far from the rows below it, but read: delete it if it holds settings, such as positions");
    }

    /** Whether several of a row's numbers, and at least half, are much larger than those below them. */
    private static boolean isMuchLargerRow(GridRow row, List<GridRow> readings) {
        int far = muchLargerColumns(row, readings).length;
        return readings.size() > 1 && far > 1 && 2L * far >= numbers(row).count();
    }

    private static int[] muchLargerColumns(GridRow row, List<GridRow> readings) {
        return numbers(row).filter(i -> isMuchLarger(row, readings, i)).toArray();
    }

    private static boolean isMuchLarger(GridRow row, List<GridRow> readings, int column) {
        return readings.stream()
                .allMatch(each -> MIN_SIZE_RATIO * Math.abs(each.value(column)) < Math.abs(row.value(column)));
    }

    private static IntStream numbers(GridRow row) {
        return IntStream.range(0, row.width()).filter(i -> Math.abs(row.value(i)) > 0);
    }

    private static boolean isBlank(GridRow row, int column) {
        return row.text(column).matches("[-–]?");
    }
}

package io.beamwatch.config.table.grid;

import io.beamwatch.config.Finding;
import io.beamwatch.config.table.ColumnStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds rows of numbers that belong to a header, such as the positions of the sensors. */
final class SettingRows {
    private static final int MOST = 3;

    /** Numbers this many times the next rows' are no reading that comes before them. */
    private static final double APART = 10;

    private SettingRows() {}

    /** How many of a table's first rows are such. */
    static int count(TableHeader header, List<GridRow> rows) {
        for (int count = Math.min(MOST, (rows.size() - 1) / 2); count > 0; count--) {
            List<GridRow> readings = rows.subList(count, rows.size());
            if (rows.stream().limit(count).allMatch(row -> isSetting(header, row, readings))) {
                return count;
            }
        }
        return 0;
    }

    /**
     * It is labelled so, or lacks the first cell that the readings have. Or its numbers are far from theirs, and it lacks
     * any cell, or the decimals, that they have.
     */
    private static boolean isSetting(TableHeader header, GridRow row, List<GridRow> readings) {
        if (RowLabels.has(row, RowLabels.SETTING)) {
            return readings.stream().noneMatch(each -> RowLabels.has(each, RowLabels.SETTING));
        }
        GridRow last = readings.get(readings.size() - 1);
        int[] far = far(row, readings);
        boolean round = standsApart(row, readings)
                && IntStream.of(far).allMatch(i -> row.value(i) % 1 == 0)
                && IntStream.of(far).anyMatch(i -> readings.stream().anyMatch(each -> Math.abs(each.value(i) % 1) > 0));
        long numbers = numbers(row).count();
        return round
                || (numbers > 0
                        && IntStream.range(0, last.width())
                                .filter(i ->
                                        isBlank(row, i) && readings.stream().noneMatch(each -> isBlank(each, i)))
                                .anyMatch(i -> far.length == numbers
                                        || (i == last.lead() && !(last.isLabelled() && header.isPlaceholder(i)))));
    }

    /**
     * A warning if the first row that was read may be one: at least half its numbers are large, and far from the next
     * rows or, in a column that climbs, from the very next. Noise is small, and peaks and valleys do not climb.
     */
    static Optional<Finding> doubt(List<GridRow> first, List<FoundColumn> columns) {
        GridRow row = first.get(0);
        RepeatedWarning warning = new RepeatedWarning();
        IntPredicate apart = i -> {
            ColumnStatistics column = columns.get(i).numbers;
            int compared = Math.abs(column.trend()) > 0.3 ? 2 : first.size();
            return Math.abs(row.value(i)) > column.largest() / APART && isFar(row, first.subList(1, compared), i);
        };
        if (first.size() > 2
                && 2 * numbers(row).filter(apart).count()
                        >= Math.max(1, numbers(row).count())) {
            warning.add(row);
        }
        return warning.message(
                "far from the rows below it, but read: delete it if it holds settings, such as positions");
    }

    /** Whether several of a row's numbers, and at least half, are far from those of the readings below it. */
    private static boolean standsApart(GridRow row, List<GridRow> readings) {
        int far = far(row, readings).length;
        return readings.size() > 1 && far > 1 && 2L * far >= numbers(row).count();
    }

    private static int[] far(GridRow row, List<GridRow> readings) {
        return numbers(row).filter(i -> isFar(row, readings, i)).toArray();
    }

    private static boolean isFar(GridRow row, List<GridRow> readings, int column) {
        return readings.stream().allMatch(each -> APART * Math.abs(each.value(column)) < Math.abs(row.value(column)));
    }

    private static IntStream numbers(GridRow row) {
        return IntStream.range(0, row.width()).filter(i -> Math.abs(row.value(i)) > 0);
    }

    private static boolean isBlank(GridRow row, int column) {
        return row.text(column).matches("[-–]?");
    }
}

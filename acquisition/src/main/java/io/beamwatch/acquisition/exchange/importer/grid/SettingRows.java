package io.beamwatch.acquisition.exchange.importer.grid;

import java.util.List;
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

    /** It is labelled so, or lacks a cell that the readings have: their first, or any if its numbers are far from theirs. */
    private static boolean isSetting(TableHeader header, GridRow row, List<GridRow> readings) {
        if (RowLabels.has(row, RowLabels.SETTING)) {
            return readings.stream().noneMatch(each -> RowLabels.has(each, RowLabels.SETTING));
        }
        GridRow last = readings.get(readings.size() - 1);
        int[] numbers = IntStream.range(0, row.width())
                .filter(i -> Math.abs(row.value(i)) > 0)
                .toArray();
        boolean far = IntStream.of(numbers)
                .allMatch(i ->
                        readings.stream().allMatch(each -> APART * Math.abs(each.value(i)) < Math.abs(row.value(i))));
        return numbers.length > 0
                && IntStream.range(0, last.width())
                        .filter(i -> isBlank(row, i) && readings.stream().noneMatch(each -> isBlank(each, i)))
                        .anyMatch(i -> far || (i == last.lead() && !(last.isLabelled() && header.isPlaceholder(i))));
    }

    private static boolean isBlank(GridRow row, int column) {
        return row.text(column).matches("[-–]?");
    }
}

package io.beamwatch.config.table.grid;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A clock that has a column for each number: hour and minute, perhaps a second, and perhaps year, month and day.
 *
 * @param columns of the parts, from the year to the second; −1 for one that is not there
 */
record NumberedClock(List<Integer> columns) {
    private static final List<String> NAMES = List.of(
            "year|yyyy|jahr",
            "month|monat",
            "day|dd|tag",
            "hours?|hr|hh?|stunde",
            "min(ute)?s?|mm",
            "sec(ond)?s?|ss?|sekunde");
    private static final int HOUR = 3;

    static Optional<NumberedClock> of(TableHeader header, List<GridRow> first) {
        List<Integer> columns = NAMES.stream()
                .map(names -> IntStream.range(0, header.width())
                        .filter(i -> header.heading(i).name().matches("(?i)" + names))
                        .findFirst()
                        .orElse(-1))
                .toList();
        int hour = columns.get(HOUR);
        return Optional.of(new NumberedClock(columns))
                .filter(clock -> hour >= 0 && columns.get(HOUR + 1) == hour + 1)
                .filter(clock ->
                        first.stream().allMatch(row -> row.cell(hour) == CellKind.WHOLE && row.value(hour + 1) < 60));
    }

    /** Writes the joined time into each of the cells that it came from. */
    void join(GridRow row) {
        double[] parts =
                columns.stream().mapToDouble(i -> i < 0 ? 0 : row.value(i)).toArray();
        double seconds = ((day(parts) * 24 + parts[HOUR]) * 60 + parts[HOUR + 1]) * 60 + parts[HOUR + 2];
        columns.stream().filter(i -> i >= 0 && i < row.width()).forEach(i -> row.setClock(i, seconds));
    }

    /** Days since 1970. Without a month, the day is a plain count. Without a year, 1970 is assumed. */
    private double day(double[] parts) {
        int year = columns.get(0) < 0 ? 1970 : (int) parts[0] + (parts[0] < 100 ? 2000 : 0);
        try {
            return columns.get(1) < 0
                    ? parts[2]
                    : (double)
                            LocalDate.of(year, (int) parts[1], (int) parts[2]).toEpochDay();
        } catch (DateTimeException noDate) {
            return Double.NaN;
        }
    }
}

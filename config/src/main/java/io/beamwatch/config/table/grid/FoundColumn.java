package io.beamwatch.config.table.grid;

import io.beamwatch.config.Finding;
import io.beamwatch.config.table.Column;
import io.beamwatch.config.table.ColumnStatistics;
import io.beamwatch.config.table.Heading;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Statistics and warnings for the cells of one column. */
final class FoundColumn {
    final ColumnStatistics numbers = new ColumnStatistics();
    final ColumnStatistics clocks = new ColumnStatistics();
    final RepeatedWarning words = new RepeatedWarning();
    final RepeatedWarning noReadings = new RepeatedWarning();

    final DateEvidence dates = new DateEvidence();

    /** Numbers such as 1,234. */
    final RepeatedWarning ambiguous = new RepeatedWarning();

    /** Numbers whose unit differs from that of the first. */
    private final RepeatedWarning otherUnit = new RepeatedWarning();

    private String unit = "";
    private final Set<CellKind> seen = EnumSet.noneOf(CellKind.class);

    void add(GridRow row, int column) {
        CellKind cell = row.cell(column);
        seen.add(cell);
        if (cell.isNumber()) {
            numbers.add(row.value(column));
            String written = row.unit(column);
            if (unit.isEmpty()) {
                unit = written;
            } else if (!written.isEmpty() && !written.equals(unit)) {
                otherUnit.add(row, column);
            }
            if (cell.mayGroupThousands()) {
                ambiguous.add(row, column);
            }
        } else if (cell == CellKind.TEXT) {
            words.add(row, column);
        } else if (cell == CellKind.NO_READING) {
            noReadings.add(row, column);
        } else if (cell != CellKind.EMPTY) {
            clocks.add(row.value(column));
            dates.add(row, column);
        }
    }

    boolean has(CellKind cell) {
        return seen.contains(cell);
    }

    Heading under(Heading heading) {
        return heading.withUnit(unit);
    }

    boolean isClock() {
        return clocks.count() > numbers.count();
    }

    ColumnStatistics values() {
        return isClock() ? clocks : numbers;
    }

    Column.Kind kind(boolean doubtfulDates) {
        if (!isClock()) {
            // A gauge that breaks early leaves few numbers among the logger's words, and they must not be lost.
            return (numbers.count() == 0 && words.count() > 0) || otherUnit.count() > 0
                    ? Column.Kind.TEXT
                    : Column.Kind.NUMBER;
        } else if (doubtfulDates) {
            return Column.Kind.DOUBTFUL_CLOCK;
        }
        return has(CellKind.CLOCK) || has(CellKind.DATE) ? Column.Kind.CLOCK : Column.Kind.SHORT_CLOCK;
    }

    /** Warnings about the cells that are not read. */
    Stream<Finding> warnings(Column column, long rows) {
        if (column.kind() == Column.Kind.TEXT) {
            return Stream.of(
                            otherUnit.message(
                                    "another unit than the numbers above it, so " + column.label() + " is not read"),
                            words.message("no plain number or time, so " + column.label() + " is not read")
                                    .filter(text ->
                                            values().count() == 0 && 2 * words.count() > rows && words.holdsMeasure()))
                    .flatMap(Optional::stream);
        }
        long strays = isClock() ? numbers.count() : clocks.count();
        String stray = strays + (isClock() ? " numbers among the times" : " dates or times among the numbers");
        return Stream.of(
                        words.message("not a value, so missing in " + column.label()),
                        noReadings.message("no reading in " + column.label()),
                        Optional.of(column.label() + " has " + stray + ", taken as missing")
                                .filter(text -> strays > 0)
                                .map(Finding::of))
                .flatMap(Optional::stream);
    }
}

package io.beamwatch.config.table.grid;

import io.beamwatch.config.table.Heading;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Joins a time that stands in several columns: a date beside the time of day, and a fraction of a second after it. */
final class TimeParts {
    private static final double SECONDS_PER_DAY = 86_400;

    /** The columns of the parts, or −1. */
    final int clock;

    final int date;
    private final int fraction;
    private final double fractionUnit;
    private final Optional<NumberedClock> numbered;
    private double midnight = Double.NaN;
    private double lastTime;

    TimeParts(TableHeader header, List<GridRow> first) {
        numbered = NumberedClock.of(header, first);
        GridRow row = first.get(0);
        int[] clocks = IntStream.range(0, row.width())
                .filter(i -> row.cell(i) == CellKind.CLOCK || row.cell(i) == CellKind.SHORT_CLOCK)
                .filter(i -> !header.heading(i).name().matches("(?i).*(elapsed|duration|dauer|laufzeit).*"))
                .toArray();
        clock = IntStream.of(clocks)
                .filter(i -> dateBeside(header, first, i) >= 0)
                .findFirst()
                .orElse(clocks.length > 0 ? clocks[0] : -1);
        date = clock < 0 ? -1 : dateBeside(header, first, clock);
        fractionUnit = header.heading(clock + 1).fractionOfSecond();
        boolean whole = clock >= 0 && (date >= 0 || row.cell(clock) == CellKind.CLOCK);
        fraction = whole && fractionUnit > 0 ? clock + 1 : -1;
    }

    private static int dateBeside(TableHeader header, List<GridRow> first, int clock) {
        Predicate<GridRow> timeOfDay = row -> row.cell(clock) == CellKind.SHORT_CLOCK
                ? row.value(clock) % 1 == 0 && row.value(clock) <= 24 * 60
                : !(row.value(clock) > SECONDS_PER_DAY);
        // Further away, a column such as "Date cast" is more likely another date.
        IntStream named = IntStream.range(0, header.width())
                .filter(i -> i != clock
                        && header.heading(i).namesDate()
                        && !header.heading(i).name().contains(" "));
        return IntStream.concat(IntStream.of(clock - 1, clock + 1, clock - 2, clock + 2), named)
                .filter(i -> i >= 0 && first.stream().allMatch(timeOfDay))
                .filter(i -> isDate(header.heading(i), first.get(0), i, clock))
                .findFirst()
                .orElse(-1);
    }

    /** A spreadsheet may add midnight to a date, or save it as a count of days. A logger may write 20240315. */
    private static boolean isDate(Heading heading, GridRow row, int column, int clock) {
        return switch (row.cell(column)) {
            case DATE -> true;
            case CLOCK -> row.value(column) > 366 * SECONDS_PER_DAY && row.value(column) % SECONDS_PER_DAY == 0;
            case WHOLE ->
                Math.abs(column - clock) == 1
                        && (row.value(column) < 100_000
                                ? heading.namesDate()
                                : !Double.isNaN(numberedDay(row.value(column))));
            default -> false;
        };
    }

    /** Days since 1970 for a spreadsheet's day number or 20240315, or NaN. A small number only counts days. */
    private static double numberedDay(double number) {
        if (number < 100_000) {
            return number > 20_000 ? number - Heading.DAYS_TO_1970 : number;
        }
        String date = String.valueOf((long) number).replaceFirst("^(20\\d\\d)(\\d\\d)(\\d\\d)$", "$1-$2-$3");
        return ClockScanner.seconds(date, Optional.empty()) / SECONDS_PER_DAY;
    }

    /** Writes the joined time into the row. Where the date is empty, the last one is carried past midnight. */
    void join(GridRow row) {
        if (numbered.isPresent()) {
            numbered.get().join(row);
        }
        if ((date < 0 && fraction < 0)
                || !row.cell(clock).isValue()
                || row.cell(clock).isNumber()) {
            return;
        }
        double time = row.value(clock) * (row.cell(clock) == CellKind.SHORT_CLOCK ? 60 : 1);
        double part = fraction < 0 ? 0 : row.value(fraction) * fractionUnit;
        time += part >= 0 && part < 1 && time % 1 == 0 ? part : 0;
        if (date >= 0) {
            double given = row.value(date);
            if (row.cell(date).isNumber()) {
                midnight = numberedDay(given) * SECONDS_PER_DAY;
            } else {
                midnight = Double.isNaN(given) ? midnight + (time < lastTime - 60 ? SECONDS_PER_DAY : 0) : given;
            }
            lastTime = time;
            time += midnight;
            if (row.cell(date).isValue() && !row.cell(date).isNumber()) {
                row.setClock(date, time);
            }
        }
        row.setClock(clock, time);
    }
}

package io.beamwatch.acquisition.exchange.importer;

import io.beamwatch.acquisition.exchange.importer.table.Column;
import io.beamwatch.acquisition.exchange.importer.table.DataTable;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.config.InputException;
import io.beamwatch.config.rig.Source;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Gives each row of a table a time since the first, which never runs backwards, whatever the logger's clock did. */
final class RowTimes {
    /** Time that goes back by fewer steps than this, and not to its start, has only jittered. */
    private static final int JITTER_STEPS = 100;

    private static final double DAY = 86_400;

    private final Optional<Column> column;

    /** The seconds in one unit of the column, negative if it counts downwards; or from row to row. */
    private final double unit;

    /** The seconds after which the clock starts again from zero, or NaN. */
    private final double period;

    private final Consumer<String> warn;
    private long rows;
    private double offset = Double.NaN;
    private double segmentStart;
    private double time;
    private double step;
    private final Occurrences restarts = new Occurrences();
    private final Occurrences jitters = new Occurrences();
    private final Occurrences blanks = new Occurrences();

    private final class Occurrences {
        private long count;
        private long firstRow;

        void add() {
            firstRow = count++ == 0 ? rows : firstRow;
        }

        void report(String what, String remedy) {
            if (count > 0) {
                warn.accept(what + " in row " + firstRow + " of the table"
                        + (count > 1 ? " and " + (count - 1) + " more" : "") + ": " + remedy);
            }
        }
    }

    private RowTimes(Optional<Column> column, double unit, double period, Consumer<String> warn) {
        this.column = column;
        this.unit = unit;
        this.period = period;
        this.warn = warn;
    }

    /**
     * Takes time from the first there is of: the interval that the user gave, the source's time field, a column
     * that is plainly time, and an interval that the file declares.
     *
     * @param used the columns that the source's channels read
     */
    static RowTimes of(
            DataTable table, Source source, List<Column> used, OptionalDouble interval, Consumer<String> warn) {
        String key = "sources." + source.name() + ".time";
        Optional<Column> named = source.time()
                .filter(time -> interval.isEmpty())
                .map(time -> ColumnLookup.find(table, time.field(), key + ".field"));
        Optional<Column> evident = ColumnLookup.evidentTime(table);
        double[] declared = used.stream()
                .flatMapToDouble(each -> each.interval().stream())
                .distinct()
                .toArray();
        if (interval.isPresent()) {
            return new RowTimes(Optional.empty(), interval.getAsDouble(), Double.NaN, warn);
        } else if (named.isPresent() && (named.get().count() > 0 || declared.length == 0)) {
            return counted(named.get(), source.time().orElseThrow().unit(), key, table, warn);
        } else if (evident.isPresent()) {
            Column found = evident.get();
            Optional<Unit> unit =
                    Unit.find(found.heading().knownUnit().map(Unit::symbol).orElse(""), Dimension.TIME);
            warn.accept(key + " is not given, so time was taken from " + found.label()
                    + (found.isNumeric() && unit.isEmpty() ? ", as seconds" : ""));
            return counted(found, unit.map(Unit::size).orElse(1.0), key, table, warn);
        } else if (declared.length > 1) {
            throw new InputException("The channels of " + source.name() + " were sampled at different intervals ("
                    + Unit.digits(declared[0], 4) + " s and " + Unit.digits(declared[1], 4)
                    + " s): give each rate a source of its own, or set one with --interval");
        } else if (declared.length == 0) {
            warn.accept("no time was found, so rows are taken as 1 s apart: give " + key + ", or --interval");
        }
        return new RowTimes(Optional.empty(), declared.length == 0 ? 1 : declared[0], Double.NaN, warn);
    }

    private static RowTimes counted(Column column, double given, String key, DataTable table, Consumer<String> warn) {
        boolean still = column.min() == column.max() && column.isNumeric();
        if (column.kind() == Column.Kind.TEXT
                || column.count() == 0
                || (table.rows() > 20 && (still || (column.isNumeric() && Math.abs(column.trend()) < 0.3)))) {
            throw new InputException(key + ".field is " + column.label() + ", which holds no running time: name another"
                    + " column, or give the time from row to row with --interval");
        } else if (column.kind() == Column.Kind.DOUBTFUL_CLOCK) {
            throw new InputException("The dates in " + column.label()
                    + " could have the day or the month first: give --dates dmy or --dates mdy");
        }
        double unit = column.isNumeric() ? given : 1;
        double period = column.isClock() && column.max() < DAY ? DAY : Double.NaN;
        if (column.kind() == Column.Kind.SHORT_CLOCK) {
            unit = given >= 60 ? 60 : 1;
            period = given >= 60 ? DAY : 3600;
            if (given < 60 && column.min() % 1 == 0 && column.max() % 1 == 0) {
                warn.accept(column.label() + " was read as minutes and seconds: for hours and minutes, make " + key
                        + ".unit min");
            }
        } else if (column.isNumeric()
                && column.heading()
                        .knownUnit()
                        .filter(own -> own.dimension() != Dimension.TIME || own.size() != given)
                        .isPresent()) {
            warn.accept(column.label() + " is in " + column.unit() + ", but " + key + ".unit makes 1 of it "
                    + Unit.digits(given, 6) + " s");
        }
        if (column.trend() < -0.5) {
            warn.accept(column.label() + " counts downwards, and was turned round");
        }
        return new RowTimes(Optional.of(column), column.trend() < -0.5 ? -unit : unit, period, warn);
    }

    /** The date and time of the first row, once it has been stamped, if the clock has dates. */
    Optional<Instant> start() {
        return column.filter(
                        clock -> clock.kind() == Column.Kind.CLOCK && clock.min() > 366 * DAY && clock.max() < 1e10)
                .filter(clock -> unit > 0 && Double.isFinite(offset))
                .map(clock -> Instant.ofEpochMilli(Math.round(-offset * 1e3)));
    }

    /** The time of the next row. */
    double stamp(double[] row) {
        rows++;
        if (column.isEmpty()) {
            return Frames.roundTime((double) (rows - 1) * unit);
        }
        double read = row[column.get().position() - 1] * unit;
        if (!(Math.abs(read) < 1e12)) {
            blanks.add();
            return Frames.roundTime(time);
        }
        offset = Double.isNaN(offset) ? -read : offset;
        double back = time - (read + offset);
        if (back > 0.75 * period && back <= period) {
            offset += period;
        } else if (back > 0 && back < JITTER_STEPS * step && back < (time - segmentStart) / 2) {
            jitters.add();
        } else if (back > 1e-6) {
            restarts.add();
            segmentStart = time + step;
            offset = segmentStart - read;
        }
        step = read + offset > time ? read + offset - time : step;
        time = Math.max(time, read + offset);
        return Frames.roundTime(time);
    }

    /** Warns of each correction. */
    void finish() {
        restarts.report("time starts again", "the run goes on one step after the row before");
        jitters.report("time goes back a little", "such a row has the time of the row before");
        blanks.report("time is missing", "such a row has the time of the row before");
    }
}

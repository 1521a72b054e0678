package io.beamwatch.acquisition.exchange.importer;

import io.beamwatch.acquisition.exchange.importer.TimeColumns.Timing;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.journal.ImportNote;
import io.beamwatch.acquisition.journal.RunEnd;
import io.beamwatch.acquisition.journal.RunWriter;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.config.Finding;
import io.beamwatch.config.InputException;
import io.beamwatch.config.Remedy;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.KeyLabels;
import io.beamwatch.config.rig.Channel;
import io.beamwatch.config.rig.Sensor;
import io.beamwatch.config.rig.Source;
import io.beamwatch.config.table.Column;
import io.beamwatch.config.table.DataTable;
import io.beamwatch.config.units.Unit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes a run of a {@link DataTable}, wherever that came from, by recording it as if its rows arrived live. */
public final class TableImport {

    /** The size of the new run, and the warnings from reading and importing the table. */
    public record Result(long rows, double seconds, List<Finding> warnings) {
        /** Such as "Imported 12 rows over 5.5 s into b1.run". */
        public String summary(String run) {
            return "Imported " + rows + (rows == 1 ? " row over " : " rows over ") + Unit.digits(seconds, 6)
                    + " s into " + run;
        }
    }

    private final DataTable table;
    private final TestFile test;
    private final List<RowFramer> feeds = new ArrayList<>();

    /** Each with what makes its event of a time and a text. */
    private final Map<Finding, BiFunction<Double, String, Event>> warnings = new LinkedHashMap<>();

    private long rows;

    /**
     * Finds the test's channels among the columns. Each source reads every row, with a time of its own.
     *
     * @param interval the seconds from row to row, to be used in place of any time in the table
     */
    public TableImport(DataTable given, TestFile test, OptionalDouble interval) {
        table = CycleRows.of(given, test, interval);
        this.test = test;
        table.warnings().forEach(this::warn);
        Map<Source, Map<Channel, Column>> used = new LinkedHashMap<>();
        for (Source source : test.rig().sources()) {
            for (Channel channel : test.rig().channelsOf(source)) {
                used.computeIfAbsent(source, first -> new LinkedHashMap<>()).put(channel, columnOf(channel));
            }
        }
        TimeColumns times = new TimeColumns(table);
        Set<Timing> claimed = rates(times, used.values().stream().flatMap(columns -> columns.values().stream()));
        used.forEach((source, columns) -> {
            // Each source keeps the columns of its own sampling rate. The first also keeps those that no source has.
            Set<Timing> own = rates(times, columns.values().stream());
            List<Column> kept = table.columns().stream()
                    .filter(column -> column.kind() != Column.Kind.TEXT)
                    .filter(column ->
                            own.contains(times.of(column)) || (feeds.isEmpty() && !claimed.contains(times.of(column))))
                    .toList();
            RowTimes timeline = RowTimes.of(
                    table,
                    times,
                    source,
                    List.copyOf(columns.values()),
                    interval,
                    (note, warning) -> warnings.put(warning, note::event));
            if (columns.keySet().stream().anyMatch(channel -> channel.sensor() instanceof Sensor.CycleNumber)) {
                timeline.expectHoles();
            }
            feeds.add(new RowFramer(source.name(), kept, columns, timeline, this::warn));
        });
        if (feeds.isEmpty()) {
            throw new InputException("The test file has no channels", Remedy.USE_PROPOSAL);
        }
    }

    private Column columnOf(Channel channel) {
        Column column = ColumnLookup.of(channel, table, this::warn);
        ColumnLookup.checkScale(channel, column)
                .ifPresent(warning -> warnings.put(
                        warning,
                        (time, text) -> ImportNote.SCALE
                                .event(time, text)
                                .with("field", channel.field())
                                .with("unit", column.unit())
                                .with("scale", channel.scale().value())));
        return column;
    }

    private static Set<Timing> rates(TimeColumns times, Stream<Column> columns) {
        return columns.map(times::of).collect(Collectors.toSet());
    }

    /** Refuses a run that exists. A caller can check this before it reads a long file. */
    public static void checkFree(Path run) {
        if (Files.exists(run)) {
            throw RunWriter.taken(run);
        }
    }

    /**
     * Writes the run, once. It never replaces a file, and leaves none if it fails.
     *
     * @param origin where the table came from, for the run's events
     */
    public Result writeTo(Path run, String origin, DoubleConsumer progress) throws IOException {
        try (TemporaryRun draft = new TemporaryRun(run)) {
            Recording recording = Recording.createForImport(draft.file(), test);
            try (recording) {
                recording.add(ImportNote.ORIGIN.event(0, "Imported from " + origin));
                table.content().forEach(row -> add(row, recording), progress);
                feeds.forEach(RowFramer::finish);
                flush(recording);
                // A remedy applies only before the run is made, so it is not stored.
                warnings.forEach((warning, event) ->
                        recording.add(event.apply(recording.time(), "On import: " + KeyLabels.message(warning))));
                recording.end("Ended the import", RunEnd.FOR_GOOD);
            }
            if (recording.disk().lost() > 0) {
                throw new IOException(run + ": the disk refused some of the readings");
            }
            draft.publish();
            return new Result(rows, recording.time(), List.copyOf(warnings.keySet()));
        }
    }

    private void warn(Finding warning) {
        warnings.put(warning, warning.line() > 0 ? ImportNote.LINES::event : ImportNote.OTHER::event);
    }

    private void add(double[] row, Recording recording) {
        boolean full = false;
        for (RowFramer feed : feeds) {
            full |= feed.add(row);
        }
        if (rows++ == 0) {
            feeds.get(0)
                    .timeline()
                    .start(table.date())
                    .ifPresent(start -> recording.add(
                            new Event(0, start, EventKind.FIRST_FRAME.word(), "", "First reading", Map.of())));
        }
        if (full) {
            flush(recording);
        }
    }

    private void flush(Recording recording) {
        String problem = recording.disk().problem();
        if (!problem.isEmpty()) {
            throw new UncheckedIOException("the disk refuses the run: " + problem, new IOException(problem));
        }
        for (RowFramer feed : feeds) {
            feed.take().ifPresent(recording::add);
            feed.timeline().takeGaps().forEach(recording::add);
        }
    }
}

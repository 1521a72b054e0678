package io.beamwatch.acquisition.run.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.condition.FrameScaler;
import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.condition.Trim;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.journal.RunReader;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.MinMaxBucket;
import io.beamwatch.analysis.readings.Readings;
import io.beamwatch.analysis.readings.SensorCombiner;
import io.beamwatch.config.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the readings between two times of a run, its set-up included, as a replay has them. Any thread may call it. */
public final class RunWindows {
    /** Up to this many frames are given one by one. */
    private static final int MOST_FRAMES = 10_000;

    private static final int SUMMARIES = 900;

    /** With fewer of the index's summaries in a window, its blocks are read. */
    private static final int LEAST_FROM_INDEX = 250;

    /**
     * Each row holds the columns that were asked for.
     *
     * @param extent the times of the run's first and last frames; empty without one
     * @param rows real frames in order of time: all of them, or else the extremes of each stretch
     * @param least the least values of each stretch; empty if the rows are all the frames
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Window(double[] extent, List<double[]> rows, List<double[]> least, List<double[]> most) {}

    private final Path file;
    private final BlockList blocks = new BlockList();
    private @Nullable RunIndex index;

    public RunWindows(Path file) {
        this.file = file;
    }

    /**
     * The first call reads the whole run, unless its index is cached.
     *
     * @param since by default, the start of the test
     * @param columns of {@link Columns}. The last is the one whose extremes stand for a stretch; in the index, the load's do
     * @param growing whether the run is being recorded
     */
    public synchronized Window window(OptionalDouble since, double to, int[] columns, boolean growing) {
        try (RunReader run = RunReader.open(file)) {
            RunIndex known = update(run, growing, columns);
            double from = since.orElse(known.start());
            int count = known.extremes.count(from, to);
            long frames = (long) count * known.extremes.framesEach();
            List<MinMaxBucket> summaries = new ArrayList<>();
            int each = frames <= MOST_FRAMES ? 1 : (int) (frames / SUMMARIES);
            if (count >= LEAST_FROM_INDEX) {
                summaries.addAll(known.extremes.summaries(from, to, SUMMARIES));
            } else {
                FrameBins bins = new FrameBins(new int[] {columns[columns.length - 1]}, summaries::add);
                read(run, known, from, to, readings -> bins.add(readings, each));
                bins.flush();
            }
            Function<Stream<double[]>, List<double[]>> chosen = rows -> rows.map(row -> IntStream.of(columns)
                            .mapToDouble(column -> row[column])
                            .toArray())
                    .toList();
            List<MinMaxBucket> stretches = each == 1 ? List.of() : summaries;
            return new Window(
                    known.extremes.extent(),
                    chosen.apply(summaries.stream().flatMap(RunWindows::frames)),
                    chosen.apply(stretches.stream().map(MinMaxBucket::least)),
                    chosen.apply(stretches.stream().map(MinMaxBucket::most)));
        }
    }

    /** The frames of a summary's two extremes, or one of them if they have the same time. */
    private static Stream<double[]> frames(MinMaxBucket summary) {
        double[][] ends = summary.extremes();
        return summary.rows().stream().limit(ends[0][Columns.TIME] == ends[1][Columns.TIME] ? 1 : 2);
    }

    /** Goes through every reading between two times. Other calls wait meanwhile. */
    public synchronized void readings(
            OptionalDouble since, double to, int[] columns, boolean growing, Consumer<Readings> out) {
        try (RunReader run = RunReader.open(file)) {
            RunIndex known = update(run, growing, columns);
            read(run, known, since.orElse(known.start()), to, out);
        }
    }

    private RunIndex update(RunReader run, boolean growing, int[] columns) {
        List<Event> events = run.events();
        List<Event> changes = events.stream()
                .filter(event -> Settings.reachesBack(event) && !event.is(EventKind.KNEE))
                .toList();
        String stamp =
                UUID.nameUUIDFromBytes(changes.toString().getBytes(UTF_8)).toString();
        RunIndex known = index != null && index.fits(run, stamp)
                ? index
                : new RunIndex(Settings.of(file.toString(), events), stamp);
        index = known;
        int count = new Columns(known.settings.test()).count();
        if (columns.length == 0
                || columns.length > 2 * count
                || IntStream.of(columns).anyMatch(column -> column < 0 || column >= count)) {
            throw new InputException("This run's columns are numbered from 0 to " + (count - 1));
        }
        known.readOn(run, growing);
        blocks.readOn(run);
        return known;
    }

    private void read(RunReader run, RunIndex known, double from, double until, Consumer<Readings> out) {
        double[] extent = known.extremes.extent();
        double to = Math.min(until, extent.length == 0 ? Double.NEGATIVE_INFINITY : extent[1]);
        if (!(from <= to)) {
            return;
        }
        Settings settings = known.settings;
        SensorCombiner combiner = new SensorCombiner(settings.test(), channel -> false);
        Trim window = new Trim(from, to, Double.POSITIVE_INFINITY);
        FrameScaler scaler = new FrameScaler(
                settings,
                all -> window.apply(
                        all,
                        some -> settings.trim()
                                .apply(
                                        some,
                                        frames -> out.accept(combiner.combine(frames, known.filters.apply(frames))))));
        for (long id : blocks.entries(from, to, known.filters.firstReadings)) {
            run.replay(id, id, (place, framesBefore, entry) -> scaler.accept(entry));
        }
        scaler.flush();
    }
}

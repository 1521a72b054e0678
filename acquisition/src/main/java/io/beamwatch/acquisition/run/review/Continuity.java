package io.beamwatch.acquisition.run.review;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.analysis.readings.Samples;
import io.beamwatch.analysis.signal.UsualInterval;
import io.beamwatch.config.rig.Source;
import io.beamwatch.config.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Checks the times of a run's readings, so that a report need not take a lack of events for a lack of gaps. It also
 * finds the holes of a file that release 0.1.0 imported, which stored no events for them.
 */
public final class Continuity {
    private static final double GAP_STEPS = 2.5;
    private static final int STEPS_TO_LEARN = 3;
    private static final int MOST_HOLES = 10_000;

    private final SourceTimes[] sources;
    private final List<Event> imports;
    private final boolean findsHoles;
    private final List<Event> holes = new ArrayList<>();

    private final class SourceTimes {
        private final Source source;
        private final UsualInterval usual = new UsualInterval();
        private double last = Double.NaN;
        private double shortest = Double.POSITIVE_INFINITY;
        private double longest;
        private long steps;
        private boolean lastWasLong;

        SourceTimes(Source source) {
            this.source = source;
        }

        void accept(double time) {
            double step = time - last;
            if (step > 0) {
                shortest = Math.min(shortest, step);
                longest = Math.max(longest, step);
                // Two long steps in a row are a new rate.
                lastWasLong = steps++ >= STEPS_TO_LEARN && step > GAP_STEPS * usual.seconds() && !lastWasLong;
                if (!lastWasLong) {
                    usual.addRegular(step);
                } else if (findsHoles && holes.size() < MOST_HOLES) {
                    String text = "No readings from " + source.name() + " for " + Unit.digits(step, 4) + " s";
                    holes.add(Event.of(time, EventKind.GAP, source.name(), text).with("from", Double.toString(last)));
                }
            }
            last = time;
        }
    }

    Continuity(List<Source> sources, List<Event> events) {
        this.sources = sources.stream().map(SourceTimes::new).toArray(SourceTimes[]::new);
        imports = events.stream().filter(event -> event.is(EventKind.IMPORTED)).toList();
        findsHoles = !imports.isEmpty() && events.stream().noneMatch(event -> event.is(EventKind.GAP));
    }

    void accept(Samples frames) {
        double[] time = frames.time();
        for (int i = 0; i < time.length; i++) {
            sources[frames.source(i)].accept(time[i]);
        }
    }

    /** Those that the run has no events for. */
    List<Event> holes() {
        return holes;
    }

    /** The seconds between the two readings of a source that are furthest apart; 0 with fewer than two. */
    public double longestStep() {
        return Stream.of(sources).mapToDouble(each -> each.longest).max().orElse(0);
    }

    /** False for an import that counted the rows in place of reading a clock, or that warned about the time. */
    public boolean timesCanShowGaps() {
        boolean counted = Stream.of(sources)
                .anyMatch(each -> each.source.time().isEmpty() && each.longest - each.shortest < 1e-5);
        return imports.isEmpty()
                || (!counted
                        && imports.stream()
                                .noneMatch(event ->
                                        event.text().matches("(?s)On import: .*\\btime (starts again|is missing).*")));
    }
}

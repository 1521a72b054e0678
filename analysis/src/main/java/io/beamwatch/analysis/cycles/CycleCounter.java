package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.Readings;
import io.beamwatch.analysis.signal.CubicDespiker;
import io.beamwatch.analysis.signal.PeakValleyDetector;
import io.beamwatch.config.rig.Fatigue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cuts frames into cycles at the valleys of the load, once lone spikes are out of them. */
final class CycleCounter {
    /** The noise band, as shares of the planned range of load and in standard deviations of the noise. */
    private static final double LEAST_BAND = 0.1;

    private static final double MOST_BAND = 1.0 / 3;
    private static final double BAND_DEVIATIONS = 12;

    /** A spike can be told from a peak only if its neighbours are within this share of a cycle of each other. */
    private static final double SPIKE_CYCLES = 0.45;

    /** The rows of a cycle in the window, and how many peaks there have been with its own. */
    record Span(int from, int peak, int to, long counted) {}

    /** Called with what the counter finds. The rows are good only during the call. */
    interface Listener {
        void frame(int row);

        void cycle(Span span);
    }

    private final Fatigue test;
    private final CycleBuffer window;
    private final Listener listener;
    private final CubicDespiker[] despikers;
    private final Search search = new Search(new PeakValleyDetector());

    CycleCounter(Fatigue test, CycleBuffer window, Listener listener) {
        this.test = test;
        this.window = window;
        this.listener = listener;
        despikers =
                Stream.generate(CubicDespiker::new).limit(window.columnCount()).toArray(CubicDespiker[]::new);
    }

    /** Takes a frame that has a load. It is judged when the next two have come. */
    void add(Readings readings, int frame) {
        if (window.isFull()) {
            int[] kept = window.thin(search.valley, search.peak, search.furthest, window.rows() - 1);
            search.move(row -> Arrays.binarySearch(kept, row));
        }
        window.add(readings, frame);
        int row = window.rows() - 1 - CubicDespiker.REACH;
        if (row < 0) {
            return;
        }
        double[] time = window.column(Columns.TIME);
        if (row >= CubicDespiker.REACH && (time[row + 1] - time[row - 1]) * test.frequency() < SPIKE_CYCLES) {
            for (int column = Columns.LOAD; column < despikers.length; column++) {
                double[] values = window.column(column);
                double read = values[row];
                despikers[column].repair(values, row);
                values[row] = readings.isTrusted(column) && !Double.isNaN(read) ? read : values[row];
            }
        }
        listener.frame(row);
        Span span = search.take(row);
        if (span != null) {
            listener.cycle(span);
            int spent = Math.max(0, search.valley - CubicDespiker.REACH);
            window.dropFirst(spent);
            search.move(each -> each - spent);
        }
    }

    /** The standard deviation of the noise in the load. */
    double noise() {
        return Math.min(despikers[Columns.LOAD].noise(), MOST_BAND * test.loadRange() / BAND_DEVIATIONS);
    }

    double band() {
        return test.noiseBand().orElse(Math.max(LEAST_BAND * test.loadRange(), BAND_DEVIATIONS * noise()));
    }

    /** How many peaks there are, if the frames end here. */
    long counted() {
        return ahead(span -> {}).counted;
    }

    /** The cycles that the listener has not had yet, if the frames end here. Counting can go on afterwards. */
    List<Span> unfinished() {
        List<Span> spans = new ArrayList<>();
        Search last = ahead(spans::add);
        if (last.pastPeak) {
            spans.add(last.span());
        }
        return spans;
    }

    /** The search as it would be after the frames that are not yet judged. */
    private Search ahead(Consumer<Span> ended) {
        Search ahead = search.copy();
        for (int row = Math.max(0, window.rows() - CubicDespiker.REACH); row < window.rows(); row++) {
            Optional.ofNullable(ahead.take(row)).ifPresent(ended);
        }
        return ahead;
    }

    /** How far the search for peaks and valleys has come, in rows of the window. */
    private final class Search {
        private final PeakValleyDetector detector;
        private int valley;
        private int peak;
        private int furthest;
        private boolean pastPeak;
        private long counted;

        Search(PeakValleyDetector detector) {
            this.detector = detector;
        }

        /** Takes the next row, and gives the cycle that it shows to have ended. */
        @Nullable
        Span take(int row) {
            PeakValleyDetector.Step step = detector.accept(window.column(Columns.LOAD)[row], band());
            Span ended = null;
            if (step == PeakValleyDetector.Step.PEAK) {
                peak = furthest;
                pastPeak = true;
                counted++;
            } else if (step == PeakValleyDetector.Step.VALLEY) {
                ended = pastPeak ? span() : null;
                valley = furthest;
                peak = furthest;
                pastPeak = false;
            }
            furthest = step == PeakValleyDetector.Step.WITHIN ? furthest : row;
            return ended;
        }

        Span span() {
            return new Span(valley, peak, furthest, counted);
        }

        void move(IntUnaryOperator place) {
            valley = place.applyAsInt(valley);
            peak = place.applyAsInt(peak);
            furthest = place.applyAsInt(furthest);
        }

        Search copy() {
            Search copy = new Search(detector.copy());
            copy.valley = valley;
            copy.peak = peak;
            copy.furthest = furthest;
            copy.pastPeak = pastPeak;
            copy.counted = counted;
            return copy;
        }
    }
}

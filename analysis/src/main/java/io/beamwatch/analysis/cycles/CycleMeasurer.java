package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.correlate.StrainPlane;
import io.beamwatch.analysis.cycles.Cycle.Kind;
import io.beamwatch.analysis.cycles.CycleCounter.Span;
import io.beamwatch.analysis.cycles.LoopMeasures.Extremes;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Sensor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Measures a cycle, and tells what kind it is. */
final class CycleMeasurer {
    private static final int LOOP_POINTS = 240;

    /** Valleys that differ by this share of a cycle's range make it uneven. */
    private static final double UNEVEN = 0.25;

    /** A static reading dwells at the top, and in this many of the tenths of its rise; a pause, in one or two. */
    private static final int SLOW_TENTHS = 4;

    /** The load is at rest until it has moved by this share of its range. */
    private static final double MOVED = 0.1;

    private final CycleBuffer buffer;
    private final CycleTiming timing;
    private final double lag;
    private final int[] gauges;
    private final double[] depths;

    CycleMeasurer(TestFile test, double lag, CycleBuffer buffer, CycleTiming timing) {
        this.buffer = buffer;
        this.timing = timing;
        this.lag = lag;
        double midspan = test.setup().map(setup -> setup.span() / 2).orElse(0.0);
        List<Integer> section = new Columns(test)
                .gaugedSections().stream()
                        .filter(place -> Arrays.stream(depths(test, place.channels()))
                                        .filter(Double::isFinite)
                                        .distinct()
                                        .count()
                                > 1)
                        .min(Comparator.comparingDouble(place -> Math.abs(place.x() - midspan)))
                        .map(Columns.Place::channels)
                        .orElse(List.of());
        gauges = section.stream().mapToInt(Columns::ofChannel).toArray();
        depths = depths(test, section);
    }

    private static double[] depths(TestFile test, List<Integer> channels) {
        return channels.stream()
                .map(channel ->
                        (Sensor.Gauge) test.rig().channels().get(channel).sensor())
                .mapToDouble(gauge -> gauge.depth().orElse(Double.NaN))
                .toArray();
    }

    Cycle measure(Span span, Kind kind, long number, long hidden) {
        double[] time = buffer.column(Columns.TIME);
        double[] load = buffer.column(Columns.LOAD);
        double[] deflection = buffer.column(Columns.DEFLECTION);
        Extremes[] extremes = new Extremes[buffer.columnCount()];
        Arrays.setAll(
                extremes,
                column -> LoopMeasures.extremes(buffer.column(column), span.from(), span.to(), buffer.rows()));
        double duration = duration(span);
        double stiffness = kind == Kind.GAP ? Double.NaN : stiffness(span, kind, extremes[Columns.LOAD].range());
        double lagSamples = kind.keepsTime() && duration > 0 ? lag / duration * (span.to() - span.from()) : 0;
        double energy =
                kind == Kind.GAP ? Double.NaN : LoopMeasures.area(load, deflection, span.from(), span.to(), lagSamples);
        double permanent = kind == Kind.STEADY
                ? extremes[Columns.DEFLECTION].min() - extremes[Columns.LOAD].min() / stiffness
                : deflection[span.to()] - load[span.to()] / stiffness;
        double[] strains = new double[gauges.length];
        Arrays.setAll(strains, gauge -> buffer.column(gauges[gauge])[span.peak()]);
        int[] rows = buffer.significantRows(span.from(), span.to(), LOOP_POINTS, span.peak(), span.to());
        return new Cycle(
                number,
                span.counted(),
                hidden,
                kind,
                time[span.peak()],
                duration,
                List.of(extremes),
                stiffness,
                energy,
                permanent,
                StrainPlane.fit(depths, strains).neutralAxis(),
                new Cycle.Loop(at(rows, deflection), at(rows, load)));
    }

    /** Readings at rest would outweigh the rest of a slow cycle with their noise and creep, so they are left out. */
    private double stiffness(Span span, Kind kind, double loadRange) {
        double[] load = buffer.column(Columns.LOAD);
        double[] deflection = buffer.column(Columns.DEFLECTION);
        if (kind.keepsTime()) {
            return LoopMeasures.stiffness(load, deflection, span.from(), span.to());
        }
        int[] rows = buffer.movingRows(span.from(), span.to(), MOVED * loadRange, span.peak(), span.to());
        return LoopMeasures.stiffness(at(rows, load), at(rows, deflection), 0, rows.length - 1);
    }

    private static double[] at(int[] rows, double[] column) {
        double[] values = new double[rows.length];
        Arrays.setAll(values, i -> column[rows[i]]);
        return values;
    }

    double duration(Span span) {
        return buffer.column(Columns.TIME)[span.to()] - buffer.column(Columns.TIME)[span.from()];
    }

    Kind kind(Span span) {
        double[] load = buffer.column(Columns.LOAD);
        boolean slow = timing.isSlow(duration(span));
        if (slow && risesSlowly(span)) {
            return Kind.STATIC;
        }
        if (timing.hasGapSince(buffer.column(Columns.TIME)[span.from()])) {
            return Kind.GAP;
        }
        double range = load[span.peak()] - Math.min(load[span.from()], load[span.to()]);
        return slow
                ? Kind.PAUSED
                : Math.abs(load[span.from()] - load[span.to()]) > UNEVEN * range ? Kind.UNEVEN : Kind.STEADY;
    }

    private boolean risesSlowly(Span span) {
        double[] time = buffer.column(Columns.TIME);
        double[] load = buffer.column(Columns.LOAD);
        double[] seconds = new double[10];
        for (int row = span.from(); row < span.to(); row++) {
            int tenth = (int) (10 * (load[row] - load[span.from()]) / (load[span.peak()] - load[span.from()]));
            if (row < span.peak() || tenth >= 9) {
                seconds[Math.max(0, Math.min(9, tenth))] += time[row + 1] - time[row];
            }
        }
        double dwell = timing.usualDuration() / 2;
        return seconds[9] > dwell
                && Arrays.stream(seconds).filter(each -> each > dwell).count() >= SLOW_TENTHS;
    }
}

package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.signal.PeakValleyDetector;
import org.jspecify.annotations.Nullable;

/** Cuts cycles at the valleys of the controlled signal. A cycle counts once the signal has turned from its peak. */
final class ValleyCutter extends CycleCutter {
    private PeakValleyDetector detector = new PeakValleyDetector();
    private boolean pastPeak;

    @Override
    @Nullable
    Span take(int row, double value, double band) {
        PeakValleyDetector.Step step = detector.accept(value, band);
        Span ended = null;
        if (step == PeakValleyDetector.Step.PEAK) {
            peak = furthest;
            pastPeak = true;
            counted++;
        } else if (step == PeakValleyDetector.Step.VALLEY) {
            ended = open();
            start = furthest;
            peak = furthest;
            pastPeak = false;
        }
        furthest = step == PeakValleyDetector.Step.WITHIN ? furthest : row;
        return ended;
    }

    @Override
    @Nullable
    Span open() {
        return pastPeak ? new Span(start, peak, furthest, counted, counted, true) : null;
    }

    @Override
    long position() {
        return counted;
    }

    @Override
    long underWay() {
        return pastPeak ? counted : counted + 1;
    }

    @Override
    void changeSignal() {
        detector = new PeakValleyDetector();
    }

    @Override
    CycleCutter copy() {
        ValleyCutter copy = withRows(new ValleyCutter());
        copy.detector = detector.copy();
        copy.pastPeak = pastPeak;
        return copy;
    }
}

package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.Readings;
import io.beamwatch.config.rig.Rig;

/**
 * The controller's cycle number. In the frames of the controlled signal it cuts the cycles. From another source it comes
 * too late for that, and only sets the count when that has strayed.
 */
final class ControllerCount {
    /** Another source's number may be this many seconds old, and a cycle or two. */
    private static final double LATE_SECONDS = 2;

    private final int column;
    private final int otherSource;
    private final double tolerance;
    private double last = Double.NaN;

    ControllerCount(Rig rig, int signalSource, double frequency) {
        int channel = rig.cycleChannel();
        int source = channel < 0 ? -1 : Columns.sources(rig)[channel];
        column = channel < 0 ? -1 : Columns.ofChannel(channel);
        otherSource = source == signalSource ? -1 : source;
        tolerance = 2 + LATE_SECONDS * frequency;
    }

    /** The column of the numbers, or −1 if the cycles are to be cut at their valleys. */
    int columnToCutBy() {
        return otherSource < 0 ? column : -1;
    }

    /** Sets the count, if this frame has a number that it is too far from. */
    void correct(Readings readings, int frame, CycleTracker cycling) {
        if (readings.samples().source(frame) != otherSource) {
            return;
        }
        double number = readings.column(column)[frame];
        if (number >= 0 && number != last) {
            if (Double.isNaN(last) || Math.abs(number - (double) cycling.count()) > tolerance) {
                cycling.setCount(readings.time()[frame], (long) number);
            }
            last = number;
        }
    }
}

package io.beamwatch.acquisition.instrument.clock;

import io.beamwatch.acquisition.journal.Frames;
import java.util.Optional;

/** The run's time as the PC can tell it: the first source's latest, plus what has passed since that arrived. */
public final class RunClock {
    private boolean started;
    private double time;
    private long atNs;
    private boolean ledByDevice;
    private Optional<ClockFit.Line> fitted = Optional.empty();

    /** The run's time at an instant of {@link System#nanoTime}. The first to ask starts the run. */
    synchronized double at(long ns) {
        if (!started) {
            set(0, ns);
        }
        return Math.max(0, time + (ns - atNs) / 1e9);
    }

    public synchronized void set(double runTime, long ns) {
        started = true;
        time = runTime;
        atNs = ns;
    }

    /** Sets how the first source's clock runs against the PC's, if that is known yet. */
    synchronized void follow(Optional<ClockFit.Line> line) {
        ledByDevice = true;
        fitted = line;
    }

    /** The run's time against the PC's clock, without the jitter of arrivals. */
    synchronized Optional<ClockFit.Line> line() {
        return ledByDevice ? fitted : Optional.of(new ClockFit.Line(time, atNs / 1e9, 1));
    }

    /** The run's time now, without starting it. */
    public synchronized double now() {
        return started ? Frames.roundTime(at(System.nanoTime())) : 0;
    }
}

package io.beamwatch.acquisition.instrument;

import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import java.util.function.Consumer;

/**
 * Marks the frames that a broker had queued, for a source without a clock: their times are those of their arrival, and
 * say nothing of the test. MQTT does not show where a queue ends, so it ends where frames come at their usual rate again.
 */
final class BacklogMarker {
    private static final double WINDOW_SECONDS = 0.3;
    private static final double CATCHING_UP = 1.5;
    private static final int STEPS_REMEMBERED = 200;

    private final String source;
    private final Consumer<Event> events;
    private double meanStep;
    private int steps;
    private double lastTime = Double.NaN;
    private double from = Double.NaN;
    private double outageFrom;
    private boolean starting;
    private long frames;
    private long windowNs;
    private long framesInWindow;

    BacklogMarker(String source, Consumer<Event> events) {
        this.source = source;
        this.events = events;
    }

    boolean isOpen() {
        return starting || !Double.isNaN(from);
    }

    /** Called when the next frame is from the queue. */
    void start() {
        starting = Double.isNaN(from);
    }

    /** Called before each frame is passed on, with its time. */
    void frame(double time) {
        if (starting) {
            starting = false;
            from = time;
            outageFrom = lastTime;
            frames = 0;
            framesInWindow = 0;
            windowNs = System.nanoTime();
            events.accept(Event.of(
                    time,
                    EventKind.BACKLOG,
                    source,
                    "The broker sends what it kept for " + source + ". These readings are older than their times"));
        } else if (!isOpen() && time >= lastTime) {
            steps = Math.min(steps + 1, STEPS_REMEMBERED);
            // One gap must not pass for a slow rate.
            meanStep += (Math.min(time - lastTime, 2 + 4 * meanStep) - meanStep) / steps;
        }
        frames++;
        framesInWindow++;
        lastTime = time;
    }

    /** Ends the backlog if frames have stopped coming faster than usual, or if no more will come. */
    void check(boolean last) {
        double seconds = (System.nanoTime() - windowNs) / 1e9;
        if (Double.isNaN(from) || (seconds < WINDOW_SECONDS && !last)) {
            return;
        }
        boolean moreThanWasMissed = (double) frames * meanStep > CATCHING_UP * (lastTime - outageFrom);
        if (last || moreThanWasMissed || (double) framesInWindow * meanStep <= CATCHING_UP * seconds) {
            String text = "The backlog of " + source + " has ended, after about " + frames + " frames";
            Event end = Event.of(lastTime, EventKind.BACKLOG, source, text).with(Event.FROM, from);
            from = Double.NaN;
            events.accept(end);
        }
        windowNs = System.nanoTime();
        framesInWindow = 0;
    }
}

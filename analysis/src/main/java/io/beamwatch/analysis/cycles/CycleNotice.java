package io.beamwatch.analysis.cycles;

/**
 * Something that the count of cycles has found, and that belongs in the run's log.
 *
 * @param cycles how many were hidden, or else the cycle's number
 */
public record CycleNotice(Kind kind, double time, String text, long cycles) {
    public enum Kind {
        HIDDEN_CYCLES,
        STATIC_READING,
        CYCLES_DONE
    }
}

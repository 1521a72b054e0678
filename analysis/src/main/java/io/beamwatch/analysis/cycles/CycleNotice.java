package io.beamwatch.analysis.cycles;

/**
 * Something that the count of cycles has found, and that belongs in the run's log.
 *
 * @param subject the channel concerned, or empty
 * @param cycles how many were hidden, or else the cycle's number
 */
public record CycleNotice(Kind kind, double time, String subject, String text, long cycles) {
    public enum Kind {
        HIDDEN_CYCLES,
        STATIC_READING,
        CYCLES_DONE,
        /** Something that makes a result less sure. */
        CYCLE_WARNING,
        FINAL_STAGE
    }

    /** Takes a notice of the present frame. */
    interface Sink {
        void tell(Kind kind, String subject, String text, long cycles);
    }
}

package io.beamwatch.acquisition.exchange.importer.grid;

/** What a cell looks like. A column's cells together settle what one alone leaves open. */
enum CellKind {
    EMPTY,
    TEXT,
    /** A logger's word for no reading, such as NAN or OVER. */
    NO_READING,
    /** A date without a time of day. */
    DATE,
    CLOCK,
    SHORT_CLOCK,
    WHOLE,
    POINT,
    COMMA,
    /** Such as 1.234, where the point could also group thousands. */
    POINT_OR_THOUSANDS,
    COMMA_OR_THOUSANDS;

    boolean isNumber() {
        return compareTo(WHOLE) >= 0;
    }

    /** Whether it is a number, a date or a time. */
    boolean isValue() {
        return compareTo(DATE) >= 0;
    }
}

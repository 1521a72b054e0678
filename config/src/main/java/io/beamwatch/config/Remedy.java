package io.beamwatch.config;

/** What the user can do about a {@link Finding}. The command line words it as an option, and the page as a control. */
public enum Remedy {
    CHOOSE_TABLE,
    CHOOSE_OR_JOIN_TABLES,
    JOIN_TABLES,
    CHOOSE_ENCODING,
    CHOOSE_SEPARATOR,
    CHOOSE_DECIMAL_MARK,
    CHOOSE_DATE_ORDER,
    SET_INTERVAL,
    CHOOSE_TIME_COLUMN,
    CHOOSE_CYCLE_COLUMN,
    USE_PROPOSAL,
    IMPORT_FILE,
    LIST_PORTS,
    ASK_INSTRUMENT,
    START_TEST_FILE,
    REPLACE_TEST_FILE,
    SHOW_TEST_FILE,
    COUNT_BY_RAINFLOW,
    CHOOSE_SERIES,
    AMEND_RUN,
    LIST_CHANGES,
    GO_BACK,
    LIST_FAULTS
}

package io.beamwatch.acquisition.exchange.importer.tdms;

/** What is wrong with a TDMS file, before its name is put in front. */
final class TdmsFormatException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TdmsFormatException(String problem) {
        super(problem);
    }

    static void unless(boolean valid, String problem) {
        if (!valid) {
            throw new TdmsFormatException(problem);
        }
    }
}

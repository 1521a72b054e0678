package io.beamwatch.acquisition.exchange.importer.tdms;

/** What is wrong with a TDMS file, before its name is put in front. */
final class TdmsFormatException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TdmsFormatException(String problem) {
        super(problem);
    }

    static void unless(boolean sound, String problem) {
        if (!sound) {
            throw new TdmsFormatException(problem);
        }
    }
}

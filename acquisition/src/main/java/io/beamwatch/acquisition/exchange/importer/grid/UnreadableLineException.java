package io.beamwatch.acquisition.exchange.importer.grid;

/** What is wrong with a line, before the name of its file is put in front. */
final class UnreadableLineException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnreadableLineException(long line, String problem) {
        super(line + ": " + problem);
    }
}

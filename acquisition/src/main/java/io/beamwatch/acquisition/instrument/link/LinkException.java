package io.beamwatch.acquisition.instrument.link;

import io.beamwatch.config.Finding;
import io.beamwatch.config.Remedy;
import java.io.IOException;

/** A failure to reach an instrument, with a remedy that each front words in its own way. */
public final class LinkException extends IOException {
    private static final long serialVersionUID = 1;

    private final Remedy remedy;

    public LinkException(String message, Remedy remedy) {
        super(message);
        this.remedy = remedy;
    }

    /** The message of any failure, with its remedy if it has one. */
    public static Finding finding(IOException failure) {
        String text = String.valueOf(failure.getMessage());
        return failure instanceof LinkException link ? Finding.of(text, link.remedy) : Finding.of(text);
    }
}

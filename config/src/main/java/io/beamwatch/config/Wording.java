package io.beamwatch.config;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/** Names and texts in the forms that files, messages and terminals need. */
public final class Wording {
    private Wording() {}

    /** A constant as a test file and JSON spell it: {@code aci-440} for {@code ACI_440}. */
    public static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A text with nothing in it that could end a line or a header, or control a terminal. */
    public static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }

    /** Says why a user's file could not be read. */
    public static InputException unreadable(Path file, IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "there is no such file"
                : cause instanceof AccessDeniedException
                        ? "you have no permission to read it"
                        : "cannot be read: " + cause.getMessage();
        return new InputException(file + ": " + reason, cause);
    }
}

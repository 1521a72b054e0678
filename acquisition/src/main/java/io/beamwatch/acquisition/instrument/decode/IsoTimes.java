package io.beamwatch.acquisition.instrument.decode;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a date and time as ISO 8601 writes it, or a time of day. */
public final class IsoTimes {
    /** Also with slashes in the date, or a space before the time. */
    static final String SHAPE = "(?:(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)[T ])?(\\d\\d?):(\\d\\d):(\\d\\d)([.,]\\d{1,9})?"
            + "(Z|[+-]\\d\\d(?::?\\d\\d)?)?";

    private static final Pattern WRITTEN = Pattern.compile("\\s*+\"?" + SHAPE + "\"?\\s*+");

    private IsoTimes() {}

    /** Seconds since 1970, or since midnight if there is no date. Without an offset, the clock is read as it stands. */
    public static OptionalDouble seconds(String text) {
        Matcher parts = WRITTEN.matcher(text);
        if (!parts.matches()) {
            return OptionalDouble.empty();
        }
        try {
            LocalDate day = parts.group(1) == null
                    ? LocalDate.EPOCH
                    : LocalDate.of(whole(parts, 1), whole(parts, 2), whole(parts, 3));
            LocalTime time = LocalTime.of(whole(parts, 4), whole(parts, 5), whole(parts, 6));
            ZoneOffset offset = parts.group(8) == null ? ZoneOffset.UTC : ZoneOffset.of(parts.group(8));
            double fraction = parts.group(7) == null
                    ? 0
                    : Double.parseDouble(parts.group(7).replace(',', '.'));
            return OptionalDouble.of((double) day.toEpochSecond(time, offset) + fraction);
        } catch (DateTimeException e) {
            return OptionalDouble.empty();
        }
    }

    private static int whole(Matcher parts, int group) {
        return Integer.parseInt(parts.group(group));
    }
}

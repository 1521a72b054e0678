package io.beamwatch.acquisition.instrument.decode;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads a field that is more than plain digits: with spaces, quotes or an exponent, or a word for no reading. */
public final class NumberFields {
    /** SCPI instruments report an overload as 9.9E37, and no reading as 9.91E37. */
    private static final double OVERLOAD = 9.8999e37;

    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern NO_READING =
            Pattern.compile("(?i)[+-]?(nan|ovf|inf|infinity|ol|over|overload|overflow|null|none|n/a|)");

    private NumberFields() {}

    /** Whether a raw value is a measurement, and not missing or an overload code. */
    public static boolean isReading(double raw) {
        return Math.abs(raw) < OVERLOAD;
    }

    /** The number; NaN if the field says that there is none; nothing if it is other text. */
    static OptionalDouble parse(String field, char decimal) {
        String text = field.strip();
        if (text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"")) {
            text = text.substring(1, text.length() - 1).strip();
        }
        if (decimal != '.' && text.indexOf('.') >= 0) {
            return OptionalDouble.empty();
        }
        text = text.replace(decimal, '.');
        if (text.length() <= 64 && NUMBER.matcher(text).matches()) {
            return OptionalDouble.of(Double.parseDouble(text));
        }
        return NO_READING.matcher(text).matches() ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
    }
}

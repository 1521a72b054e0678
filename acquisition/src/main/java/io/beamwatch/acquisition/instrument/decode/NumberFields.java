package io.beamwatch.acquisition.instrument.decode;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads a field that is more than plain digits, and holds the one list of words and codes for no reading. */
public final class NumberFields {
    /** No converter counts so far. SCPI instruments report an overload as 9.9E37, and weighing indicators as 9999999E+19. */
    private static final double OVERLOAD = 1e20;

    private static final Pattern NUMBER = Pattern.compile("([+-] *+)?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    /** What instruments, loggers, spreadsheets and C libraries write in place of a reading, without any sign. */
    static final String NO_READING_WORD = "(?i:nan|inf(?:inity)?|∞|ovf|ovld?|o\\.?l\\.?"
            + "|(?:over|under) ?(?:load|flow|range)?|open|burnout|err(?:or)?|n/?a|n\\.a\\.|null|none"
            + "|1\\.#[a-z]+\\d*|#[a-z/0]+[!?]|#n/?[av])";

    private static final Pattern NO_READING = Pattern.compile("[-+]?" + NO_READING_WORD + "|[-+*#?–—]*");

    /** Two whole numbers around a comma, with a sign, a unit or another separator that shows them to be one. */
    private static final Pattern DECIMAL_COMMA = Pattern.compile(
            "\\+ *+\\d++,\\d|(?<![\\d,])\\d++,\\d++(?: *+[\\p{L}°]|[eE][+-]?\\d|[; \\t]++[+-]? *+\\d++,\\d)|(?<![\\d,])(?:0|[1-9]\\d*+),0\\d");

    private NumberFields() {}

    /** Whether a text in which a comma separates the fields seems to use it as the decimal sign. */
    static boolean hasDecimalComma(String text) {
        return text.indexOf('.') < 0 && DECIMAL_COMMA.matcher(text).find();
    }

    /** Whether a raw value is a measurement, and not missing or an overload code. */
    public static boolean isReading(double raw) {
        return Math.abs(raw) < OVERLOAD;
    }

    /** Whether a whole field says that there is no reading: it is empty, a word such as OVER, or marks such as ---. */
    public static boolean isNoReading(String field) {
        return NO_READING.matcher(field.replace(',', '.')).matches();
    }

    /** The number; NaN if the field says that there is none; nothing if it is other text. */
    static OptionalDouble parse(String field, char decimal) {
        String text = field.strip();
        if (text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"")) {
            text = text.substring(1, text.length() - 1).strip();
        }
        String number = text.replace(decimal, '.').replace('−', '-');
        if ((decimal == '.' || text.indexOf('.') < 0)
                && number.length() <= 64
                && NUMBER.matcher(number).matches()) {
            return OptionalDouble.of(Double.parseDouble(number.replace(" ", "")));
        }
        return isNoReading(text) ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
    }
}

package io.beamwatch.acquisition.instrument.decode;

import io.beamwatch.config.table.NoReading;
import io.beamwatch.config.table.grid.NumberScanner;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads a field of an instrument's line that is more than plain digits. */
final class NumberFields {
    /** Two whole numbers around a comma, with a sign, a unit or another separator that shows them to be one. */
    private static final Pattern DECIMAL_COMMA = Pattern.compile(
            "\\+ *+\\d++,\\d|(?<![\\d,])\\d++,\\d++(?: *+[\\p{L}°]|[eE][+-]?\\d|[; \\t]++[+-]? *+\\d++,\\d)|(?<![\\d,])(?:0|[1-9]\\d*+),0\\d");

    private NumberFields() {}

    /** Whether a text in which a comma separates the fields seems to use it as the decimal sign. */
    static boolean hasDecimalComma(String text) {
        return text.indexOf('.') < 0 && DECIMAL_COMMA.matcher(text).find();
    }

    /** The number; NaN if the field says that there is none; nothing if it is other text. */
    static OptionalDouble parse(String field, char decimal) {
        String text = field.strip();
        if (text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"")) {
            text = text.substring(1, text.length() - 1).strip();
        }
        OptionalDouble number = NumberScanner.parse(text.replace('−', '-'), decimal);
        return number.isEmpty() && NoReading.isWord(text) ? OptionalDouble.of(Double.NaN) : number;
    }
}

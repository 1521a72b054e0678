package io.beamwatch.config.table.grid;

import com.fasterxml.jackson.core.io.NumberInput;
import io.beamwatch.config.PowersOfTen;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a number with either decimal mark, to the nearest double. In the usual case it allocates no memory. */
public final class NumberScanner {

    private static final Pattern GROUPED = Pattern.compile(
            "([-+−]?[1-9]\\d{0,2})([.,'’ \\u00A0\\u202F])(\\d{3}(?:\\2\\d{3}){0,6})(?:(?!\\2)([.,])(\\d+))?");
    private static final int MAX_LENGTH = 64;

    /** The decimal mark, or 0 while it may be either. */
    private final char decimal;

    private double value;

    /** Whether the last text started with digits, and is no date or time. */
    private boolean mayBeGrouped;

    NumberScanner(char decimal) {
        this.decimal = decimal;
    }

    /** The number that a whole text is, if it has this decimal mark and no marks for thousands. */
    public static OptionalDouble parse(String text, char decimal) {
        NumberScanner scanner = new NumberScanner(decimal);
        boolean number = !text.isEmpty() && scanner.scanPlain(text.toCharArray(), 0, text.length()) != CellKind.TEXT;
        return number ? OptionalDouble.of(scanner.value) : OptionalDouble.empty();
    }

    /** The number last scanned. */
    double value() {
        return value;
    }

    /** The kind of number in a range of at least one character, or TEXT. */
    CellKind scan(char[] chars, int from, int to) {
        CellKind kind = scanPlain(chars, from, to);
        return kind == CellKind.TEXT && mayBeGrouped ? grouped(new String(chars, from, to - from)) : kind;
    }

    private CellKind scanPlain(char[] chars, int from, int to) {
        mayBeGrouped = false;
        if (to - from > MAX_LENGTH) {
            return CellKind.TEXT;
        }
        boolean negative = chars[from] == '-' || chars[from] == '−';
        int first = negative || chars[from] == '+' ? from + 1 : from;
        while (first < to && chars[first] == ' ') {
            // Graphtec sets the sign apart from the digits.
            first++;
        }
        long mantissa = 0;
        int mark = -1;
        int at = first;
        for (; at < to; at++) {
            char c = chars[at];
            if (c >= '0' && c <= '9') {
                mantissa = mantissa * 10 + (c - '0');
            } else if (mark < 0 && (c == '.' || c == ',') && (decimal == 0 || c == decimal)) {
                mark = at;
            } else {
                break;
            }
        }
        int digits = at - first - (mark < 0 ? 0 : 1);
        if (digits == 0) {
            return CellKind.TEXT;
        }
        int exponent = at == to ? 0 : exponent(chars, at, to);
        if (exponent == Integer.MIN_VALUE) {
            mayBeGrouped = "-/:".indexOf(chars[at]) < 0;
            return CellKind.TEXT;
        }
        int places = mark < 0 ? 0 : at - mark - 1;
        int power = exponent - places;
        if (digits <= 18 && mantissa < 1L << 53 && Math.abs(power) <= PowersOfTen.HIGHEST) {
            // Both operands are exact, so the one rounding gives the nearest double.
            value = power < 0 ? mantissa / PowersOfTen.of(-power) : mantissa * PowersOfTen.of(power);
        } else {
            value = NumberInput.parseDouble(new String(chars, first, to - first).replace(',', '.'), true);
        }
        value = negative ? -value : value;
        if (Double.isInfinite(value)) {
            return CellKind.NO_READING;
        } else if (mark < 0) {
            return CellKind.WHOLE;
        }
        boolean ambiguous = decimal == 0 && places == 3 && at == to && digits > 3 && digits <= 6 && chars[first] != '0';
        if (chars[mark] == '.') {
            return ambiguous ? CellKind.POINT_OR_THOUSANDS : CellKind.POINT;
        }
        return ambiguous ? CellKind.COMMA_OR_THOUSANDS : CellKind.COMMA;
    }

    /** The value of an exponent such as E-05, or {@link Integer#MIN_VALUE} if the text is not one. */
    private static int exponent(char[] chars, int from, int to) {
        int at = from + 1;
        boolean negative = at < to && chars[at] == '-';
        at += negative || (at < to && chars[at] == '+') ? 1 : 0;
        if ((chars[from] != 'e' && chars[from] != 'E') || at == to || to - at > 4) {
            return Integer.MIN_VALUE;
        }
        int exponent = 0;
        for (; at < to; at++) {
            if (chars[at] < '0' || chars[at] > '9') {
                return Integer.MIN_VALUE;
            }
            exponent = exponent * 10 + (chars[at] - '0');
        }
        return negative ? -exponent : exponent;
    }

    private CellKind grouped(String text) {
        Matcher parts = GROUPED.matcher(text);
        if (!parts.matches()) {
            return CellKind.TEXT;
        }
        char group = parts.group(2).charAt(0);
        String mark = parts.group(4);
        if (group == decimal || (decimal != 0 && mark != null && mark.charAt(0) != decimal)) {
            return CellKind.TEXT;
        }
        value = Double.parseDouble(parts.group(1).replace('−', '-')
                + parts.group(3).replace(parts.group(2), "")
                + (mark == null ? "" : "." + parts.group(5)));
        return group == '.' || ",".equals(mark)
                ? CellKind.COMMA
                : group == ',' || mark != null ? CellKind.POINT : CellKind.WHOLE;
    }
}

package io.beamwatch.acquisition.exchange.importer.grid;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * Reads a date, a time or both as seconds: 2024-04-19T14:37:37.2+02:00, 19.04.2024 14:37, 4/19/2024 2:37:37:233 PM,
 * 19-Apr-24 14:37:37, 14:37:37,2 or 37:37,2. A time without a zone is taken as UTC.
 */
final class ClockScanner {
    private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec ";
    private static final int MOST_PARTS = 9;

    private final Optional<Boolean> monthFirst;
    private final double[] parts = new double[MOST_PARTS];
    private final int[] digits = new int[MOST_PARTS];

    /** The sign that stands before each part. */
    private final char[] before = new char[MOST_PARTS + 1];

    private int count;
    private int namedMonth;
    private char halfOfDay;
    private double value;

    ClockScanner(LayoutHints hints) {
        monthFirst = hints.monthFirst();
    }

    /** The seconds last scanned. */
    double value() {
        return value;
    }

    /** What kind of date or time some characters are, or TEXT. */
    CellKind scan(char[] chars, int from, int to) {
        if (to - from > 64 || !split(chars, from, to) || count < 2) {
            return CellKind.TEXT;
        }
        value = 0;
        if (before[1] == ':') {
            return time(0);
        }
        CellKind date = count < 3 ? CellKind.TEXT : date();
        if (date == CellKind.TEXT || count == 3) {
            return date == CellKind.TEXT ? date : CellKind.DATE;
        }
        return count > 4 && before[4] == ':' && time(3) != CellKind.TEXT ? date : CellKind.TEXT;
    }

    private boolean split(char[] chars, int from, int to) {
        count = 0;
        namedMonth = -1;
        halfOfDay = 0;
        Arrays.fill(before, ' ');
        for (int at = from; at < to; ) {
            int start = at;
            if (count == MOST_PARTS && Character.isLetterOrDigit(chars[at])) {
                return false;
            } else if (chars[at] >= '0' && chars[at] <= '9') {
                parts[count] = 0;
                for (; at < to && chars[at] >= '0' && chars[at] <= '9'; at++) {
                    parts[count] = parts[count] * 10 + (chars[at] - '0');
                }
                digits[count++] = at - start;
            } else if (Character.isLetter(chars[at])) {
                while (at < to && Character.isLetter(chars[at])) {
                    at++;
                }
                if (!word(new String(chars, start, at - start).toLowerCase(Locale.ROOT))) {
                    return false;
                }
            } else if (count > 0 && "-/.,:+ _\u00A0\u202F".indexOf(chars[at]) >= 0) {
                before[count] = chars[at++];
            } else {
                return false;
            }
        }
        return true;
    }

    private boolean word(String word) {
        int month = word.length() < 3 ? -1 : MONTHS.indexOf(word.substring(0, 3) + " ");
        if (month >= 0 && count < 2) {
            namedMonth = count;
            parts[count] = 1 + month / 4.0;
            digits[count++] = 2;
            return true;
        } else if (word.equals("am") || word.equals("pm")) {
            halfOfDay = word.charAt(0);
            return true;
        }
        return count >= 3 && (word.equals("t") || word.equals("z") || word.equals("utc"));
    }

    private CellKind date() {
        boolean yearFirst = digits[0] == 4;
        if (namedMonth < 0 && (before[1] != before[2] || "-/.".indexOf(before[1]) < 0)) {
            return CellKind.TEXT;
        } else if (digits[1] > 2 || (yearFirst ? digits[2] > 2 : digits[0] > 2 || (digits[2] != 2 && digits[2] != 4))) {
            return CellKind.TEXT;
        }
        CellKind kind = yearFirst || namedMonth >= 0 || before[1] == '.' ? CellKind.CLOCK : order();
        boolean swapped = namedMonth == 0
                || kind == CellKind.MONTH_FIRST
                || (kind == CellKind.DAY_OR_MONTH_FIRST && monthFirst.orElse(false));
        int year = (int) (yearFirst ? parts[0] : parts[2] + (digits[2] == 2 ? 2000 : 0));
        int month = (int) parts[swapped ? 0 : 1];
        int day = (int) parts[yearFirst ? 2 : swapped ? 1 : 0];
        if (month < 1 || month > 12 || day < 1 || day > Month.of(month).length(Year.isLeap(year))) {
            return CellKind.TEXT;
        }
        value = LocalDate.of(year, month, day).toEpochDay() * 86_400.0;
        return kind;
    }

    private CellKind order() {
        return parts[0] > 12 ? CellKind.DAY_FIRST : parts[1] > 12 ? CellKind.MONTH_FIRST : CellKind.DAY_OR_MONTH_FIRST;
    }

    /** Adds the time whose first part is given. */
    private CellKind time(int first) {
        int at = first + 2;
        boolean hasSeconds = at < count && before[at] == ':';
        double seconds = hasSeconds ? parts[at++] : 0;
        boolean hasFraction = at < count && ".,:".indexOf(before[at]) >= 0;
        // After a colon, as BenchLink writes it, come milliseconds.
        double fraction = hasFraction ? parts[at] / Math.pow(10, Math.max(digits[at], before[at] == ':' ? 3 : 0)) : 0;
        at += hasFraction ? 1 : 0;
        if (at < count && first > 0 && (before[at] == '+' || before[at] == '-')) {
            double zone = digits[at] == 4 ? parts[at] : parts[at] * 100 + (at + 1 < count ? parts[at + 1] : 0);
            value -= (before[at] == '+' ? 60 : -60) * (Math.floor(zone / 100) * 60 + zone % 100);
            at = count;
        }
        if (at < count || parts[first + 1] >= 60 || seconds > 60 || digits[first] > 6) {
            return CellKind.TEXT;
        } else if (!hasSeconds && first == 0 && halfOfDay == 0) {
            value = parts[0] * 60 + parts[1] + fraction;
            return CellKind.SHORT_CLOCK;
        }
        double hours = halfOfDay == 0 ? parts[first] : parts[first] % 12 + (halfOfDay == 'p' ? 12 : 0);
        value += hours * 3600 + parts[first + 1] * 60 + seconds + fraction;
        return CellKind.CLOCK;
    }
}

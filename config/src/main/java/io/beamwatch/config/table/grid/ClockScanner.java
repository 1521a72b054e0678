package io.beamwatch.config.table.grid;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Reads a date, a time or both as seconds: 2024-04-19T14:37:37.2+02:00, 19.04.2024 14.37.37, 4/19/2024 2:37:37:233 PM,
 * 19-Apr-24 14:37:37, 14:37:37,2 or 37:37,2. A time without a zone is taken as UTC.
 */
final class ClockScanner {
    private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec ";
    private static final int MAX_PARTS = 9;
    private static final List<DateOrder> ORDERS = List.of(DateOrder.values());

    private final Optional<DateOrder> given;
    private final double[] parts = new double[MAX_PARTS];
    private final int[] digits = new int[MAX_PARTS];

    /** The separator before each part. */
    private final char[] before = new char[MAX_PARTS + 1];

    private int count;
    private int namedMonth;
    private char halfOfDay;
    private double value;

    ClockScanner(Optional<DateOrder> given) {
        this.given = given;
    }

    /** A date or a time as seconds, or NaN. */
    static double seconds(String text, Optional<DateOrder> order) {
        ClockScanner scanner = new ClockScanner(order);
        return scanner.scan(text.toCharArray(), 0, text.length()) == CellKind.TEXT ? Double.NaN : scanner.value;
    }

    /** The date at the start of a text, as days since 1970, for each order in which it is valid. */
    static Map<DateOrder, Double> days(String text) {
        ClockScanner scanner = new ClockScanner(Optional.empty());
        Map<DateOrder, Double> days = new EnumMap<>(DateOrder.class);
        if (scanner.scan(text.toCharArray(), 0, text.length()) != CellKind.TEXT && scanner.before[1] != ':') {
            ORDERS.forEach(order -> days.put(order, scanner.day(order)));
            days.values().removeIf(day -> day.isNaN());
        }
        return days;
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
        double day = count < 3 ? Double.NaN : day(given.orElse(DateOrder.DMY));
        for (int i = 0; i < ORDERS.size() && count >= 3 && Double.isNaN(day); i++) {
            day = day(ORDERS.get(i));
        }
        value = day * 86_400;
        if (Double.isNaN(day) || count == 3) {
            return Double.isNaN(day) ? CellKind.TEXT : CellKind.DATE;
        }
        if (count > 5 && before[4] == '.' && before[5] == '.') {
            before[4] = ':';
            before[5] = ':';
        }
        return count > 4 && before[4] == ':' ? time(3) : CellKind.TEXT;
    }

    private boolean split(char[] chars, int from, int to) {
        count = 0;
        namedMonth = -1;
        halfOfDay = 0;
        Arrays.fill(before, ' ');
        for (int at = from; at < to; ) {
            int start = at;
            if (count == MAX_PARTS && Character.isLetterOrDigit(chars[at])) {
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

    /** Days since 1970, or NaN if this order does not fit. A full year or a month's name allows only one order. */
    private double day(DateOrder order) {
        DateOrder fixed = digits[0] == 4 ? DateOrder.YMD : namedMonth == 0 ? DateOrder.MDY : DateOrder.DMY;
        boolean fits = (digits[0] == 4 || namedMonth >= 0)
                ? order == fixed
                : order != DateOrder.MDY || before[1] != '.' || given.equals(Optional.of(order));
        int yearAt = order == DateOrder.YMD ? 0 : 2;
        int monthAt = order == DateOrder.MDY ? 0 : 1;
        int dayAt = 3 - yearAt - monthAt;
        if (!fits || (namedMonth < 0 && (before[1] != before[2] || "-/.".indexOf(before[1]) < 0))) {
            return Double.NaN;
        } else if (digits[monthAt] > 2 || digits[dayAt] > 2 || (digits[yearAt] != 2 && digits[yearAt] != 4)) {
            return Double.NaN;
        }
        int year = (int) parts[yearAt] + (digits[yearAt] == 2 ? 2000 : 0);
        int month = (int) parts[monthAt];
        int day = (int) parts[dayAt];
        return month < 1 || month > 12 || day < 1 || day > Month.of(month).length(Year.isLeap(year))
                ? Double.NaN
                : (double) LocalDate.of(year, month, day).toEpochDay();
    }

    /** Adds the time of day that starts at this part. */
    private CellKind time(int first) {
        int at = first + 2;
        boolean hasSeconds = at < count && before[at] == ':';
        double seconds = hasSeconds ? parts[at++] : 0;
        boolean hasFraction = at < count && ".,:".indexOf(before[at]) >= 0;
        // BenchLink writes milliseconds after a colon.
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

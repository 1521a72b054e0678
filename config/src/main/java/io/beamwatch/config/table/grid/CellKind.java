package io.beamwatch.config.table.grid;

import java.util.Optional;
import java.util.function.Predicate;

/** What a cell looks like. If one cell is ambiguous, the other cells decide. */
public enum CellKind {
    EMPTY,
    TEXT,
    /** A logger's word for no reading, such as NAN or OVER. */
    NO_READING,
    /** A date without a time of day. */
    DATE,
    CLOCK,
    SHORT_CLOCK,
    WHOLE,
    POINT,
    COMMA,
    /** Such as 1.234, where the point could also group thousands. */
    POINT_OR_THOUSANDS,
    COMMA_OR_THOUSANDS;

    public boolean isNumber() {
        return compareTo(WHOLE) >= 0;
    }

    /** Whether, of the kinds that were seen in a file, one has a mark that cannot group thousands. */
    static boolean showsDecimalMark(Predicate<CellKind> seen) {
        return seen.test(POINT) || seen.test(COMMA);
    }

    /** A file's decimal mark, if the other mark groups thousands and was wrongly read as a decimal mark too. */
    static Optional<Character> markBesideThousands(Predicate<CellKind> seen) {
        boolean point = seen.test(POINT);
        return point != seen.test(COMMA) && seen.test(point ? COMMA_OR_THOUSANDS : POINT_OR_THOUSANDS)
                ? Optional.of(point ? '.' : ',')
                : Optional.empty();
    }

    boolean mayGroupThousands() {
        return compareTo(POINT_OR_THOUSANDS) >= 0;
    }

    /** Whether it is a number, a date or a time. */
    boolean isValue() {
        return compareTo(DATE) >= 0;
    }
}

package io.beamwatch.config.table.grid;

import java.nio.charset.Charset;
import java.util.Optional;

/**
 * What the user says about a file, for when the file is ambiguous.
 *
 * @param separator a space stands for any run of spaces and tabs
 * @param dates how to read 01/02/03
 * @param join whether tables with the same columns are one, even where time starts again
 */
public record LayoutHints(
        Optional<Charset> encoding,
        Optional<Character> separator,
        Optional<Character> decimal,
        Optional<DateOrder> dates,
        boolean join) {
    public static final LayoutHints NONE =
            new LayoutHints(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), false);

    LayoutHints withDecimal(char mark) {
        return new LayoutHints(encoding, separator, Optional.of(mark), dates, join);
    }

    public LayoutHints withSeparator(char sign) {
        return new LayoutHints(encoding, Optional.of(sign), decimal, dates, join);
    }

    LayoutHints withDates(DateOrder order) {
        return new LayoutHints(encoding, separator, decimal, Optional.of(order), join);
    }
}

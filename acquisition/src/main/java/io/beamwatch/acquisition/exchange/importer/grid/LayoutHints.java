package io.beamwatch.acquisition.exchange.importer.grid;

import java.nio.charset.Charset;
import java.util.Optional;

/**
 * What the user says about a file, to settle what the file leaves open.
 *
 * @param separator a space stands for any run of spaces and tabs
 * @param monthFirst whether 01/02/2024 is in January
 * @param join whether tables with the same columns are one, even where time starts again
 */
public record LayoutHints(
        Optional<Charset> encoding,
        Optional<Character> separator,
        Optional<Character> decimal,
        Optional<Boolean> monthFirst,
        boolean join) {
    public static final LayoutHints NONE =
            new LayoutHints(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), false);

    LayoutHints withDecimal(char mark) {
        return new LayoutHints(encoding, separator, Optional.of(mark), monthFirst, join);
    }

    LayoutHints withSeparator(char sign) {
        return new LayoutHints(encoding, Optional.of(sign), decimal, monthFirst, join);
    }

    LayoutHints withMonthFirst() {
        return new LayoutHints(encoding, separator, decimal, Optional.of(true), join);
    }
}

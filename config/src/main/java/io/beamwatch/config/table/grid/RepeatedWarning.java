package io.beamwatch.config.table.grid;

import io.beamwatch.config.Finding;
import io.beamwatch.config.InputException;
import java.util.Optional;

/** A warning that may apply to many lines, and is given once. */
final class RepeatedWarning {
    private long count;
    private long line;
    private String example = "";

    /** Counts a whole line. */
    void add(GridRow row) {
        add(row, -1);
    }

    /** Counts a cell. */
    void add(GridRow row, int column) {
        if (count++ == 0) {
            line = row.line();
            example = GridRow.quote(column < 0 ? row.text() : row.text(column));
        }
    }

    /** Whether the first counted cell contains a decimal number, a time or a date, or has digits and no letter. */
    boolean holdsMeasure() {
        return example.matches(".*(?<![\\w.-])-?\\d+([.,:]|[-/]\\w+[-/])\\d.*|\\P{L}*\\d\\P{L}*");
    }

    long count() {
        return count;
    }

    /** Such as: line 12 ("Max") and 3 more: left out. */
    Optional<Finding> message(String what) {
        String more = count > 1 ? " and " + (count - 1) + " more" : "";
        return count == 0
                ? Optional.empty()
                : Optional.of(Finding.of("line " + line + " (" + example + ")" + more + ": " + what)
                        .at("", (int) line));
    }

    InputException refuse(Finding problem) {
        return InputException.onLine(line, problem.reworded(text -> example + " " + text));
    }
}

package io.beamwatch.config.read;

import io.beamwatch.config.TitleBlock;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/** Reads {@code report}. */
final class TitleBlockReader {
    private TitleBlockReader() {}

    static TitleBlock read(TypedNode report) {
        return new TitleBlock(
                report.get("lab").text(""),
                report.get("project").text(""),
                report.get("operator").text(""),
                report.get("cast").optional(TitleBlockReader::date).flatMap(date -> date));
    }

    private static Optional<LocalDate> date(TypedNode date) {
        try {
            return Optional.of(LocalDate.parse(date.text().strip()));
        } catch (DateTimeParseException e) {
            date.refuse("write the year, month and day, as in 2024-03-15");
            return Optional.empty();
        }
    }
}

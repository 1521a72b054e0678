package io.beamwatch.acquisition.journal;

import io.beamwatch.config.rig.Format;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of the numbers in a frame.
 *
 * @param position from 1, or 0 where the format has no positions
 * @param name empty where the instrument gives none
 */
public record Field(int position, String name) {
    public static Field at(int position) {
        return new Field(position, "");
    }

    public static Field named(String name) {
        return new Field(0, name);
    }

    /** The index of the field that a test file means by a name or position, or -1. */
    public static int find(List<Field> fields, String wanted, Format format) {
        int numbered = wanted.matches("\\d{1,4}") ? Integer.parseInt(wanted) : -1;
        int listed = format instanceof Format.Lines lines && lines.position(wanted) > 0 ? lines.position(wanted) : -1;
        return Stream.<Predicate<Field>>of(
                        field -> field.name.equals(wanted),
                        field -> field.position > 0 && field.name.equalsIgnoreCase(wanted),
                        field -> field.name.isEmpty() && field.position == listed,
                        field -> field.position > 0 && field.position == numbered)
                .flatMap(matches -> IntStream.range(0, fields.size())
                        .filter(index -> matches.test(fields.get(index)))
                        .boxed())
                .findFirst()
                .orElse(-1);
    }
}

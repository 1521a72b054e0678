package io.beamwatch.config.read;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** American sizes of bars, written #5 or No. 5. */
public final class BarSize {
    private static final Pattern WRITTEN = Pattern.compile("(?i)(?:#|No\\.?) ?(\\d{1,3})(?: bars?)?");

    /** The nominal areas in square inches, from ASTM A615. No. 2 is the plain quarter-inch bar. */
    private static final Map<Integer, Double> AREAS = Map.ofEntries(
            Map.entry(2, 0.05),
            Map.entry(3, 0.11),
            Map.entry(4, 0.20),
            Map.entry(5, 0.31),
            Map.entry(6, 0.44),
            Map.entry(7, 0.60),
            Map.entry(8, 0.79),
            Map.entry(9, 1.00),
            Map.entry(10, 1.27),
            Map.entry(11, 1.56),
            Map.entry(14, 2.25),
            Map.entry(18, 4.00));

    private BarSize() {}

    /** The size that has exactly this area, such as #5. */
    public static Optional<String> named(double area) {
        return AREAS.entrySet().stream()
                .filter(size -> Math.abs(size.getValue() * 25.4 * 25.4 / area - 1) < 1e-9)
                .map(size -> "#" + size.getKey())
                .findFirst();
    }

    /** The area of one bar, if a diameter is given as a size. */
    static OptionalDouble area(TypedNode diameter) {
        Matcher size = WRITTEN.matcher(diameter.text(""));
        if (!size.matches()) {
            return OptionalDouble.empty();
        }
        Double area = AREAS.get(Integer.valueOf(size.group(1)));
        return OptionalDouble.of(
                area == null
                        ? diameter.refuse(
                                "the sizes are #2 to #11, #14 and #18, in eighths of an inch: for a metric bar give its diameter")
                        : area * 25.4 * 25.4);
    }
}

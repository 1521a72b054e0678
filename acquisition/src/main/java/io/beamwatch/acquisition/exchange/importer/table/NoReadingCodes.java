package io.beamwatch.acquisition.exchange.importer.table;

import io.beamwatch.acquisition.instrument.decode.NumberFields;
import io.beamwatch.config.Finding;
import io.beamwatch.config.units.Unit;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Takes out of one column the numbers that loggers write for no reading, such as Campbell's −7999. A sensor could give
 * such a number too, so it counts only in a column that ends at one, and where the values jump to it.
 */
public final class NoReadingCodes {
    private static final Set<Double> SIZES =
            Set.of(6999.0, 7999.0, 9999.0, 9999.9, 9999.99, 99_999.0, 999_999.0, 2_147_483_647.0, 2_147_483_648.0);

    /** The least change, as a share of the code, that is a jump. */
    private static final double JUMP = 0.01;

    private final Column column;
    private final boolean low;
    private final boolean high;
    private final Set<Double> found = new TreeSet<>();
    private double last = Double.NaN;
    private long count;

    public NoReadingCodes(Column column) {
        this.column = column;
        boolean measured = column.isNumeric() && !column.heading().suggestsTime();
        low = measured && column.min() < 0 && isCode(column.min());
        high = measured && column.max() > 0 && isCode(column.max());
    }

    static boolean isCode(double value) {
        return Math.abs(value) >= 6999 && SIZES.contains(Math.abs(value));
    }

    /** The column's next value, or NaN for a code or an overload. */
    public double reading(double value) {
        if ((value < 0 ? low : high) && isCode(value) && !(Math.abs(value - last) < JUMP * Math.abs(value))) {
            found.add(value);
            count++;
            return Double.NaN;
        }
        last = value;
        return NumberFields.isReading(value) ? value : Double.NaN;
    }

    /** What was taken out, after the last row. */
    public Optional<Finding> warning() {
        String codes = found.stream().map(code -> Unit.digits(code, 10)).collect(Collectors.joining(" or "));
        return Optional.of(column.label() + " has " + codes + ", which loggers write for no reading, in " + count
                        + (count == 1 ? " row" : " rows") + ": the run has missing values there")
                .filter(text -> count > 0)
                .map(Finding::of);
    }
}

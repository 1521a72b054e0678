package io.beamwatch.acquisition.instrument.decode;

import io.beamwatch.config.rig.Rig;
import io.beamwatch.config.table.NoReading;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Holds each line to the usual count of fields. A lost field moves the later ones to other channels, and a lost line
 * end joins two numbers.
 */
final class FieldCountCheck {
    private static final int LINES_KEPT = 16;

    /** A count is frequent at this many lines of about the last hundred. */
    private static final double FREQUENT = 2.5;

    private static final double KEPT_SHARE = 0.99;

    /**
     * After this many longer lines in a row, the instrument has gained a field, if one of them carried on the readings.
     * A new decimal comma or thousands separator does not.
     */
    private static final int LASTING = 100;

    private final int[] required;
    private final double[][] recent;
    private final double[] frequency = new double[Rig.MAX_FIELDS + 1];
    private final long[] lastSeen = new long[Rig.MAX_FIELDS + 1];
    private long lines;
    private long accepted;
    private int usual;
    private double agreed;
    private int last;
    private int inARow;
    private boolean continued;

    /** A check for lines of which the fields with these indexes are read. */
    FieldCountCheck(int[] required) {
        this.required = required;
        recent = new double[LINES_KEPT][IntStream.of(required).max().orElse(0) + 1];
    }

    /** What a source is said to do once another count has become the usual one. */
    static String changed(int before, int now) {
        return "now sends " + now + " fields in place of " + before + ": check that each channel still has its own";
    }

    /** The usual count; 0 before the first line. */
    int usual() {
        return usual;
    }

    /** Lets two lines that agree set another count than this, or than the usual one if this is 0. */
    void restart(int count) {
        usual = count > 0 ? count : usual;
        agreed = Math.min(usual, 1);
        inARow = 0;
    }

    /** Whether a line's fields are in their places. */
    boolean accepts(int count, double[] values) {
        lines++;
        inARow = count == last ? Math.min(inARow + 1, LASTING) : 1;
        last = count;
        continued = count > usual && ((inARow > 1 && continued) || continues(values));
        if (count != usual && (inARow > agreed * agreed || (continued && inARow == LASTING))) {
            usual = count;
            agreed = inARow - 1.0;
        }
        if (count == usual) {
            agreed++;
        } else if (!isFrequent(count) || count >= 2 * usual - 1 || !continues(values)) {
            return false;
        }
        double[] kept = recent[(int) (accepted++ % LINES_KEPT)];
        System.arraycopy(values, 0, kept, 0, kept.length);
        return true;
    }

    /** Some instruments add a field to every tenth line. */
    private boolean isFrequent(int count) {
        frequency[count] = 1 + frequency[count] * Math.pow(KEPT_SHARE, (double) (lines - lastSeen[count]));
        lastSeen[count] = lines;
        return frequency[count] >= FREQUENT;
    }

    /** Whether each field that is read lies no further from its recent values than they lie apart. */
    private boolean continues(double[] values) {
        return IntStream.of(required).allMatch(field -> {
            DoubleSummaryStatistics seen = Stream.of(recent)
                    .limit(accepted)
                    .mapToDouble(line -> line[field])
                    .filter(NoReading::isReading)
                    .summaryStatistics();
            double range = seen.getMax() - seen.getMin();
            return Double.isNaN(values[field])
                    || (values[field] >= seen.getMin() - range && values[field] <= seen.getMax() + range);
        });
    }
}

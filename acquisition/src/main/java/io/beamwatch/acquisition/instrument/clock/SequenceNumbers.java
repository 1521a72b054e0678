package io.beamwatch.acquisition.instrument.clock;

import io.beamwatch.config.table.NoReading;

/** Follows the numbers that an instrument gives its frames. NaN stands for a frame without one. */
final class SequenceNumbers {
    private double last = Double.NaN;

    /** Whether this is the very next number. */
    boolean isNext(double number) {
        return number != last && !Double.isNaN(last + number) && !isSuspect(number);
    }

    /** Whether it is neither the last number again nor the next. */
    boolean isSuspect(double number) {
        return skippedTo(number) != 0;
    }

    /** The number that a frame must have had, where the next one shows that it was garbled. */
    double corrected(double number, double next) {
        return next == last + 2 && next != number ? last + 1 : number;
    }

    /** Moves on, and gives how many numbers were left out; −1 if the count started again. */
    long moveTo(double number) {
        long skipped = skippedTo(number);
        last = NoReading.isReading(number) ? number : last;
        return skipped;
    }

    private long skippedTo(double number) {
        if (Double.isNaN(last) || !NoReading.isReading(number)) {
            return 0;
        } else if (number >= last) {
            return (long) Math.max(0, number - last - 1);
        }
        // A counter runs over at a power of two or ten, and starts again from 0 or 1.
        double fall = last - number;
        double binary = Math.scalb(1.0, Math.getExponent(fall) + 1);
        double decimal = Math.pow(10, Math.floor(Math.log10(fall)) + 1);
        if (last >= 7 && number <= 1 && (last + 1 == binary || last + 1 == decimal || last == decimal)) {
            return 0;
        }
        boolean wholeBytes = binary >= 256 && Math.getExponent(binary) % 8 == 0 && last < binary;
        return wholeBytes && binary - fall <= binary / 4 ? (long) (binary - fall - 1) : -1;
    }
}

package io.beamwatch.acquisition.journal;

import io.beamwatch.config.PowersOfTen;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Packs a column of doubles without loss.
 *
 * <p>Instruments send decimals, so most columns are whole numbers over a power of ten. The others are taken by their
 * bits. Those whole numbers are stored as differences, in groups that each use as few bits as their spread needs.
 */
final class ColumnCodec {
    private static final int GROUP = 64;
    private static final int MAX_DECIMALS = 18;
    private static final int FLOAT_BITS = 32;
    private static final int DOUBLE_BITS = 33;
    private static final int ALL_MISSING = 34;
    private static final int SOME_MISSING = 0x40;

    private ColumnCodec() {}

    /** No column of this length takes more bytes. */
    static int bound(int count) {
        return 32 + 9 * count + 12 * (count / GROUP + 1);
    }

    /** Appends the values. The scratch array is at least as long. */
    static void encode(double[] values, long[] scratch, ByteBuffer out) {
        int missing = 0;
        for (double value : values) {
            missing += Double.isNaN(value) ? 1 : 0;
        }
        if (missing == values.length) {
            out.put((byte) ALL_MISSING);
            return;
        }
        double[] present = missing == 0
                ? values
                : Arrays.stream(values).filter(v -> !Double.isNaN(v)).toArray();
        out.put((byte) (toWhole(present, scratch) | (missing == 0 ? 0 : SOME_MISSING)));
        if (missing > 0) {
            BitSet holes = new BitSet();
            IntStream.range(0, values.length)
                    .filter(i -> Double.isNaN(values[i]))
                    .forEach(holes::set);
            out.put(Arrays.copyOf(holes.toByteArray(), (values.length + 7) / 8));
        }
        putVarying(out, scratch[0]);
        for (int from = 1; from < present.length; from += GROUP) {
            pack(scratch, from, Math.min(from + GROUP, present.length), out);
        }
    }

    /** Reads a column. The scratch array is at least as long. */
    static double[] decode(ByteBuffer in, int count, long[] scratch) {
        double[] values = new double[count];
        int head = in.get();
        if (head == ALL_MISSING) {
            Arrays.fill(values, Double.NaN);
            return values;
        }
        byte[] bitmap = new byte[(head & SOME_MISSING) == 0 ? 0 : (count + 7) / 8];
        in.get(bitmap);
        BitSet holes = BitSet.valueOf(bitmap);
        int present = count - holes.cardinality();
        scratch[0] = getVarying(in);
        for (int from = 1; from < present; from += GROUP) {
            unpack(in, scratch, from, Math.min(from + GROUP, present));
        }
        fromWhole(head & ~SOME_MISSING, scratch, present, values);
        for (int i = count - 1, next = present - 1; i > next; i--) {
            values[i] = holes.get(i) ? Double.NaN : values[next--];
        }
        return values;
    }

    private static int toWhole(double[] values, long[] whole) {
        for (int decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
            if (isDecimal(values, PowersOfTen.of(decimals), whole)) {
                return decimals;
            }
        }
        boolean single = Arrays.stream(values).allMatch(value -> (float) value == value);
        for (int i = 0; i < values.length; i++) {
            whole[i] = single ? Float.floatToIntBits((float) values[i]) : Double.doubleToLongBits(values[i]);
        }
        return single ? FLOAT_BITS : DOUBLE_BITS;
    }

    private static boolean isDecimal(double[] values, double power, long[] whole) {
        for (int i = 0; i < values.length; i++) {
            double scaled = Math.rint(values[i] * power);
            if (scaled / power != values[i] || Math.abs(scaled) > 1e15) {
                return false;
            }
            whole[i] = (long) scaled;
        }
        return true;
    }

    private static void fromWhole(int mode, long[] whole, int count, double[] values) {
        if (mode <= MAX_DECIMALS) {
            double power = PowersOfTen.of(mode);
            for (int i = 0; i < count; i++) {
                values[i] = whole[i] / power;
            }
        } else {
            for (int i = 0; i < count; i++) {
                values[i] =
                        mode == FLOAT_BITS ? Float.intBitsToFloat((int) whole[i]) : Double.longBitsToDouble(whole[i]);
            }
        }
    }

    private static void pack(long[] whole, int from, int to, ByteBuffer out) {
        long least = Long.MAX_VALUE;
        long most = Long.MIN_VALUE;
        for (int i = from; i < to; i++) {
            least = Math.min(least, whole[i] - whole[i - 1]);
            most = Math.max(most, whole[i] - whole[i - 1]);
        }
        int width = Long.SIZE - Long.numberOfLeadingZeros(most - least);
        putVarying(out, least);
        out.put((byte) width);
        long word = 0;
        int used = 0;
        for (int i = from; i < to; i++) {
            long bits = whole[i] - whole[i - 1] - least;
            word |= bits << used;
            used += width;
            if (used >= Long.SIZE) {
                out.putLong(word);
                used -= Long.SIZE;
                word = used == 0 ? 0 : bits >>> (width - used);
            }
        }
        for (; used > 0; used -= Byte.SIZE, word >>>= Byte.SIZE) {
            out.put((byte) word);
        }
    }

    private static void unpack(ByteBuffer in, long[] whole, int from, int to) {
        long least = getVarying(in);
        int width = in.get();
        long mask = width == Long.SIZE ? -1 : (1L << width) - 1;
        int bytesLeft = ((to - from) * width + 7) / 8;
        long word = 0;
        int held = 0;
        for (int i = from; i < to; i++) {
            long bits = word;
            if (held < width) {
                long next = getUpToEight(in, bytesLeft);
                bytesLeft -= Long.BYTES;
                bits |= next << held;
                word = width - held == Long.SIZE ? 0 : next >>> (width - held);
                held += Long.SIZE - width;
            } else {
                word >>>= width;
                held -= width;
            }
            whole[i] = whole[i - 1] + least + (bits & mask);
        }
    }

    private static long getUpToEight(ByteBuffer in, int bytes) {
        if (bytes >= Long.BYTES) {
            return in.getLong();
        }
        long word = 0;
        for (int i = 0; i < bytes; i++) {
            word |= (in.get() & 0xFFL) << (Byte.SIZE * i);
        }
        return word;
    }

    /** A signed number in seven bits a byte, small ones shortest. */
    static void putVarying(ByteBuffer out, long number) {
        long rest = (number << 1) ^ (number >> 63);
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            out.put((byte) (rest | 0x80));
        }
        out.put((byte) rest);
    }

    static long getVarying(ByteBuffer in) {
        long folded = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            folded |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (folded >>> 1) ^ -(folded & 1);
            }
        }
    }
}

package io.beamwatch.acquisition.instrument.decode;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads text eight bytes at a time, since every byte that is recorded passes through here. */
final class EightByteScanner {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;

    private EightByteScanner() {}

    /** Eight bytes, the first of them lowest. */
    static long at(byte[] bytes, int index) {
        return (long) WORDS.get(bytes, index);
    }

    /** How many of a word's first bytes are digits. */
    static int leadingDigits(long word) {
        // Only in a digit is the top bit clear both as it is, and after adding what takes ':' to it, and taking off
        // '0'.
        long others = (word | (word + EACH_BYTE * (0x80 - ':')) | (word - EACH_BYTE * '0')) & (EACH_BYTE << 7);
        return Long.numberOfTrailingZeros(others) >>> 3;
    }

    /** The number that so many of a word's first bytes spell. Neighbours are joined in pairs, fours and eights. */
    static long value(long word, int digits) {
        long ones = digits == 0 ? 0 : (word << (Long.SIZE - Byte.SIZE * digits)) & (EACH_BYTE * 0x0F);
        long pairs = (ones * 10 + (ones >>> 8)) & 0x00FF00FF00FF00FFL;
        long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
        return (fours * 10_000 + (fours >>> 32)) & 0xFFFFFFFFL;
    }

    /** The index of the first CR or LF, or {@code to}. */
    static int lineEnd(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to) {
            if (at + Long.BYTES <= to) {
                long word = at(bytes, at);
                // The top bit is set in the first byte that is no more than CR.
                long low = (word - EACH_BYTE * ('\r' + 1)) & ~word & (EACH_BYTE << 7);
                if (low == 0) {
                    at += Long.BYTES;
                    continue;
                }
                at += Long.numberOfTrailingZeros(low) / Byte.SIZE;
            }
            if (bytes[at] == '\n' || bytes[at] == '\r') {
                return at;
            }
            at++;
        }
        return to;
    }
}

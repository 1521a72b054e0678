package io.beamwatch.acquisition.instrument.decode;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Finds line ends eight bytes at a time, since every byte that is recorded passes through here. */
final class EightByteScanner {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;

    private EightByteScanner() {}

    /** The index of the first CR or LF, or {@code to}. */
    static int lineEnd(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to) {
            if (at + Long.BYTES <= to) {
                long word = (long) WORDS.get(bytes, at);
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

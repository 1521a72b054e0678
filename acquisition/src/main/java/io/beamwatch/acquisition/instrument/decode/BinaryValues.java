package io.beamwatch.acquisition.instrument.decode;

import io.beamwatch.config.rig.Checksum;
import io.beamwatch.config.rig.Encoding;
import io.beamwatch.config.rig.Encoding.Order;
import java.util.HexFormat;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** Reads numbers and checksums from bytes. */
public final class BinaryValues {
    private static final int SHOWN_BYTES = 300;

    private BinaryValues() {}

    /** Bytes as a person reads them: {@code AA 17 B0}. */
    public static String hex(byte[] bytes, int from, int to) {
        return HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes, from, Math.min(to, from + SHOWN_BYTES));
    }

    static double number(Encoding encoding, byte[] bytes, int at) {
        int size = encoding.type().bytes();
        long bits = unsigned(bytes, at, size, encoding.order());
        int unused = Long.SIZE - Byte.SIZE * size;
        return switch (encoding.type()) {
            case FLOAT32 -> Float.intBitsToFloat((int) bits);
            case FLOAT64 -> Double.longBitsToDouble(bits);
            case INT8, INT16, INT24, INT32 -> (double) ((bits << unused) >> unused);
            case UINT8, UINT16, UINT24, UINT32 -> (double) bits;
        };
    }

    static long unsigned(byte[] bytes, int at, int size, Order order) {
        boolean backwards = order == Order.DCBA || order == Order.CDAB;
        int swap = size > 1 && (order == Order.BADC || order == Order.CDAB) ? 1 : 0;
        long bits = 0;
        for (int i = 0; i < size; i++) {
            bits = (bits << Byte.SIZE) | (bytes[at + ((backwards ? size - 1 - i : i) ^ swap)] & 0xFF);
        }
        return bits;
    }

    static long checksum(Checksum kind, byte[] bytes, int from, int to) {
        return switch (kind) {
            case SUM8 -> IntStream.range(from, to).map(i -> bytes[i]).sum() & 0xFF;
            case XOR8 -> IntStream.range(from, to).map(i -> bytes[i]).reduce(0, (a, b) -> a ^ b) & 0xFF;
            case CRC8 -> highBitFirst(8, 0x07, 0, bytes, from, to);
            case CRC8_MAXIM -> lowBitFirst(0x8C, 0, bytes, from, to);
            case CRC16_MODBUS -> lowBitFirst(0xA001, 0xFFFF, bytes, from, to);
            case CRC16_CCITT_FALSE -> highBitFirst(16, 0x1021, 0xFFFF, bytes, from, to);
            case CRC16_XMODEM -> highBitFirst(16, 0x1021, 0, bytes, from, to);
            case CRC32 -> {
                CRC32 crc = new CRC32();
                crc.update(bytes, from, to - from);
                yield crc.getValue();
            }
        };
    }

    private static int lowBitFirst(int polynomial, int start, byte[] bytes, int from, int to) {
        int crc = start;
        for (int at = from; at < to; at++) {
            crc ^= bytes[at] & 0xFF;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = (crc >>> 1) ^ (polynomial & -(crc & 1));
            }
        }
        return crc;
    }

    private static int highBitFirst(int width, int polynomial, int start, byte[] bytes, int from, int to) {
        int crc = start;
        for (int at = from; at < to; at++) {
            crc ^= (bytes[at] & 0xFF) << (width - Byte.SIZE);
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = (crc << 1) ^ (polynomial & -((crc >>> (width - 1)) & 1));
            }
        }
        return crc & ((1 << width) - 1);
    }
}

package io.beamwatch.acquisition.lab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;

/** What the instruments of the worked examples send, with a character for each byte. */
public final class InstrumentSamples {
    /** A cell of 2 mV/V reaches its capacity at 0.002 × 128 × 2²⁴ = 4,294,967 counts. */
    public static final String HX711 = """
            HX711 demo
            HX711 reading: 8312
            HX711 reading: 94211
            HX711 not found.
            HX711 reading: 2097151
            HX711 reading: 94211
            HX711 reading: 8388607
            """.replace("\n", "\r\n");

    public static final List<String> HX711_ROWS = List.of("0", "0.999996", "–", "0.999996", "–");

    /** The manual's form of a reading, and of an overflow. */
    public static final String KEITHLEY = "+1.23456789E-03VDC, +2.50000000E+00VDC, +9.9E37\r";

    public static final String KEITHLEY_ROW = "12.3457 12.5 –";

    /** The manual's examples. The second, with its checksum 9D, answers {@code #0588}. */
    public static final String ADAM_21 = summed(">+7.2111+7.2567+7.3125+7.1000+7.4712+7.2555+7.1234+7.5678");

    public static final String ADAM_05 = ">+3.56719D\r";
    public static final String ADAM_ROW = "144.222 36.2835 249.697";

    /** Status 0x0880 (stable, negative) and a weight of 70,000, with the CRC that pymodbus gives it. */
    public static final String TRANSMITTER = bytes("01 03 06 0880 0001 1170 7D97");

    /** 1 mV/V is 4 × 0.001 ÷ (2 × 0.998) × 1.01 = 2024.05 microstrain. */
    public static final String GSV =
            gsv(0.5f, 1) + gsv(1, 0) + gsv(Float.intBitsToFloat(0x3FAA1785), -1) + overloaded(gsv(2, 3.5f));

    public static final List<String> GSV_ROWS = List.of("25 2024.05", "50 0", "66.4421 -2015.97", "100 –");

    public static final String CAMPBELL = """
            {"head": {"signature": 38611, "environment": {"station_name": "11467", "table_name": "Beam"},
             "fields": [{"name": "Load_kN", "type": "xsd:float", "process": "Smp"}, {"name": "LVDT(1)"}]},
             "data": [{"time": "2026-01-06T15:04:15", "no": 0, "vals": [13.28, 21.29]},
                      {"time": "2026-01-06T15:04:15.5", "no": 1, "vals": [14.5, "NAN"]}]}""";

    public static final List<String> CAMPBELL_ROWS = List.of("13.28 21.29", "14.5 –");

    private InstrumentSamples() {}

    public static String gsv(float first, float second) {
        ByteBuffer frame = ByteBuffer.allocate(36).put(new byte[] {(byte) 0xAA, 0x17, (byte) 0xB0});
        return new String(
                frame.putFloat(first).putFloat(second).put(35, (byte) 0x85).array(), ISO_8859_1);
    }

    private static String overloaded(String frame) {
        return frame.substring(0, 2) + (char) 0xB1 + frame.substring(3);
    }

    public static String bytes(String hex) {
        return new String(HexFormat.of().parseHex(hex.replace(" ", "")), ISO_8859_1);
    }

    public static String summed(String text) {
        return text + "%02X\r".formatted(text.chars().sum() % 256);
    }
}

package io.beamwatch.acquisition.instrument.decode;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.acquisition.lab.DecodedInput;
import io.beamwatch.acquisition.lab.InstrumentSamples;
import io.beamwatch.acquisition.lab.RigFiles;
import io.beamwatch.config.TestFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinaryFormatTest {

    @ParameterizedTest
    @CsvSource({
        "int8, ABCD, FE, -2",
        "uint16, little-endian, FE FF, 65534",
        "int16, CDAB, FF FE, -2",
        "int24, big-endian, 80 00 00, -8388608",
        "uint24, DCBA, 01 02 03, 197121",
        "int32, BADC, FF FF FE FF, -2",
        "uint32, CDAB, 00 02 80 01, 2147549186",
        "float32, CDAB, E9 79 42 F6, 123.456",
        "float64, CDAB, 2D18 5444 21FB 4009, 3.14159"
    })
    void everyTypeIsReadInEveryOrder(String type, String order, String hex, String value) {
        DecodedInput decoded = new DecodedInput(
                RigFiles.reading("{type: binary, order: " + order + ", fields: {v: " + type + "}}", "v"));
        assertThat(decoded.stream(InstrumentSamples.bytes(hex)).rows).containsExactly(value);
    }

    /** The published check value of each is that of the nine digits "123456789". */
    @ParameterizedTest
    @CsvSource({
        "sum8, DD",
        "xor8, 31",
        "crc8, F4",
        "crc8-maxim, A1",
        "crc16-modbus, 37 4B",
        "crc16-ccitt-false, 29 B1",
        "crc16-xmodem, 31 C3",
        "crc32, CB F4 39 26"
    })
    void aFrameCountsOnlyIfItsChecksumIsRight(String kind, String check) {
        DecodedInput decoded = new DecodedInput(RigFiles.reading(
                "{type: binary, order: ABCD, start: 0x55, fields: {v: uint8, w: float64}, checksum: {type: " + kind
                        + ", skip: 1}}",
                "v"));
        String sum = InstrumentSamples.bytes(check);
        decoded.stream("U123456789" + sum + "U223456789" + sum + ("U123456789" + sum).repeat(5));
        assertThat(decoded.rows).hasSize(6).containsOnly("49");
        assertThat(decoded.rejected).hasSize(1);
    }

    @Test
    void aLostByteCostsOneFrameAndMakesNoWrongOne() {
        TestFile test = RigFiles.example("gsv-8");
        String frame = InstrumentSamples.gsv(Float.intBitsToFloat(0x3F85AA17), 1);
        for (int lost = 0; lost < frame.length(); lost++) {
            DecodedInput decoded = new DecodedInput(test)
                    .stream(InstrumentSamples.gsv(1, 1)
                            + frame.substring(0, lost)
                            + frame.substring(lost + 1)
                            + InstrumentSamples.gsv(1, 1).repeat(6));
            assertThat(decoded.rows).as("byte %d", lost).hasSize(7).containsOnly("50 2024.05");
        }
    }

    @Test
    void joiningAnywhereNeverLocksOnToTheData() {
        TestFile test = RigFiles.example("gsv-8");
        // The end and start marks stand inside each of the first five frames.
        String mimic = InstrumentSamples.gsv(Float.intBitsToFloat(0x3F85AA17), 1);
        for (int from = 1; from < mimic.length(); from++) {
            DecodedInput decoded = new DecodedInput(test);
            decoded.decoder.joinedMidway();
            decoded.stream((mimic.repeat(5) + InstrumentSamples.gsv(1, 1).repeat(5)).substring(from));
            assertThat(decoded.rows).isSubsetOf("52.2127 2024.05", "50 2024.05").hasSizeGreaterThanOrEqualTo(5);
        }
    }

    @Test
    void bareWordsAreReadOnlyFromASilence() {
        DecodedInput decoded = new DecodedInput(
                RigFiles.reading("{type: binary, order: little-endian, fields: {a: int16, b: int16}}", "b"));
        decoded.decoder.joinedMidway();
        decoded.stream(InstrumentSamples.bytes("00 0200 0100 0200".repeat(9)));
        decoded.decoder.stream(new byte[0], 0);
        assertThat(decoded.stream(InstrumentSamples.bytes("0100 0300")).rows).containsExactly("3");
    }
}

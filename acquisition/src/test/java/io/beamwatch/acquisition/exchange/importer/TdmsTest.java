package io.beamwatch.acquisition.exchange.importer;

import static io.beamwatch.acquisition.exchange.importer.TdmsWriter.INTERLEAVED;
import static io.beamwatch.acquisition.exchange.importer.TdmsWriter.NEW_LIST;
import static io.beamwatch.acquisition.exchange.importer.TdmsWriter.channel;
import static io.beamwatch.acquisition.exchange.importer.TdmsWriter.daqmx;
import static io.beamwatch.acquisition.exchange.importer.TdmsWriter.item;
import static java.lang.Double.NaN;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.beamwatch.config.InputException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TdmsTest {
    private static final int I32 = 3;
    private static final int DOUBLE = 10;

    static byte[] incremental(ByteOrder order) {
        return new TdmsWriter(order)
                .segment(
                        NEW_LIST,
                        List.of(
                                channel("load", DOUBLE, 2, "unit_string", "kN", "wf_increment", 0.5),
                                channel("n", I32, 1)),
                        1.5,
                        2.5,
                        -1,
                        3.5,
                        4.5,
                        -2)
                .segment(0, List.of(), 5.5, 6.5, -3)
                .segment(0, List.of(item("load", List.of(-1))), -4)
                .segment(INTERLEAVED, List.of(item("load", List.of(0)), channel("n", I32, 2)), 7.5, -5, 8.5, -6)
                .bytes();
    }

    static byte[] raw(Object... scale) {
        List<Object> linear = List.of(
                "NI_Scale[1]_Scale_Type",
                "Linear",
                "NI_Scale[1]_Linear_Slope",
                1e-6,
                "NI_Scale[1]_Linear_Y_Intercept",
                0.0,
                "NI_Scale[1]_Linear_Input_Source",
                0);
        Object[] properties = Stream.concat(linear.stream(), Stream.of(scale)).toArray();
        return new TdmsWriter(LITTLE_ENDIAN)
                .segment(
                        NEW_LIST | 128,
                        List.of(daqmx("a", 2, 0, 0), daqmx("b", 2, 0, 2), daqmx("gauge", 2, 1, 0, properties)),
                        IntStream.of(1, -10, 2, -20, 0, -2500)
                                .mapToObj(value -> (short) value)
                                .toArray())
                .bytes();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void segmentsSayOnlyWhatChangedInEitherByteOrder(boolean big) {
        WrittenFile read = WrittenFile.of(incremental(big ? BIG_ENDIAN : LITTLE_ENDIAN));
        assertThat(read.headings()).isEqualTo("load [kN], n []");
        assertThat(read.column(1)).containsExactly(1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5);
        assertThat(read.column(2)).containsExactly(-1, -2, -3, -4, -5, -6, NaN, NaN);
        assertThat(read.table().columns().get(0).interval()).hasValue(0.5);
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aFileThatWasCutAnywhereGivesOnlyTrueValuesAndSaysSo() {
        byte[] whole = incremental(LITTLE_ENDIAN);
        double[] loads = WrittenFile.of(whole).column(1);
        int warned = 0;
        for (int length = whole.length - 1; length > whole.length - 220; length--) {
            WrittenFile read = WrittenFile.of(Arrays.copyOf(whole, length));
            assertThat(loads)
                    .startsWith(DoubleStream.of(read.column(1))
                            .filter(Double::isFinite)
                            .toArray());
            warned += read.warnings().isEmpty() ? 0 : 1;
        }
        assertThat(warned).as("all but the cuts between segments").isGreaterThanOrEqualTo(216);
    }

    @Test
    void daqmxBuffersAreReadAndAQuarterBridgeGivesStrain() {
        WrittenFile read = WrittenFile.of(raw(
                "NI_Scale[2]_Scale_Type",
                "Strain",
                "NI_Scale[2]_Strain_Configuration",
                10271,
                "NI_Scale[2]_Strain_Gage_Factor",
                2.0,
                "NI_Scale[2]_Strain_Voltage_Excitation",
                2.5,
                "NI_Scale[2]_Strain_Input_Source",
                1));
        assertThat(read.column(2)).containsExactly(-10, -20);
        double strain = read.column(3)[1];
        assertThat(2.5 * (1 / (2 + 2.0 * strain) - 0.5))
                .as("the bridge's output")
                .isCloseTo(-2500e-6, within(1e-12));
    }

    @Test
    void aScaleThatIsNotAppliedIsNamedAndTakesTheUnitAway() {
        WrittenFile read = WrittenFile.of(raw("NI_Scale[2]_Scale_Type", "Thermocouple", "unit_string", "Deg C"));
        assertThat(read.headings()).endsWith("gauge [unscaled]");
        assertThat(read.warnings()).contains("gauge has a scale of type Thermocouple");
    }

    @Test
    void timestampsAreAClockAndTextIsPassedOver() {
        WrittenFile read = WrittenFile.of(new TdmsWriter(LITTLE_ENDIAN)
                .segment(
                        NEW_LIST,
                        List.of(
                                item("note", List.of(28, 0x20, 1, 1L, 8L)),
                                channel("when", 0x44, 1),
                                channel("load", DOUBLE, 1)),
                        4,
                        0x61616161,
                        Long.MIN_VALUE,
                        2_082_844_810L,
                        1.5)
                .bytes());
        assertThat(read.headings()).isEqualTo("load []");
        assertThat(read.column(2)).containsExactly(10.5);
        assertThat(read.column(3)).containsExactly(1.5);
    }

    @ParameterizedTest
    @ValueSource(longs = {-1, 1L << 35, Long.MAX_VALUE})
    void anAbsurdLengthIsRefused(long count) {
        byte[] file = new TdmsWriter(LITTLE_ENDIAN)
                .segment(NEW_LIST, List.of(channel("load", DOUBLE, count)), 1.5)
                .bytes();
        assertThatThrownBy(() -> WrittenFile.of(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("byte 0 declares");
    }
}

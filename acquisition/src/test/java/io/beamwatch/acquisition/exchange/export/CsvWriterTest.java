package io.beamwatch.acquisition.exchange.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.StringWriter;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class CsvWriterTest {
    private static String cell(Consumer<CsvWriter> write) {
        StringWriter text = new StringWriter();
        CsvWriter csv = new CsvWriter(text);
        write.accept(csv);
        csv.flush();
        return text.toString();
    }

    @Property(seed = "2", tries = 2000)
    void aNumberKeepsTwelveDigits(@ForAll Random random) {
        double value = random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
        assertThat(Double.parseDouble(cell(csv -> csv.number(value)))).isCloseTo(value, withinPercentage(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "30.939000000000004, 30.939",
        "-0.00205, -0.00205",
        "1000, 1000",
        "0.9999999999999, 1",
        "-0.0, 0",
        "NaN, ''"
    })
    void aNumberIsWrittenWithoutBinaryDust(double value, String written) {
        assertThat(cell(csv -> csv.number(value))).isEqualTo(written);
    }

    @Test
    void textIsNeverAFormulaAndStaysInItsCell() {
        assertThat(cell(csv -> csv.text("=1+1").text(" @x").text("a \"b\"\nc")))
                .isEqualTo("'=1+1,' @x,\"a \"\"b\"\"\nc\"");
    }
}

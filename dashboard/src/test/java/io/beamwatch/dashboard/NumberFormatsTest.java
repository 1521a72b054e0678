package io.beamwatch.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.config.format.Numbers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class NumberFormatsTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/number-formats.txt", delimiter = '|')
    void javaWritesTheCasesThatThePageIsTestedOn(String format, String value, Integer digits, String expected) {
        String text = switch (format) {
            case "fixed" -> Numbers.fixed(Double.parseDouble(value), digits);
            case "significant" -> Numbers.significant(Double.parseDouble(value), digits);
            case "decimals" -> String.valueOf(Numbers.decimals(Double.parseDouble(value), digits));
            case "count" -> Numbers.count(Double.parseDouble(value));
            case "elapsed" -> Numbers.elapsed(Double.parseDouble(value));
            case "symbol" -> Numbers.symbol(value);
            default -> throw new IllegalArgumentException(format);
        };

        assertThat(text).isEqualTo(expected);
    }
}

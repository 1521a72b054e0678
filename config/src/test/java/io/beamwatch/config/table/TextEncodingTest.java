package io.beamwatch.config.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.config.read.SavedText;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextEncodingTest {
    @ParameterizedTest
    @CsvSource({
        "windows-1252, Zeit;Spannung [N/mm²];Längung [µm];T [°C]",
        "windows-1250, Czas;Siła [kN];Ugięcie [mm]",
        "windows-31j, 時間;荷重(kN);変位(mm)",
        "windows-31j, Time;Load;Strain(με)",
        "GBK, 时间;荷载;位移",
        "UTF-16LE, 時間;Load [kN]",
        "UTF-16BE, Time;Strain [µε]"
    })
    void oneLineOfNamesAboveManyNumbersShowsTheEncoding(String charset, String names) {
        byte[] bytes = (names + "\n1;2.5;3".repeat(200)).getBytes(Charset.forName(charset));
        assertThat(new String(bytes, TextEncoding.detect(bytes))).startsWith(names);
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, unit: m³h", "windows-1252, name: Café", "UTF-16LE, unit: µm/m", "UTF-16BE, unit: °C"})
    void aTestFileIsNeverReadInAGuessedCodePage(String charset, String text, @TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("beam.yaml"), text.getBytes(Charset.forName(charset)));
        assertThat(SavedText.read(file)).isEqualTo(text);
    }
}

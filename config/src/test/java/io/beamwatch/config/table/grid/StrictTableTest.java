package io.beamwatch.config.table.grid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beamwatch.config.table.Heading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StrictTableTest {
    @Test
    void everyRowIsReadWhateverTheSeparatorTheMarkAndTheLinesBetweenRows() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            String separator = pick(random, ",", ";", "\t", "  ");
            String mark = separator.equals(",") ? "." : pick(random, ".", ",");
            String format = pick(random, "%.1f", "%.3f", "%.4E");
            double[] loads = random.ints(2 + random.nextInt(30), 1, 2000)
                    .mapToDouble(i -> i / 10.0)
                    .toArray();
            StringBuilder text =
                    new StringBuilder(pick(random, "", "Beam 3\n", "# ") + "u [mm]" + separator + "F [kN]");
            for (int i = 0; i < loads.length; i++) {
                text.append(i == 0 ? "\n" : pick(random, "\n", "\r\n", "\n\n", "\n# step 2 3\n"))
                        .append(String.format(Locale.ROOT, format + separator + format, i / 2.0, loads[i])
                                .replace(".", mark));
            }
            StrictTable table = StrictTable.read(text.toString().getBytes(UTF_8));
            assertThat(table.numbers(1, 0)).as("%s", text).containsExactly(loads);
            assertThat(table.headings())
                    .as("%s", text)
                    .extracting(Heading::unit)
                    .containsExactly("mm", "kN");
        }
    }

    @Test
    void aRowThatStartsWithASpreadsheetsErrorIsRefusedWithItsLine() throws IOException {
        for (String separator : List.of(",", ";", "\t", " ")) {
            for (String row : List.of("#DIV/0!,5", "#N/A,5", "#N/A,#N/A", "#WERT!,5.5")) {
                for (int line = 2; line <= 5; line++) {
                    List<String> lines = new ArrayList<>(List.of("u,F", "0,0", "1.5,10", "2.5,20"));
                    lines.add(line - 1, row);
                    String text = String.join("\n", lines).replace(",", separator);
                    StrictTable table = StrictTable.read(text.getBytes(UTF_8));
                    assertThat(table.headings())
                            .as(text)
                            .extracting(Heading::name)
                            .containsExactly("u", "F");
                    assertThatThrownBy(() -> table.numbers(0, 0), "%s", text)
                            .hasMessageContainingAll("its line " + line, row.split(",", 2)[0], "plain number");
                }
            }
        }
    }

    @Test
    void aCommentMayStartLikeAnError() throws IOException {
        byte[] text = "u,F\n0,0\n#NAME of the step\n#Cracked!\n1.5,10\n".getBytes(UTF_8);
        assertThat(StrictTable.read(text).numbers(1, 0)).containsExactly(0, 10);
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}

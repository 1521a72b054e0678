package io.beamwatch.config.table.grid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.config.table.Heading;
import java.io.IOException;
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

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}

package io.beamwatch.acquisition.instrument.decode;

import static org.assertj.core.api.Assertions.assertThat;

import io.beamwatch.acquisition.lab.DecodedInput;
import io.beamwatch.acquisition.lab.RigFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoReadingTest {
    private static final String POLLED = "{type: polled, ask: READ}";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nan",
                "-Infinity",
                "OVLD",
                "+OVER",
                "under range",
                "O.L.",
                "OPEN",
                "Burnout",
                "Err",
                "null",
                "n.a.",
                "#N/A",
                "#DIV/0!",
                "-1.#IND",
                "9.91E37"
            })
    void everyDecoderTakesItAsMissingAndKeepsTheOtherFieldsInPlace(String word) {
        assertThat(decoder("{type: lines}").stream("1," + word + ",3\n").rows).containsExactly("1 – 3");
        assertThat(decoder("{type: lines, decimal: ','}").stream("1;" + word.replace("9.", "9,") + ";3\n").rows)
                .containsExactly("1 – 3");
        assertThat(decoder("{type: json}").stream("[[1,\"" + word + "\",3]]\n").rows)
                .containsExactly("1 – 3");
        assertThat(decoder(POLLED).round("1," + word + ",3\n").rows).containsExactly("1 – 3");
    }

    @Test
    void unitsAndPromptsInAReplyAreNoFields() {
        assertThat(decoder(POLLED).round("*1 nA,2 nA,3 nA\n").rows).containsExactly("1 2 3");
    }

    private static DecodedInput decoder(String format) {
        return new DecodedInput(RigFiles.reading(format, "1", "2", "3"));
    }
}

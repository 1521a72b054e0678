package io.beamwatch.dashboard.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class JsonTest {
    private record Sample(double load, Optional<String> absent, Optional<String> present, List<double[]> rows) {}

    @Test
    void aRecordIsAnObjectWithoutItsEmptyOptionalsAndNaNIsNull() {
        Sample sample = new Sample(1.0 / 3, Optional.empty(), Optional.of("\"a\""), List.of(new double[] {Double.NaN}));
        String rest = ",\"present\":\"\\\"a\\\"\",\"rows\":[[null]]}";

        assertThat(Json.RESULTS.write(sample)).isEqualTo("{\"load\":0.33333333" + rest);
        assertThat(Json.PAGE.write(sample)).isEqualTo("{\"load\":0.33333334" + rest);
        assertThat(Json.EXACT.write(sample)).isEqualTo("{\"load\":0.3333333333333333" + rest);
    }
}

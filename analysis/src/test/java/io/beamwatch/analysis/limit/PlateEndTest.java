package io.beamwatch.analysis.limit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.beamwatch.analysis.member.Beams;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the worked examples of Tumialan, Belarbi and Nanni (1999), in kips and ksi. */
class PlateEndTest {
    private static final double KIP = 4448.222;
    private static final double KSI = 6.894757;

    private static PlateEnd end(int plies, double thickness, int fromSupport) {
        return Beams.predict(Beams.example("cover-delamination")
                                .replace("plies: 3, thickness: 0.0065", "plies: " + plies + ", thickness: " + thickness)
                                .replace("72 in", 84 - 2 * fromSupport + " in")
                        + "model: {self_weight: false}")
                .plateEnds()
                .get(0);
    }

    @Test
    void threePliesEndingSixInchesFromTheSupportGiveHisStresses() {
        PlateEnd.Cover cover = end(3, 0.0065, 6).cover(37.5 * KIP);
        assertThat(DoubleStream.of(cover.bond().shear(), cover.bond().normal(), cover.longitudinal(), cover.principal())
                        .map(stress -> stress / KSI)
                        .toArray())
                .containsExactly(new double[] {0.165, 0.050, 0.679, 0.720}, within(0.003));
    }

    @ParameterizedTest
    @CsvSource({"1, 43.4, 21.6", "2, 40.7, 29.4", "3, 38.6, 34.1", "4, 36.95, 37.3"})
    void theCoverDelaminatesAtTheLoadsAndAnglesOfHisAppendix(int plies, double kips, double degrees) {
        PlateEnd end = end(plies, 0.0465, 5);
        assertThat(end.limit(1).orElseThrow().load() / KIP).isCloseTo(kips, withinPercentage(0.6));
        assertThat(Math.toDegrees(end.cover(kips * KIP).angle())).isCloseTo(degrees, within(0.15));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.505, 0.257", "0.5, 0.404, -0.010", "40, 0.124, 0"})
    void robertsAndMalekAgreeAlongTheBondLine(double inches, double shear, double normal) {
        PlateEnd end = end(3, 0.0465, 5);
        for (PlateEnd.Bond bond :
                List.of(end.roberts(53.3 * KIP, 25.4 * inches), end.malek(53.3 * KIP, 25.4 * inches))) {
            assertThat(bond.shear() / KSI).isCloseTo(shear, within(0.002));
            assertThat(bond.normal() / KSI).isCloseTo(normal, within(0.002));
        }
    }
}

package io.beamwatch.analysis.member;

import static io.beamwatch.analysis.member.Beams.predict;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.beamwatch.analysis.section.ElasticSection;
import io.beamwatch.config.rig.Sensor;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** I and box sections, overhangs, earlier cracks and gauges on stirrups, against closed forms. */
class SpecimenKindsTest {
    private static final String BEAM = Beams.hardCase("design-without-phi");
    private static final String RECTANGLE = "shape: rectangle, width: 150 mm,";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "shape: i, flange_width: 150 mm, flange_thickness: 70 mm, web_thickness: 60 mm,",
                "shape: box, width: 150 mm, flange_thickness: 70 mm, web_thickness: 30 mm,"
            })
    void aHollowBeamBendsAsItsFlangeAllowsAndShearsAsItsWebDoes(String section) {
        Prediction solid = predict(BEAM);
        Prediction hollow = predict(BEAM.replace(RECTANGLE, section));
        assertThat(ElasticSection.gross(hollow.specimen().shape()).inertia())
                .isCloseTo((150 * pow(250, 3) - 90 * pow(110, 3)) / 12, withinPercentage(1e-6));
        assertThat(hollow.ultimate().moment()).isCloseTo(solid.ultimate().moment(), withinPercentage(0.1));
        assertThat(hollow.shear().orElseThrow().concrete()
                        / solid.shear().orElseThrow().concrete())
                .isCloseTo(pow(0.4, 2.0 / 3), within(1e-6));
    }

    @Test
    void overhangsTakeTheirMomentOffTheSpan() {
        double gain = predict(BEAM.replace("  loading:", "  overhang: 500 mm\n  loading:"))
                        .ultimate()
                        .load()
                - predict(BEAM).ultimate().load();
        assertThat(gain).isCloseTo(0.9 * 500 * 500 / 2 / 400, withinPercentage(0.1));
    }

    @Test
    void aBeamThatWasCrackedBeforeStartsWithItsCrackedStiffnessAndIsNoWeaker() {
        Prediction cracked = predict(BEAM.replace("setup:", "  precracked_by: 90 kN\nsetup:"));
        double ratio = 200_000 / (4733 * sqrt(32)) * 462 / (150 * 215);
        double axis = 215 * (sqrt(2 * ratio + ratio * ratio) - ratio);
        double rigidity = 200_000 * 462 * (215 - axis) * (215 - axis / 3);
        assertThat(cracked.at(10e3).deflection())
                .isCloseTo(10e3 * 800 * (3 * 2400 * 2400 - 4 * 800 * 800) / (48 * rigidity), withinPercentage(3));
        assertThat(cracked.ultimate().load()).isCloseTo(predict(BEAM).ultimate().load(), withinPercentage(0.1));
    }

    @Test
    void aStirrupTakesWhatTheConcreteDoesNot() {
        Prediction beam = predict(BEAM);
        DoubleUnaryOperator strain =
                beam.response(new Sensor.Gauge(400, OptionalDouble.empty(), Optional.of("stirrups")));
        assertThat(strain.applyAsDouble(60e3)).isZero();
        double force = 50e3 + 0.9 * 800 - beam.shear().orElseThrow().concrete();
        assertThat(strain.applyAsDouble(100e3))
                .isCloseTo(force / (100.53 * 200_000 * 215 / 100), withinPercentage(0.1));
    }

    @Test
    void overhangsThatCrackTheTopFaceAreNamedAsTheCause() {
        // 0.9 N/mm over 4 m gives 7.2 kN·m, on a section modulus of 1.5625e6 mm³.
        String text = BEAM.replace("span: 2400 mm", "span: 16000 mm\n  overhang: 4000 mm");
        assertThat(predict(text).notes()).anyMatch(note -> note.contains("overhangs cracks") && note.contains("4.608"));
    }
}

package io.beamwatch.analysis.member;

import static io.beamwatch.analysis.member.Beams.CHECK_MODEL;
import static io.beamwatch.analysis.member.Beams.example;
import static io.beamwatch.analysis.member.Beams.predict;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.beamwatch.analysis.limit.Limit;
import io.beamwatch.analysis.limit.Mode;
import io.beamwatch.analysis.section.SectionState;
import io.beamwatch.config.rig.Sensor;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against an independent 400-layer fibre model, and the papers' own calculations. */
class CheckValuesTest {
    private static final String BEAM = example("cfrp-beam");
    private static final String BARE = BEAM.replaceAll("(?m)^  frp:\n.*\n", "");

    private static String bondedAt(double kilonewtons) {
        return BEAM.replace("plies: 2", "plies: 2, bonded_at: " + kilonewtons + " kN");
    }

    private static void assertFails(Prediction beam, double kilonewtons, double moment, Mode mode) {
        assertThat(beam.ultimate().load() / 1e3).isCloseTo(kilonewtons, withinPercentage(0.5));
        assertThat(beam.ultimate().moment() / 1e6).isCloseTo(moment, withinPercentage(0.5));
        assertThat(beam.mode()).isEqualTo(mode);
    }

    @Test
    void theStrengthenedBeamCrushesBeforeItsSheetDebonds() {
        Prediction beam = predict(BEAM + CHECK_MODEL);
        assertFails(beam, 119.5, 48.46, Mode.CONCRETE_CRUSHING);
        assertThat(beam.at(60e3).deflection()).isCloseTo(5.84, withinPercentage(1));
        assertThat(beam.at(100e3).deflection()).isCloseTo(14.9, withinPercentage(1));
        assertThat(beam.topStrainAt(1200, 60e3)).isCloseTo(-800e-6, withinPercentage(1));
        assertThat(beam.strainAt(1200, 250, 60e3)).isCloseTo(1602e-6, withinPercentage(1));
        assertThat(beam.neutralAxisAt(1200, 60e3)).isCloseTo(83.8, withinPercentage(1));
        assertThat(beam.limits()).extracting(Limit::mode).startsWith(Mode.CONCRETE_CRUSHING, Mode.FRP_DEBONDING);
        assertThat(beam.limits().get(1).capacity()).isCloseTo(0.01072, within(5e-6));
    }

    @Test
    void withoutFrpItIsWeakerAndSofter() {
        Prediction beam = predict(BARE + CHECK_MODEL);
        assertFails(beam, 85.6, 34.88, Mode.CONCRETE_CRUSHING);
        assertThat(beam.at(60e3).deflection()).isCloseTo(6.35, withinPercentage(1));
    }

    @Test
    void frpBondedUnderLoadDoesNothingBelowThatLoad() {
        Prediction beam = predict(bondedAt(70) + CHECK_MODEL);
        assertFails(beam, 114.2, 46.32, Mode.CONCRETE_CRUSHING);
        assertThat(beam.at(60e3).deflection()).isCloseTo(6.35, withinPercentage(1));
        DoubleUnaryOperator gauge = beam.response(new Sensor.Gauge(1200, OptionalDouble.empty(), Optional.of("sheet")));
        assertThat(gauge.applyAsDouble(69e3)).isZero();
        assertThat(gauge.applyAsDouble(100e3))
                .isCloseTo(beam.strainAt(1200, 250, 100e3) - beam.strainAt(1200, 250, 70e3), withinPercentage(0.2));
    }

    @Test
    void theGirdersWrapRuptures() {
        assertFails(predict(example("girder-fatigue") + CHECK_MODEL), 161.3, 537, Mode.FRP_RUPTURE);
    }

    @Test
    void theGirderWithoutItsWrapCarriesLess() {
        String control = example("girder-fatigue")
                .replaceAll("(?m)^  frp:\n.*\n.*\n", "")
                .replace("7.1 ksi", "6.2 ksi");
        assertThat(predict(control + CHECK_MODEL).ultimate().load()).isCloseTo(109.7e3, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"-1, 83.0, 0", "0, 133.2, 0", "25, 131.8, 373", "70, 128.6, 1706", "90, 128.0, 2298"})
    void wangAndLisOwnAssumptionsGiveTheirLoads(double held, double kilonewtons, double microstrain) {
        String concrete = "strength: 40.3 MPa, modulus: 40300 MPa, tensile_strength: 3.515 MPa";
        Prediction beam = predict((held < 0 ? BARE : bondedAt(held)).replace("strength: 32.2 MPa", concrete) + """
                model: {concrete: parabola, crushing_strain: 0.0038, hardening: 0, self_weight: false,
                        debonding: none, initial_strain: wang-li}
                """);
        // They take the moment at crushing, which in the control beam is 2% below the highest on the way there.
        List<SectionState> states = beam.beam().station(1200).crack().states();
        assertThat(states.get(states.size() - 1).moment() / 400e3).isCloseTo(kilonewtons, withinPercentage(1));
        assertThat(beam.ultimate().load() / 1e3).isCloseTo(kilonewtons, withinPercentage(2));
        assertThat(WangLiInitialStrain.soffitStrain(beam.specimen(), held * 400e3) * 1e6)
                .isCloseTo(microstrain, within(1.0));
    }
}

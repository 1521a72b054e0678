package io.beamwatch.analysis.correlate;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.beamwatch.analysis.correlate.SpanProfiles.FrpProfile;
import io.beamwatch.analysis.correlate.SpanProfiles.Profile;
import io.beamwatch.analysis.correlate.SpanProfiles.Value;
import io.beamwatch.config.read.TestFileReader;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SpanProfilesTest {
    private static final SpanProfiles PROFILES =
            new SpanProfiles(new Comparison(TestFileReader.read("beam", """
            beamwatch: 1
            name: B1
            specimen:
              section: {shape: rectangle, width: 150 mm, height: 250 mm}
              concrete: {strength: 40 MPa, modulus: 30 GPa}
              bars: [{name: bottom, area: 462 mm2, depth: 215 mm, yield: 400 MPa}]
              frp: [{name: sheet, plies: 2, thickness: 0.25 mm, width: 150 mm, length: 2000 mm, modulus: 200 GPa, strength: 3000 MPa}]
            setup: {span: 2400 mm, loading: {type: three-point}}
            sources:
              daq: {type: file}
            channels:
              a: {source: daq, field: 1, sensor: strain-gauge, x: 400 mm, bonded_to: sheet, scale: 1 microstrain}
              b: {source: daq, field: 2, sensor: strain-gauge, x: 600 mm, bonded_to: sheet, scale: 1 microstrain}
              c: {source: daq, field: 3, sensor: strain-gauge, x: 900 mm, bonded_to: sheet, scale: 1 microstrain}
              steel: {source: daq, field: 4, sensor: strain-gauge, x: 900 mm, bonded_to: bottom, scale: 1 microstrain}
              quarter: {source: daq, field: 5, sensor: lvdt, x: 600 mm, scale: 1 mm}
              mid: {source: daq, field: 6, sensor: lvdt, x: 1200 mm, scale: 1 mm}
            """, Map.of())));

    private static double[] frame(double load, double a, double b, double c) {
        return new double[] {0, load, 3, a, b, c, 9e-3, 2, 3, 2, 3};
    }

    @Test
    void bondStressIsTheChangeOfTheLaminatesForceBetweenGauges() {
        FrpProfile sheet = PROFILES.frp(frame(5e3, 1e-3, 3e-3, 1.5e-3)).get(0);
        assertThat(sheet.strain().measured()).extracting(Value::value).containsExactly(1e-3, 3e-3, 1.5e-3);
        assertThat(sheet.bondStress().measured()).extracting(Value::x).containsExactly(500.0, 750.0);
        // 200,000 MPa × 0.5 mm × 0.002 ÷ 200 mm
        assertThat(sheet.bondStress().measured().get(0).value()).isCloseTo(1, within(1e-9));
        assertThat(sheet.bondStress().measured().get(1).value()).isCloseTo(-0.5, within(1e-9));
    }

    @Test
    void anUncrackedBeamIsPredictedAsInBeamTheory() {
        double[] frame = frame(3e3, 0, 0, 0);
        FrpProfile sheet = PROFILES.frp(frame).get(0);
        assertThat(sheet.strain().predicted())
                .extracting(Value::x)
                .startsWith(200.0)
                .endsWith(2200.0);
        // V·n·t·y ÷ I, of the transformed section: y = 117.7 mm and I = 2.223e8 mm⁴.
        assertThat(sheet.bondStress().predicted().get(1).value())
                .isCloseTo(1500 * (200 / 30.0) * 0.5 * 117.7 / 2.223e8, withinPercentage(5));
        Profile shape = PROFILES.deflectedShape(frame).orElseThrow();
        assertThat(shape.measured()).containsExactly(new Value(600, 2), new Value(1200, 3));
        assertThat(shape.predicted().get(12).value() / shape.predicted().get(24).value())
                .isCloseTo(11 / 16.0, withinPercentage(1));
    }

    @Test
    void aLostGaugeIsBridgedAndNothingIsPredictedBeyondFailure() {
        FrpProfile sheet = PROFILES.frp(frame(900e3, 1e-3, NaN, 2e-3)).get(0);
        assertThat(sheet.bondStress().measured()).extracting(Value::x).containsExactly(650.0);
        assertThat(sheet.strain().predicted()).isEmpty();
        assertThat(PROFILES.frp(frame(NaN, 0, 0, 0)).get(0).strain().predicted())
                .isEmpty();
    }
}

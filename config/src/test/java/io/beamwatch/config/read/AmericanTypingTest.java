package io.beamwatch.config.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Sensor;
import io.beamwatch.config.specimen.Specimen;
import io.beamwatch.config.units.UnitSystem;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AmericanTypingTest {
    private static final String BEAM = """
            beamwatch: 1
            name: Beam # the #2 of the series
            units: us
            specimen:
              section: {shape: rectangle, width: 6", height: 12 in.}
              concrete: {strength: 4,500 psi}
              bars:
                - {count: 2, diameter: #5, depth: 10 1/4", yield: 60 ksi, modulus: 29 Msi}
              stirrups:
                diameter: #3  # closed
                spacing: 5"
                yield: 60 ksi
            setup: {span: 9 ft 6 in, loading: {type: four-point, shear_span: 3'-6"}}
            sources:
              logger: {type: file}
            channels:
              mid: {source: logger, field: 1, sensor: lvdt, x: midspan, scale: 1 in}
            """;

    private static TestFile read(String text) {
        return TestFileReader.read("beam.yaml", text, Map.of());
    }

    @Test
    void barSizesHaveTheirNominalAreasAlsoInTheTextThatARunKeeps() {
        TestFile test = read(read(BEAM).text());
        Specimen beam = test.specimen().orElseThrow();
        assertThat(beam.bars().get(0).area()).isCloseTo(2 * 200, within(0.1));
        assertThat(beam.stirrups().orElseThrow().area()).isCloseTo(2 * 71, within(0.1));
        assertThat(((Sensor.Lvdt) test.rig().channels().get(0).sensor()).x()).isCloseTo(57 * 25.4, within(1e-9));
    }

    @Test
    void aSingleLoadMayStandAtMidspanByName() {
        String named = BEAM.replaceFirst("four-point.*}}", "three-point, x: midspan}}");

        assertThat(read(named).setup())
                .isEqualTo(read(named.replace("point, x: midspan", "point")).setup());
    }

    @Test
    void aKeyThatIsMissingIsOneMistake() {
        assertThatThrownBy(() -> read(BEAM.replace("source: logger, ", "")))
                .hasMessageEndingWith("channels.mid.source is missing")
                .message()
                .hasLineCount(1);
    }

    @Test
    void concreteIsShownInPsiIfItWasGivenSo() {
        assertThat(new WrittenKeys(read(BEAM)).concreteUnit(UnitSystem.US).symbol())
                .isEqualTo("psi");
        assertThat(new WrittenKeys(read(BEAM.replace("4,500 psi", "4.5 ksi")))
                        .concreteUnit(UnitSystem.US)
                        .symbol())
                .isEqualTo("ksi");
    }

    @Test
    void aNumberSignThatIsNoSizeIsBlamedOnItsOwnLine() {
        assertThatThrownBy(() -> read(BEAM.replace("#5", "#16"))).hasMessageContainingAll(":8:", "#2 to #11");
        assertThatThrownBy(() -> read(BEAM.replace("count: 2, diameter: #5", "diameter: 2 #5")))
                .hasMessageContaining(":8: a # starts a comment");
    }
}

package io.beamwatch.analysis.member;

import static io.beamwatch.analysis.member.Beams.hardCase;
import static io.beamwatch.analysis.member.Beams.predict;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.beamwatch.analysis.limit.Mode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Beams that fail otherwise than in plain bending. The loads are from the formulas, worked out separately. */
class FirstLimitTest {
    private static final String WRAPS =
            "  wraps: {thickness: 0.165 mm, width: 100 mm, modulus: 230 GPa, strength: 3400 MPa}\nsetup:";

    private static double load(String text) {
        return predict(text).ultimate().load();
    }

    @ParameterizedTest
    @CsvSource({
        "no-stirrups, SHEAR, 128, 135",
        "stirrups-outside-span, SHEAR, 128, 135",
        "short-span-stirrups, SHEAR, 375, 400",
        "gfrp-stirrups, SHEAR, 120, 135",
        "plate-thick, COVER_DELAMINATION, 120.7, 121",
        "plate-1400, COVER_DELAMINATION, 68.1, 68.4",
        "light-steel, STEEL_RUPTURE, 26, 28"
    })
    void theFirstLimitIsFoundAndIsUsedInFull(String name, Mode mode, double least, double most) {
        Prediction beam = predict(hardCase(name));
        assertThat(beam.mode()).isEqualTo(mode);
        assertThat(beam.ultimate().load() / 1e3).isBetween(least, most);
        assertThat(beam.limits().get(0).marginAt(beam.ultimate().load())).isCloseTo(0, within(1e-6));
    }

    @Test
    void stirrupsThatAreLeftOutAreNotCheckedButTheNoteSaysWhenABeamWithoutAnyWouldShear() {
        Prediction beam = predict(hardCase("no-stirrups").replace("  stirrups: none\n", ""));
        assertThat(beam.ultimate().load()).isCloseTo(294e3, within(500.0));
        assertThat(beam.notes()).anyMatch(note -> note.contains("would shear at 130.3 kN, before this prediction"));
    }

    @ParameterizedTest
    @CsvSource({"no-stirrups", "plate-thick", "plate-1400"})
    void wrapsHelpInShearAndAtThePlatesEnd(String name) {
        assertThat(load(hardCase(name).replace("setup:", WRAPS))).isGreaterThan(1.15 * load(hardCase(name)));
    }

    @Test
    void exposureWeakensAnchoredFrpUnderEveryFormula() {
        for (String model : List.of("", "model: {debonding: aci-440}")) {
            String humid = hardCase("anchored-humid") + model;
            assertThat(load(humid)).isLessThan(0.85 * load(humid.replace("factor: 0.5", "factor: 1")));
        }
    }

    @Test
    void prestressThatCracksTheTopIsReported() {
        // 356 kN at 110 mm below the centroid gives 9.5 MPa, less what self-weight takes off.
        assertThat(predict(hardCase("prestress-cracks-top")).notes())
                .anyMatch(note -> note.contains("cracks the top face") && note.contains("8.9"));
        assertThat(predict(Beams.example("wrapped-girder")).notes()).noneMatch(note -> note.contains("top face"));
    }

    @Test
    void theOddsAddUpToOneAndFollowTheNearnessOfEachLimit() {
        Map<Mode, Double> clear = Band.of(predict(hardCase("no-stirrups"))).odds();
        assertThat(clear.get(Mode.SHEAR)).isGreaterThan(0.9);
        Map<Mode, Double> close = Band.of(predict(hardCase("heavy-fatigue"))).odds();
        assertThat(close.values().stream().mapToDouble(Double::doubleValue).sum())
                .isCloseTo(1, within(1e-9));
        assertThat(close.get(Mode.FRP_DEBONDING)).isCloseTo(close.get(Mode.CONCRETE_CRUSHING), within(0.12));
    }

    @Test
    void stirrupsAndWrapsThatACrackCanPassBetweenAddNothing() {
        String bare = hardCase("no-stirrups");
        String stirrups = "stirrups: {area: 400 mm2, spacing: 660 mm, yield: 500 MPa}";
        assertThat(load(bare.replace("stirrups: none", stirrups))).isEqualTo(load(bare));
        assertThat(load(bare.replace("setup:", WRAPS.replace("100 mm", "100 mm, spacing: 800 mm"))))
                .isEqualTo(load(bare));
    }

    @ParameterizedTest
    @CsvSource({"height: 30 mm", "spacing: 1000 mm"})
    void wrapsThatStopBelowTheBarsOrLieFarApartDoNotHoldThePlatesEnd(String how) {
        String bare = hardCase("plate-1400");
        assertThat(load(bare.replace("setup:", WRAPS.replace("100 mm", "100 mm, " + how))))
                .isEqualTo(load(bare));
    }

    @Test
    void aStrandDoesNotWeakenABeamInShear() {
        String bare = hardCase("no-stirrups");
        String strand =
                "  strands: [{area: 99 mm2, depth: 260 mm, grade: 1860 MPa, effective_stress: 1000 MPa}]\nsetup:";
        assertThat(load(bare.replace("setup:", strand))).isBetween(load(bare), 1.1 * load(bare));
    }

    @Test
    void shearStrengthDoesNotJumpAsTheBarsPassMidHeight() {
        String bare = hardCase("no-stirrups");
        assertThat(load(bare.replace("depth: 260 mm", "depth: 149 mm")))
                .isCloseTo(load(bare.replace("depth: 260 mm", "depth: 151 mm")), withinPercentage(3));
    }

    @Test
    void aGivenDebondingStrainHoldsForAnchoredFrpToo() {
        Prediction beam = predict(hardCase("anchored-humid") + "model: {debonding_strain: 0.003}");
        assertThat(beam.limits().get(0).capacity()).isEqualTo(0.003);
    }
}

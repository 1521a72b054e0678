package io.beamwatch.dashboard.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.beamwatch.acquisition.lab.PublicData;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.config.specimen.Model;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against beams that others tested. */
class AccuracyTest {
    private static double[] ratios(Model model) throws IOException {
        return PublicBeams.flexure(PublicData.path("beams").resolve("frp-flexure.csv")).stream()
                .mapToDouble(beam -> beam.ratio(model))
                .toArray();
    }

    @Test
    void theDefaultsPredictStrengthenedBeamsWithoutBias() throws IOException {
        double[] ratios = ratios(Model.DEFAULT);
        assertThat(ratios).hasSize(97);
        assertThat(PublicBeams.mean(ratios)).isBetween(0.97, 1.03);
        assertThat(PublicBeams.variation(ratios)).isLessThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({"ACI_440, 1.04, 0.139", "SAID_WU, 1.01, 0.126"})
    void thePublishedFormulasScoreAsInAnIndependentModel(Model.Debonding formula, double mean, double variation)
            throws IOException {
        double[] ratios = ratios(Model.DEFAULT
                .withConcrete(Model.ConcreteLaw.PARABOLA, 0.003)
                .withTensionStiffening(0)
                .withHardening(0.01)
                .withDebonding(formula));
        assertThat(PublicBeams.mean(ratios)).isCloseTo(mean, within(0.005));
        assertThat(PublicBeams.variation(ratios)).isCloseTo(variation, within(0.003));
    }

    @Test
    void measuredCurvesAreFollowedWithinFivePercentOfTheirPeak() throws IOException {
        double[] errors = PublicBeams.curves(PublicData.path("beams")).stream()
                .mapToDouble(curve -> curve.error(Prediction.of(curve.specimen(), curve.setup(), Model.DEFAULT)))
                .toArray();
        assertThat(errors).hasSize(6);
        assertThat(PublicBeams.mean(errors)).isLessThan(0.05);
    }
}
